package dev.gatun.testing;

import static dev.gatun.testing.Matrices.fill;
import static dev.gatun.testing.Matrices.fillWithReals;

import dev.gatun.DType;
import dev.gatun.Matrix;
import dev.gatun.Tridiagonal;
import java.util.random.RandomGenerator;

/** The operands of a tridiagonal solve, whose off-diagonals have n - 1 rows. */
public record TridiagonalSystems(Matrix lower, Matrix diagonal, Matrix upper, Matrix sides) {
  /** Finds memory for one operand. */
  public interface Placer {
    Matrix place(boolean isOutput, long rows, long columns);
  }

  /** Returns diagonally dominant systems. */
  public static TridiagonalSystems random(
      long order, long count, Placer placer, RandomGenerator random) {
    long beside = Math.max(order - 1, 0);
    return new TridiagonalSystems(
        fillWithReals(placer.place(false, beside, count), random),
        fill(
            placer.place(false, order, count),
            () -> (random.nextBoolean() ? 3 : -3) + random.nextDouble(-1, 1)),
        fillWithReals(placer.place(false, beside, count), random),
        fillWithReals(placer.place(true, order, count), random));
  }

  public static Placer inArrays(DType type, boolean interleaved) {
    return (_, rows, columns) ->
        interleaved
            ? Matrices.zeros(type, rows, columns)
            : Matrices.zeros(type, columns, rows).transposed();
  }

  public void solve() {
    Tridiagonal.solve(lower, diagonal, upper, sides);
  }

  /**
   * Returns a copy of all the memory of the sides, with the solutions in place. It has the bits of
   * the library's, whose portable kernels alone do not fuse a product with its sum.
   */
  public Matrix expected(boolean fused) {
    Matrix x = Matrices.snapshot(sides);
    Arithmetic in = new Arithmetic(x.type() == DType.F32, fused);
    int order = (int) x.rows();
    double[] ratios = new double[order + 1];
    double[] values = new double[order + 1];
    for (long j = 0; j < x.columns(); j++) {
      for (int i = 0; i < order; i++) {
        double below = i > 0 ? lower.get(i - 1, j) : 0;
        double pivot = in.lessProduct(diagonal.get(i, j), below, ratios[i]);
        ratios[i + 1] = in.round((i + 1 < order ? upper.get(i, j) : 0) / pivot);
        values[i + 1] = in.round(in.lessProduct(x.get(i, j), below, values[i]) / pivot);
      }
      double unknown = 0;
      for (int i = order - 1; i >= 0; i--) {
        unknown = in.lessProduct(values[i + 1], ratios[i + 1], unknown);
        x.set(i, j, unknown);
      }
    }
    return x;
  }

  private record Arithmetic(boolean single, boolean fused) {
    double round(double x) {
      return single ? (float) x : x;
    }

    double lessProduct(double from, double x, double y) {
      if (!fused) {
        return round(from - round(x * y));
      }
      return single ? Math.fma((float) -x, (float) y, (float) from) : Math.fma(-x, y, from);
    }
  }
}
