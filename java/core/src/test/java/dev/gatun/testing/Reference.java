package dev.gatun.testing;

import static dev.gatun.testing.Matrices.assertSameMemory;
import static dev.gatun.testing.Matrices.copyBits;
import static dev.gatun.testing.Matrices.elements;
import static dev.gatun.testing.Matrices.snapshot;
import static org.junit.jupiter.api.Assertions.fail;

import dev.gatun.Blas;
import dev.gatun.DType;
import dev.gatun.Matrix;

/**
 * Judges a product against one worked out in twice the precision of a double.
 *
 * <p>In any order of summation, a term is rounded at most k + 2 times: once as a product, in at
 * most k additions, and by alpha. So the error is at most gamma(k + 2) times the sum of the terms'
 * magnitudes, where gamma(n) = nu / (1 - nu) and u is the unit roundoff. One more u covers the
 * reference and the bound's own rounding. A lost term could hide in that bound when k is large, so
 * small whole numbers are allowed no error at all.
 */
public final class Reference {
  private Reference() {}

  /** A sum of products, with the rounding errors kept apart. */
  private static final class Sum {
    double high;
    double low;
    double magnitude;

    void add(double x, double y) {
      double product = x * y;
      double sum = high + product;
      double taken = sum - high;
      low += (high - (sum - taken)) + (product - taken) + Math.fma(x, y, -product);
      high = sum;
      magnitude += Math.abs(product);
    }
  }

  public static void checkGemm(double alpha, Matrix a, Matrix b, double beta, Matrix c) {
    check(alpha, a, b, beta, c, () -> Blas.gemm(alpha, a, b, beta, c));
  }

  /** Runs the product, and checks its result and that no other byte of any operand has changed. */
  public static void check(
      double alpha, Matrix a, Matrix b, double beta, Matrix c, Runnable product) {
    Matrix oldA = snapshot(a);
    Matrix oldB = snapshot(b);
    Matrix oldC = snapshot(c);
    product.run();
    assertSameMemory(oldA, a, "a");
    assertSameMemory(oldB, b, "b");
    checkValues(rounded(c.type(), alpha), a, b, rounded(c.type(), beta), oldC, c);
    copyBits(c, oldC);
    assertSameMemory(oldC, c, "the memory around c");
  }

  private static void checkValues(
      double alpha, Matrix a, Matrix b, double beta, Matrix oldC, Matrix c) {
    int k = alpha == 0 ? 0 : (int) a.columns();
    double[] rows = elements(a);
    double[] columns = elements(b.transposed());
    double unit = c.type() == DType.F32 ? 0x1p-24 : 0x1p-53;
    double gamma = (k + 3) * unit / (1 - (k + 3) * unit);
    boolean whole =
        areWhole(alpha, beta)
            && (k == 0 || (areWhole(rows) && areWhole(columns)))
            && (beta == 0 || areWhole(elements(oldC)));
    for (int i = 0; i < c.rows(); i++) {
      for (int j = 0; j < c.columns(); j++) {
        Sum dot = new Sum();
        for (int p = 0; p < k; p++) {
          dot.add(rows[i * k + p], columns[j * k + p]);
        }
        double old = beta == 0 ? 0 : oldC.get(i, j);
        Sum total = new Sum();
        total.add(alpha, dot.high);
        total.add(alpha, dot.low);
        total.add(beta, old);
        double magnitude = Math.abs(alpha) * dot.magnitude + Math.abs(beta * old);
        double bound = whole && magnitude * unit < 1 ? 0 : gamma * magnitude;
        double actual = c.get(i, j);
        if (!(Math.abs(actual - total.high - total.low) <= bound)) {
          fail(
              "c(%d, %d) is %s, but must be within %s of %s. a: %s, b: %s, c: %s"
                  .formatted(i, j, actual, bound, total.high + total.low, a, b, c));
        }
      }
    }
  }

  private static boolean areWhole(double... values) {
    for (double value : values) {
      if (value != Math.rint(value)) {
        return false;
      }
    }
    return true;
  }

  private static double rounded(DType type, double value) {
    return type == DType.F32 ? (float) value : value;
  }
}
