package dev.gatun;

/**
 * The BLAS operations, one method for each, whatever the element type. Any number of threads may
 * call them at once. A result has the same bits on any number of threads and at any alignment.
 *
 * <p>Each method checks its arguments before it writes anything, and throws:
 *
 * <ul>
 *   <li>{@link IllegalArgumentException} if shapes or types do not match, or if the output is
 *       read-only, or overlaps itself or an input;
 *   <li>{@link IllegalStateException} if an operand's arena is closed, a setting has a bad value or
 *       the native library cannot be loaded;
 *   <li>{@link WrongThreadException} if an operand is confined to another thread.
 * </ul>
 */
public final class Blas {
  private Blas() {}

  /**
   * Computes {@code c = alpha * a * b + beta * c}. If {@code beta} is 0, {@code c} is not read. If
   * {@code alpha} is 0, {@code a} and {@code b} are not read. Both are rounded to the element type.
   */
  public static void gemm(double alpha, Matrix a, Matrix b, double beta, Matrix c) {
    Gemm.plain(alpha, a, b, beta, c);
  }

  /** Computes the same product, with an {@code a} made by {@link PackedMatrix#left}. */
  public static void gemm(double alpha, PackedMatrix a, Matrix b, double beta, Matrix c) {
    Gemm.packedLeft(alpha, a, b, beta, c);
  }

  /** Computes the same product, with a {@code b} made by {@link PackedMatrix#right}. */
  public static void gemm(double alpha, Matrix a, PackedMatrix b, double beta, Matrix c) {
    Gemm.packedRight(alpha, a, b, beta, c);
  }
}
