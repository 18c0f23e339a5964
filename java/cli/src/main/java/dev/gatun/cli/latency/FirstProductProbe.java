package dev.gatun.cli.latency;

import dev.gatun.Blas;
import dev.gatun.Matrix;
import java.util.Arrays;

/**
 * Prints the milliseconds from a JVM's first mention of Gatun to the end of its first product. It
 * shares no code with the other probes, whose lambdas would warm up the JVM for Gatun.
 */
final class FirstProductProbe {
  private FirstProductProbe() {}

  public static void main(String[] arguments) {
    int size = Integer.parseInt(arguments[0]);
    double[] a = new double[size * size];
    double[] b = new double[size * size];
    double[] c = new double[size * size];
    Arrays.fill(a, 2);
    Arrays.fill(b, 3);

    long start = System.nanoTime();
    Blas.gemm(
        1.0,
        Matrix.columnMajor(a, size, size),
        Matrix.columnMajor(b, size, size),
        0.0,
        Matrix.columnMajor(c, size, size));
    long nanos = System.nanoTime() - start;

    if (Arrays.stream(c).anyMatch(value -> value != 6.0 * size)) {
      throw new IllegalStateException("wrong result from the first product");
    }
    System.out.println(ChildJvm.RESULT + nanos / 1e6);
  }
}
