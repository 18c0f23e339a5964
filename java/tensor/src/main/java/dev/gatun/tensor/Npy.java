package dev.gatun.tensor;

import dev.gatun.internal.FileReplacement;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.foreign.Arena;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/**
 * NumPy's .npy files, which hold one array.
 *
 * <p>A tensor that was read is read-only, and lives as long as the arena. If it takes 1 MiB or more
 * and needs no conversion, it maps the file. Booleans, integers of up to 16 bits and narrow floats
 * become F32, and wider integers F64. All of that is exact, except that 64-bit integers past 2^53
 * are rounded to the nearest double.
 *
 * <p>A write replaces the file in one step, so one that fails leaves the old file whole, and
 * tensors that map the old file keep their values.
 *
 * <p>Each {@code IOException} is a {@link java.nio.file.FileSystemException} that names the file
 * and the cause.
 */
public final class Npy {
  /** How to write a file, where NumPy's own choice will not do. */
  public enum Option {
    /** Format 1.0, which is the default. */
    VERSION_1,
    /** Format 2.0. */
    VERSION_2,
    /** Format 3.0. */
    VERSION_3,
    /** Row-major, which is the default unless the tensor is contiguous in column-major order. */
    C_ORDER,
    /** Column-major. */
    FORTRAN_ORDER,
    /** The most significant byte first. The default is little-endian. */
    BIG_ENDIAN
  }

  private Npy() {}

  /** Reads a file of format 1.0 to 3.0. The tensor has the file's order of elements. */
  public static Tensor read(Arena arena, Path file) throws IOException {
    Objects.requireNonNull(arena, "arena");
    return InputFile.read(
        file,
        input -> {
          FileKind.NPY.require(input.start());
          InputStream bytes = input.range(0, input.size());
          NpyHeader header = NpyHeader.read(bytes, input.size());
          StoredArray array = header.array();
          Tensor mapped = input.map(arena, array, header.length());
          return mapped != null ? mapped : array.read(arena, bytes);
        });
  }

  /** Writes a tensor with any strides, under exactly this name. */
  public static void write(Path file, Tensor tensor, Option... options) throws IOException {
    Objects.requireNonNull(file, "file");
    Operands.checkInput("tensor", tensor);
    List<Option> chosen = List.of(Objects.requireNonNull(options, "options"));
    checkAtMostOne(chosen, Option.VERSION_1, Option.VERSION_2, Option.VERSION_3);
    checkAtMostOne(chosen, Option.C_ORDER, Option.FORTRAN_ORDER);
    FileReplacement.write(
        file, channel -> encode(Channels.newOutputStream(channel), tensor, chosen));
  }

  static void encode(OutputStream out, Tensor tensor, List<Option> options) throws IOException {
    StoredArray array = describe(tensor, options);
    out.write(NpyHeader.encode(array, version(options)));
    ElementWriter.write(out, array.columnMajor() ? tensor.transposed() : tensor, array.order());
  }

  /** The bytes that {@link #encode} writes with no options. */
  static long length(Tensor tensor) {
    StoredArray array = describe(tensor, List.of());
    return NpyHeader.encode(array, 1).length + array.byteSize();
  }

  private static StoredArray describe(Tensor tensor, List<Option> options) {
    boolean liesColumnMajor = !tensor.isContiguous() && tensor.transposed().isContiguous();
    return new StoredArray(
        StoredType.of(tensor.type()),
        options.contains(Option.BIG_ENDIAN) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
        Layout.rowMajor(tensor.shape()),
        options.contains(Option.FORTRAN_ORDER)
            || (liesColumnMajor && !options.contains(Option.C_ORDER)));
  }

  private static int version(List<Option> options) {
    if (options.contains(Option.VERSION_3)) {
      return 3;
    }
    return options.contains(Option.VERSION_2) ? 2 : 1;
  }

  private static void checkAtMostOne(List<Option> chosen, Option... rivals) {
    List<Option> found = List.of(rivals).stream().filter(chosen::contains).toList();
    if (found.size() > 1) {
      throw new IllegalArgumentException("the options " + found + " exclude each other");
    }
  }
}
