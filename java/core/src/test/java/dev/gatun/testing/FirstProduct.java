package dev.gatun.testing;

import dev.gatun.Blas;
import dev.gatun.Gatun;
import dev.gatun.Matrix;
import java.util.Arrays;

/** A program that loads Gatun, checks a product on several threads and prints the settings. */
public final class FirstProduct {
  private FirstProduct() {}

  public static void main(String[] arguments) {
    check();
    System.out.print(Gatun.kernelSet() + " " + Gatun.threads());
  }

  /** Uses nothing but Gatun and the JDK, so that any class loader can run it. */
  public static void check() {
    for (int n : new int[] {2, 200}) {
      double[] ones = new double[n * n];
      Arrays.fill(ones, 1);
      double[] product = new double[n * n];
      Matrix a = Matrix.rowMajor(ones, n, n);
      Blas.gemm(1, a, a, 0, Matrix.rowMajor(product, n, n));
      if (Arrays.stream(product).anyMatch(element -> element != n)) {
        throw new AssertionError("a wrong product of " + n + "x" + n + " ones");
      }
    }
  }
}
