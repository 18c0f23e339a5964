package dev.gatun.integration.probe;

import dev.ludovic.netlib.blas.BLAS;

/** Repeats one small product in each precision. */
public final class Recurring {
  private Recurring() {}

  public static void main(String[] arguments) {
    BLAS blas = BLAS.getInstance();
    double[] doubles = {1, 2, 3, 4};
    float[] floats = {1, 2, 3, 4};
    double[] doubleSums = new double[4];
    float[] floatSums = new float[4];
    for (int i = 0; i < 2000; i++) {
      blas.dgemm("N", "N", 2, 2, 2, 1, doubles, 2, doubles, 2, 1, doubleSums, 2);
      blas.sgemm("T", "N", 2, 2, 2, 1, floats, 2, floats, 2, 1, floatSums, 2);
    }
    System.out.println(doubleSums[3] + " " + floatSums[3]);
  }
}
