package dev.gatun.tensor;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SequencedMap;
import java.util.zip.ZipEntry;

/**
 * NumPy's .npz files: zip archives of .npy files, to each of which all that {@link Npy} says
 * applies. A name here lacks the member's suffix ".npy". Only a stored member can be mapped, and
 * its CRC is still checked, by one pass that keeps nothing.
 */
public final class Npz {
  private Npz() {}

  /** Reads every array, into a new map with the file's order. Other members are left out. */
  public static SequencedMap<String, Tensor> read(Arena arena, Path file) throws IOException {
    Objects.requireNonNull(arena, "arena");
    return InputFile.read(file, input -> new NpzReader(input).readAll(arena));
  }

  /** Reads one array, whatever the types of the others. */
  public static Tensor read(Arena arena, Path file, String name) throws IOException {
    Objects.requireNonNull(arena, "arena");
    Objects.requireNonNull(name, "name");
    return InputFile.read(file, input -> new NpzReader(input).read(arena, name));
  }

  /** Returns the names of the arrays, in the file's order. */
  public static List<String> names(Path file) throws IOException {
    return InputFile.read(file, input -> new NpzReader(input).names());
  }

  /** Stores the tensors in the map's order, as {@code numpy.savez} does. */
  public static void write(Path file, Map<String, Tensor> tensors) throws IOException {
    NpzWriter.write(file, tensors, ZipEntry.STORED);
  }

  /** Deflates the tensors in the map's order, as {@code numpy.savez_compressed} does. */
  public static void writeCompressed(Path file, Map<String, Tensor> tensors) throws IOException {
    NpzWriter.write(file, tensors, ZipEntry.DEFLATED);
  }
}
