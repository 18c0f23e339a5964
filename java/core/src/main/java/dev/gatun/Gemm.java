package dev.gatun;

import dev.gatun.internal.Dispatch;
import dev.gatun.internal.Operation;
import dev.gatun.internal.RecurringProducts;
import dev.gatun.internal.generator.Code;
import java.util.Objects;

/**
 * Checks a product and hands it to the native library. A real one has functions of its own there.
 */
final class Gemm {
  private Gemm() {}

  /**
   * A product that has a kernel has had its shapes and types checked. On arrays, it is then sound
   * if c has one to itself.
   */
  @SuppressWarnings("ReferenceEquality") // only the very same array can overlap
  static void plain(double alpha, Matrix a, Matrix b, double beta, Matrix c) {
    Object left = Objects.requireNonNull(a, "a").array;
    Object right = Objects.requireNonNull(b, "b").array;
    Object output = Objects.requireNonNull(c, "c").array;
    Code code =
        output != left && output != right
            ? RecurringProducts.known(a.key, b.key, c.key, alpha, beta)
            : null;
    if (code != null) {
      if (output instanceof double[] z
          && left instanceof double[] x
          && right instanceof double[] y) {
        code.run(x, a.index, y, b.index, z, c.index, alpha, beta);
        return;
      }
      if (output instanceof float[] z && left instanceof float[] x && right instanceof float[] y) {
        code.run(x, a.index, y, b.index, z, c.index, alpha, beta);
        return;
      }
    }
    plain(alpha, a.view(), b.view(), beta, c.view());
  }

  static void plain(double alpha, View a, View b, double beta, View c) {
    if (c.type().isComplex()) {
      Level3.multiply(new Level3.Scalars(alpha, 0, beta, 0), a, b, c);
      return;
    }
    checkMemory(a, b, c);
    checkShapes(a.rows(), a.columns(), b.rows(), b.columns(), c);
    MappedFiles.claimRoom("c", c);
    run(Operation.PACKED_NONE, a.columns(), alpha, a, b, beta, c);
  }

  static void plain(Level3.Scalars scalars, View a, View b, View c) {
    if (c.type().isComplex() || scalars.alpha1() != 0 || scalars.beta1() != 0) {
      Level3.multiply(scalars, a, b, c);
    } else {
      plain(scalars.alpha0(), a, b, scalars.beta0(), c);
    }
  }

  static void packedLeft(double alpha, PackedMatrix a, View b, double beta, View c) {
    View panels = Objects.requireNonNull(a, "a").panelsAs("a", PackedMatrix.Side.LEFT);
    checkMemory(panels, b, c);
    checkShapes(a.rows(), a.columns(), b.rows(), b.columns(), c);
    MappedFiles.claimRoom("c", c);
    run(Operation.PACKED_A, a.columns(), alpha, panels, b, beta, c);
  }

  static void packedRight(double alpha, View a, PackedMatrix b, double beta, View c) {
    View panels = Objects.requireNonNull(b, "b").panelsAs("b", PackedMatrix.Side.RIGHT);
    checkMemory(a, panels, c);
    checkShapes(a.rows(), a.columns(), b.rows(), b.columns(), c);
    MappedFiles.claimRoom("c", c);
    run(Operation.PACKED_B, a.columns(), alpha, a, panels, beta, c);
  }

  private static void run(
      int packed, long depth, double alpha, View a, View b, double beta, View c) {
    Dispatch.gemm(
        packed,
        c.type().nativeCode(),
        c.rows(),
        c.columns(),
        depth,
        alpha,
        a.origin(),
        a.rowStride(),
        a.columnStride(),
        b.origin(),
        b.rowStride(),
        b.columnStride(),
        beta,
        c.origin(),
        c.rowStride(),
        c.columnStride());
  }

  static void checkMemory(View a, View b, View c) {
    Operands.checkInput("a", a);
    Operands.checkInput("b", b);
    Operands.checkOutput("c", c);
    Operands.checkPair("a", a, "c", c);
    Operands.checkPair("b", b, "c", c);
  }

  static void checkShapes(long aRows, long aColumns, long bRows, long bColumns, View c) {
    if (aColumns != bRows || aRows != c.rows() || bColumns != c.columns()) {
      throw misshapen(aRows, aColumns, bRows, bColumns, c);
    }
  }

  private static IllegalArgumentException misshapen(
      long aRows, long aColumns, long bRows, long bColumns, View c) {
    String inputs = "a is " + aRows + "x" + aColumns + " and b is " + bRows + "x" + bColumns;
    return new IllegalArgumentException(
        aColumns != bRows
            ? inputs + ", but a must have as many columns as b has rows"
            : inputs + ", so c must be " + aRows + "x" + bColumns + ", but is " + c.shape());
  }
}
