package dev.gatun.tensor;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SequencedMap;

/**
 * Safetensors files, which hold named tensors and metadata. Types, mapping, writing and errors are
 * as in {@link Npy}.
 */
public final class Safetensors {
  private Safetensors() {}

  /** Reads every tensor, into a new map with the header's order. */
  public static SequencedMap<String, Tensor> read(Arena arena, Path file) throws IOException {
    Objects.requireNonNull(arena, "arena");
    return InputFile.read(file, input -> SafetensorsReader.open(input).readAll(arena));
  }

  /** Reads one tensor, whatever the types of the others. */
  public static Tensor read(Arena arena, Path file, String name) throws IOException {
    Objects.requireNonNull(arena, "arena");
    Objects.requireNonNull(name, "name");
    return InputFile.read(file, input -> SafetensorsReader.open(input).read(arena, name));
  }

  /** Returns the names of the tensors, in the header's order. */
  public static List<String> names(Path file) throws IOException {
    return InputFile.read(file, input -> SafetensorsReader.open(input).names());
  }

  /** Returns the metadata in a new map, which is empty if there are none. */
  public static SequencedMap<String, String> metadata(Path file) throws IOException {
    return InputFile.read(file, input -> SafetensorsReader.open(input).metadata());
  }

  /** Writes the tensors, with the map's order in the header. */
  public static void write(Path file, Map<String, Tensor> tensors) throws IOException {
    write(file, tensors, Map.of());
  }

  /** Writes the tensors and the metadata, with the maps' orders in the header. */
  public static void write(Path file, Map<String, Tensor> tensors, Map<String, String> metadata)
      throws IOException {
    SafetensorsWriter.write(file, tensors, metadata);
  }
}
