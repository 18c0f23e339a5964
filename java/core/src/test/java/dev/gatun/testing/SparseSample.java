package dev.gatun.testing;

import dev.gatun.DType;
import dev.gatun.Gatun;
import dev.gatun.Matrix;
import dev.gatun.SparseMatrix;
import dev.gatun.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;

/** A random sparse matrix, made from untidy arrays, and its product in plain Java. */
public final class SparseSample {
  private final DType type;
  private final List<SortedMap<Integer, Double>> rows = new ArrayList<>();
  private final SparseMatrix matrix;

  /**
   * Rows have up to {@code mostPerRow} entries, in any order and with duplicates and zeros. The
   * arrays have rubbish at both ends.
   */
  public SparseSample(
      DType type, int m, int k, int mostPerRow, DoubleSupplier draw, RandomGenerator random) {
    this.type = type;
    int[] starts = new int[m + 1 + random.nextInt(2)];
    starts[0] = random.nextInt(3);
    for (int i = 0; i < m; i++) {
      starts[i + 1] = starts[i] + (k == 0 ? 0 : random.nextInt(mostPerRow + 1));
    }
    int[] indices = random.ints(starts[m] + random.nextInt(3)).toArray();
    Vector values = Matrices.filled(type, indices.length + 1, 2, Double.NaN).column(1);
    for (int i = 0; i < m; i++) {
      rows.add(new TreeMap<>());
      for (int entry = starts[i]; entry < starts[i + 1]; entry++) {
        indices[entry] = random.nextInt(k);
        values.set(entry, random.nextInt(20) == 0 ? 0 : draw.getAsDouble());
        rows.get(i).merge(indices[entry], values.get(entry), (x, y) -> round(x + y));
      }
    }
    matrix = SparseMatrix.csr(m, k, starts, indices, values);
  }

  public SparseMatrix matrix() {
    return matrix;
  }

  /** Returns an equal matrix that is the transposed view of another. */
  public SparseMatrix viewOfTranspose() {
    int k = (int) matrix.columns();
    int[] starts = new int[k + 1];
    int[] indices = new int[(int) matrix.entries()];
    Vector values = Matrices.zeros(type, indices.length, 1).column(0);
    int entry = 0;
    for (int column = 0; column < k; column++) {
      for (int i = 0; i < rows.size(); i++) {
        if (rows.get(i).containsKey(column)) {
          indices[entry] = i;
          values.set(entry++, rows.get(i).get(column));
        }
      }
      starts[column + 1] = entry;
    }
    return SparseMatrix.csr(k, rows.size(), starts, indices, values).transposed();
  }

  /**
   * Returns a copy of all of c's memory, in which c is the product. Its bits are those that the
   * manual promises if b has several columns, or if no sum rounds.
   */
  public Matrix expected(double alpha, Matrix b, double beta, Matrix c) {
    Matrix result = Matrices.snapshot(c);
    int n = (int) c.columns();
    double[] dense = Matrices.elements(b);
    for (int i = 0; i < rows.size(); i++) {
      double[] sums = new double[n];
      rows.get(i)
          .forEach(
              (column, value) -> {
                for (int j = 0; j < n; j++) {
                  sums[j] = multiplyAdd(value, dense[column * n + j], sums[j]);
                }
              });
      for (int j = 0; j < n; j++) {
        double old = beta == 0 ? -0.0 : round(round(beta) * c.get(i, j));
        boolean hasProduct = alpha != 0 && b.rows() > 0;
        result.set(
            i, j, hasProduct ? multiplyAdd(round(alpha), sums[j], old) : beta == 0 ? 0 : old);
      }
    }
    return result;
  }

  private double multiplyAdd(double x, double y, double sum) {
    if (Gatun.kernelSet().equals("portable")) {
      return round(round(x * y) + sum);
    }
    return type == DType.F32 ? Math.fma((float) x, (float) y, (float) sum) : Math.fma(x, y, sum);
  }

  private double round(double value) {
    return type == DType.F32 ? (float) value : value;
  }
}
