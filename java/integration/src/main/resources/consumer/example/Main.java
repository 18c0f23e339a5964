package example;

import dev.gatun.Blas;
import dev.gatun.DType;
import dev.gatun.Gatun;
import dev.gatun.Matrix;
import dev.gatun.Vector;
import java.lang.foreign.Arena;

/**
 * A user's program. It prints a small product, checks larger ones, uses each level in each type,
 * and names the kernel set.
 */
public final class Main {
  private Main() {}

  /** Takes no arguments. */
  public static void main(String[] args) {
    printSmallProduct();
    for (DType type : new DType[] {DType.F32, DType.F64}) {
      System.out.println(type + " wrong elements: " + countWrongElements(type, 131, 101, 157));
    }
    for (DType type : DType.values()) {
      System.out.println(type + " all levels: " + useEachLevel(type, 20));
    }
    System.out.println("kernels: " + Gatun.kernelSet());
  }

  private static void printSmallProduct() {
    Matrix a = Matrix.rowMajor(new double[] {1, 2, 3, 4, 5, 6}, 2, 3);
    try (Arena arena = Arena.ofConfined()) {
      Matrix c = Matrix.allocate(arena, DType.F64, 2, 2);
      Blas.gemm(1.0, a, a.transposed(), 0.0, c);
      System.out.println(c.get(0, 0) + " " + c.get(0, 1));
      System.out.println(c.get(1, 0) + " " + c.get(1, 1));
    }
  }

  // With L the lower triangle of ones, this solves L X = L L', and returns the sum of X = L'.
  private static double useEachLevel(DType type, int order) {
    try (Arena arena = Arena.ofConfined()) {
      Matrix l = Matrix.allocate(arena, type, order, order);
      for (int i = 0; i < order; i++) {
        for (int j = 0; j <= i; j++) {
          l.set(i, j, 1);
        }
      }
      Matrix x = Matrix.allocate(arena, type, order, order);
      Blas.gemm(1, l, l.adjoint(), 0, x);
      Blas.trsm(1, l.lower(), x);
      Vector rowSums = Vector.allocate(arena, type, order);
      Blas.gemv(1, x, l.column(0), 0, rowSums);
      return Blas.asum(rowSums);
    }
  }

  // With A(i, p) = i + p and B(p, j) = j + 1, every sum is an integer that a float holds exactly.
  private static int countWrongElements(DType type, int m, int n, int k) {
    double[] a = new double[m * k];
    double[] b = new double[k * n];
    for (int p = 0; p < k; p++) {
      for (int i = 0; i < m; i++) {
        a[i * k + p] = i + p;
      }
      for (int j = 0; j < n; j++) {
        b[p * n + j] = j + 1;
      }
    }
    Matrix c = matrix(type, new double[m * n], m, n);
    Blas.gemm(1.0, matrix(type, a, m, k), matrix(type, b, k, n), 0.0, c);

    int wrong = 0;
    for (int i = 0; i < m; i++) {
      for (int j = 0; j < n; j++) {
        if (c.get(i, j) != (j + 1) * (i * k + k * (k - 1) / 2)) {
          wrong++;
        }
      }
    }
    return wrong;
  }

  private static Matrix matrix(DType type, double[] values, int rows, int columns) {
    if (type == DType.F64) {
      return Matrix.rowMajor(values, rows, columns);
    }
    float[] floats = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      floats[i] = (float) values[i];
    }
    return Matrix.rowMajor(floats, rows, columns);
  }
}
