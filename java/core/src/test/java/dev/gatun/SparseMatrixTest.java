package dev.gatun;

import static dev.gatun.DType.F32;
import static dev.gatun.DType.F64;
import static dev.gatun.testing.Matrices.assertAll;
import static dev.gatun.testing.Matrices.filled;
import static dev.gatun.testing.Matrices.readOnly;
import static dev.gatun.testing.Matrices.zeros;
import static dev.gatun.testing.Refusals.assertIllegal;
import static dev.gatun.testing.Refusals.assertNullRefused;
import static dev.gatun.testing.Refusals.assertOutside;
import static dev.gatun.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.foreign.Arena;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Making and reading a sparse matrix, and what its products refuse. */
class SparseMatrixTest {
  private final int[] starts = {0, 3, 4};
  private final int[] indices = {2, 0, 2, 1};
  private final double[] values = {1, 2, 4, 0};
  private final SparseMatrix a = SparseMatrix.csr(2, 3, starts, indices, values);

  @Test
  void addsDuplicatesAndKeepsZeros() {
    assertEquals("SparseMatrix[2x3 F64, 3 entries]", a.toString());
    assertEquals("SparseMatrix[3x2 F64, 3 entries]", a.transposed().toString());
    assertEquals(5, a.get(0, 2));
    assertEquals(5, a.transposed().get(2, 0));
    assertEquals(0, a.get(0, 1));
    assertOutside(() -> a.get(2, 0), "(2, 0)", "2x3");
    assertOutside(() -> a.transposed().get(0, 2), "(0, 2)", "3x2");
  }

  @Test
  void copiesTheNonZerosOfADenseMatrix() {
    SparseMatrix copy =
        SparseMatrix.of(Matrix.columnMajor(new float[] {0, Float.NaN, -0f, 0, 7, 0}, 2, 3));
    assertEquals("SparseMatrix[2x3 F32, 2 entries]", copy.toString());
    assertEquals(Double.NaN, copy.get(1, 0));
    assertEquals(7, copy.get(0, 2));
  }

  @Test
  void laterChangesToTheArraysDoNotReachIt() {
    assertArrayEquals(new int[] {2, 0, 2, 1}, indices);
    Arrays.fill(starts, Integer.MAX_VALUE);
    Arrays.fill(indices, Integer.MIN_VALUE);
    Arrays.fill(values, Double.NaN);
    double[] y = new double[3];
    Blas.gemv(1, a.transposed(), Vector.of(new double[] {10, 1}), 0, Vector.of(y));
    assertArrayEquals(new double[] {20, 0, 50}, y);
  }

  @Test
  void namesTheEntryAtFault() {
    assertBad(new int[] {0, 3}, indices, "rowStarts needs 3 elements", "has 2");
    assertBad(new int[] {-1, 3, 4}, indices, "rowStarts[0] is -1");
    assertBad(new int[] {0, 4, 3}, indices, "rowStarts[2] is 3", "rowStarts[1], 4");
    assertBad(new int[] {0, 3, 5}, indices, "rowStarts[2] is 5", "columnIndices has 4");
    assertBad(new int[] {0, 3, 5}, new int[5], "rowStarts[2] is 5", "values has 4");
    assertBad(starts, new int[] {0, 1, 2, 3}, "columnIndices[3], in row 1, is 3", "3 columns");
    assertBad(new int[] {1, 3, 4}, new int[] {9, 1, -1, 0}, "columnIndices[2], in row 0, is -1");
  }

  @Test
  void refusesOtherBadArguments() {
    assertIllegal(() -> SparseMatrix.csr(-1, 3, starts, indices, values), "-1 and 3");
    assertIllegal(() -> SparseMatrix.csr(2, 1L << 32, starts, indices, values), "4294967296");
    assertIllegal(
        () -> SparseMatrix.csr(2, 3, starts, indices, Vector.ofComplex(new float[8])), "COMPLEX");
    assertNullRefused("rowStarts", () -> SparseMatrix.csr(2, 3, null, indices, values));
    assertNullRefused("columnIndices", () -> SparseMatrix.csr(2, 3, starts, null, values));
    assertNullRefused("values", () -> SparseMatrix.csr(2, 3, starts, indices, (float[]) null));
  }

  @Test
  void productsCheckBeforeTheyWrite() {
    Matrix b = zeros(F64, 3, 3);
    Matrix c = filled(F64, 2, 3, 7);
    assertIllegal(() -> Blas.gemm(1, a.transposed(), b, 0, c), "a is 3x2 and b is 3x3");
    assertIllegal(() -> Blas.gemm(1, zeros(F64, 3, 2), a, 0, c), "c must be 3x3");
    assertIllegal(() -> Blas.gemm(1, a, zeros(F32, 3, 3), 0, c), "b is F32");
    assertIllegal(() -> Blas.gemm(1, a, zeros(F32, 3, 3), 0, zeros(F32, 2, 3)), "a is F64");
    assertIllegal(() -> Blas.gemm(1, a, b, 0, readOnly(c)), "read-only");
    assertIllegal(() -> Blas.gemm(1, a, b, 0, b.slice(0, 0, 2, 3)), "c overlaps b");
    assertIllegal(() -> Blas.gemm(1, c.slice(0, 0, 2, 2), a, 0, c), "c overlaps a");
    assertIllegal(() -> Blas.gemv(1, a, b.row(0), 0, c.row(0)), "y must have length 2");
    assertIllegal(() -> Blas.gemv(1, a, c.column(1), 0, c.column(0)), "x must have length 3");
    assertNullRefused("a", () -> Blas.gemm(1, (SparseMatrix) null, b, 0, c));
    Matrix closed;
    try (Arena arena = Arena.ofConfined()) {
      closed = Matrix.allocate(arena, F64, 3, 3);
    }
    assertRefused(IllegalStateException.class, () -> Blas.gemm(1, a, closed, 0, c), "closed");
    assertAll(7, c);
  }

  private void assertBad(int[] rowStarts, int[] columnIndices, String... phrases) {
    assertIllegal(() -> SparseMatrix.csr(2, 3, rowStarts, columnIndices, values), phrases);
  }
}
