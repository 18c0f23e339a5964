package dev.gatun;

import java.util.Objects;

/** Checks a product with a sparse operand, and puts that operand on the left. */
final class SparseProducts {
  private SparseProducts() {}

  static void left(double alpha, SparseMatrix a, View b, double beta, View c) {
    checkMemory("a", a, "b", b, "c", c);
    Gemm.checkShapes(a.rows(), a.columns(), b.rows(), b.columns(), c);
    MappedFiles.claimRoom("c", c);
    run(alpha, a.byRows(), b, beta, c);
  }

  static void right(double alpha, View a, SparseMatrix b, double beta, View c) {
    checkMemory("b", b, "a", a, "c", c);
    Gemm.checkShapes(a.rows(), a.columns(), b.rows(), b.columns(), c);
    MappedFiles.claimRoom("c", c);
    run(alpha, b.byColumns(), a.transposed(), beta, c.transposed());
  }

  static void vector(double alpha, SparseMatrix a, View x, double beta, View y) {
    checkMemory("a", a, "x", x, "y", y);
    checkLength("x", x, a.columns(), a);
    checkLength("y", y, a.rows(), a);
    MappedFiles.claimRoom("y", y);
    run(alpha, a.byRows(), x, beta, y);
  }

  private static void run(double alpha, CompressedRows a, View b, double beta, View c) {
    a.multiply(
        c.columns(),
        alpha,
        b.origin(),
        b.nativeRowStride(),
        b.nativeColumnStride(),
        beta,
        c.origin(),
        c.nativeRowStride(),
        c.nativeColumnStride());
  }

  private static void checkMemory(
      String sparseName,
      SparseMatrix sparse,
      String inputName,
      View input,
      String outputName,
      View output) {
    Objects.requireNonNull(sparse, sparseName);
    Operands.checkOutput(outputName, output);
    if (sparse.type() != output.type()) {
      throw new IllegalArgumentException(
          sparseName + " is " + sparse.type() + ", but " + outputName + " is " + output.type());
    }
    Operands.checkInputFor(inputName, input, outputName, output);
  }

  private static void checkLength(String name, View vector, long length, SparseMatrix a) {
    if (vector.rows() != length) {
      throw new IllegalArgumentException(
          ("a is " + a.shape() + ", so " + name + " must have length " + length)
              + (", but has length " + vector.rows()));
    }
  }
}
