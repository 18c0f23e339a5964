package dev.gatun.testing;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.gatun.DType;
import dev.gatun.Matrix;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;

/** Makes, fills, reads and compares matrices. */
public final class Matrices {
  public static final List<DType> REAL_TYPES = List.of(DType.F32, DType.F64);

  private Matrices() {}

  /** Returns row-major zeros in an array. */
  public static Matrix zeros(DType type, long rows, long columns) {
    return Matrix.rowMajor(Storage.ARRAY.allocate(null, type, rows * columns), type, rows, columns);
  }

  public static Matrix filled(DType type, long rows, long columns, double value) {
    return fill(zeros(type, rows, columns), () -> value);
  }

  /** Returns a matrix in an array, with its elements given column by column. */
  public static Matrix ofColumns(DType type, long rows, long columns, double... elements) {
    assertEquals(rows * columns, elements.length);
    int[] next = {0};
    return fill(zeros(type, columns, rows), () -> elements[next[0]++]).transposed();
  }

  /** Fills row by row, and returns the matrix. */
  public static Matrix fill(Matrix matrix, DoubleSupplier values) {
    for (long i = 0; i < matrix.rows(); i++) {
      for (long j = 0; j < matrix.columns(); j++) {
        matrix.set(i, j, values.getAsDouble());
      }
    }
    return matrix;
  }

  /** Fills with numbers whose sums round, so that their bits depend on the order of addition. */
  public static Matrix fillWithReals(Matrix matrix, RandomGenerator random) {
    return fill(matrix, () -> random.nextDouble(-1, 1));
  }

  /** Fills with whole numbers from -4 to 4, whose products add up exactly in any order. */
  public static Matrix fillWithIntegers(Matrix matrix, RandomGenerator random) {
    return fill(matrix, () -> random.nextInt(-4, 5));
  }

  /** Returns the elements row by row. */
  public static double[] elements(Matrix matrix) {
    double[] elements = new double[Math.toIntExact(matrix.rows() * matrix.columns())];
    int next = 0;
    for (long i = 0; i < matrix.rows(); i++) {
      for (long j = 0; j < matrix.columns(); j++) {
        elements[next++] = matrix.get(i, j);
      }
    }
    return elements;
  }

  /** Returns the same view of other memory. */
  public static Matrix over(MemorySegment memory, Matrix view) {
    return Matrix.strided(
        memory,
        view.type(),
        view.offset(),
        view.rows(),
        view.columns(),
        view.rowStride(),
        view.columnStride());
  }

  public static Matrix readOnly(Matrix view) {
    return over(view.segment().asReadOnly(), view);
  }

  /** Returns the same view of a copy of all its memory. */
  public static Matrix snapshot(Matrix view) {
    return over(MemorySegment.ofArray(view.segment().toArray(JAVA_BYTE)), view);
  }

  /** Returns where an element starts in the view's segment, in bytes. */
  public static long byteOffset(Matrix view, long row, long column) {
    return (view.offset() + row * view.rowStride() + column * view.columnStride())
        * view.type().byteSize();
  }

  /** Copies elements as bytes, which keeps the bits of a signalling NaN. */
  public static void copyBits(Matrix from, Matrix to) {
    for (long i = 0; i < from.rows(); i++) {
      for (long j = 0; j < from.columns(); j++) {
        MemorySegment.copy(
            from.segment(),
            byteOffset(from, i, j),
            to.segment(),
            byteOffset(to, i, j),
            from.type().byteSize());
      }
    }
  }

  /** Compares all the memory of two views, outside the views too. */
  public static void assertSameMemory(Matrix expected, Matrix actual, String what) {
    assertEquals(
        -1, expected.segment().mismatch(actual.segment()), what + ": first byte that differs");
  }

  public static void assertAll(double expected, Matrix matrix) {
    for (long i = 0; i < matrix.rows(); i++) {
      for (long j = 0; j < matrix.columns(); j++) {
        if (Double.compare(expected, matrix.get(i, j)) != 0) {
          assertEquals(expected, matrix.get(i, j), "element (" + i + ", " + j + ")");
        }
      }
    }
  }
}
