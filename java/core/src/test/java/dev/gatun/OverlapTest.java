package dev.gatun;

import static dev.gatun.DType.F64;
import static dev.gatun.testing.Matrices.fillWithIntegers;
import static dev.gatun.testing.Matrices.over;
import static dev.gatun.testing.Matrices.readOnly;
import static dev.gatun.testing.Matrices.snapshot;
import static dev.gatun.testing.Matrices.zeros;
import static dev.gatun.testing.Refusals.assertIllegal;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.testing.OwnJvm;
import dev.gatun.testing.Reference;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.DoubleBuffer;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The ways in which real programs put several operands in one memory. */
class OverlapTest {
  private static final int N = 90;

  private final Matrix whole = fillWithIntegers(zeros(F64, 2 * N, 2 * N), new SplittableRandom(1));

  @Test
  void blocksOfOneMatrixAreNoOverlap() {
    for (Matrix matrix : List.of(whole, whole.transposed())) {
      checkProduct(matrix.slice(N, 0, N, N), matrix.slice(0, N, N, N), matrix.slice(N, N, N, N));
    }
  }

  @Test
  void blocksThatShareOneCornerOverlap() {
    Matrix c = whole.slice(N - 1, N - 1, N, N);
    Matrix corner = whole.slice(0, 0, N, N);
    assertIllegal(() -> Blas.gemm(1, corner, zeros(F64, N, N), 0, c), "c overlaps a");
    assertIllegal(() -> Blas.gemm(1, zeros(F64, N, N), readOnly(corner), 0, c), "c overlaps b");
  }

  @Test
  void evenAndOddRowsOrColumnsAreNoOverlap() {
    Matrix evenRows = Matrix.strided(whole.segment(), F64, 0, N, N, 4 * N, 1);
    Matrix oddRows = Matrix.strided(whole.segment(), F64, 2 * N, N, N, 4 * N, 1);
    checkProduct(evenRows, evenRows.transposed(), oddRows);
    Matrix evenColumns = Matrix.strided(whole.segment(), F64, 0, N, N, 2 * N, 2);
    Matrix oddColumns = Matrix.strided(whole.segment(), F64, 1, N, N, 2 * N, 2);
    checkProduct(oddColumns, oddColumns, evenColumns);
  }

  @Test
  void anArrayIsRecognisedBehindABuffer() {
    double[] data = new double[8];
    Matrix tail = Matrix.rowMajor(DoubleBuffer.wrap(data, 3, 4).slice().asReadOnlyBuffer(), 2, 2);
    Matrix b = zeros(F64, 2, 2);
    assertIllegal(() -> Blas.gemm(1, tail, b, 0, Matrix.rowMajor(data, 2, 2)), "c overlaps a");
  }

  // A pointer from C usually has this size, with which the segment's end wraps around.
  @Test
  @SuppressWarnings("restricted")
  void segmentsOfUnboundedSizeAreChecked() {
    try (Arena arena = Arena.ofConfined()) {
      Matrix bounded = Matrix.allocate(arena, F64, 4, 4);
      Matrix unbounded = over(bounded.segment().reinterpret(Long.MAX_VALUE), bounded);
      Matrix b = zeros(F64, 4, 4);
      assertIllegal(() -> Blas.gemm(1, unbounded, b, 0, unbounded), "c overlaps a");
      assertIllegal(() -> Blas.gemm(1, unbounded, b, 0, bounded), "c overlaps a");
      assertIllegal(() -> Blas.gemm(1, b, bounded, 0, unbounded), "c overlaps b");
      Blas.gemm(1, unbounded.slice(0, 0, 4, 2), zeros(F64, 2, 2), 0, unbounded.slice(0, 2, 4, 2));
    }
  }

  // A check that visited the elements would never end. No element is touched, so none need exist.
  @Test
  @OwnJvm
  @SuppressWarnings("restricted")
  void vastBlocksAreJudgedExactly() {
    long n = 1L << 22;
    Matrix vast = Matrix.rowMajor(MemorySegment.NULL.reinterpret(1L << 50), F64, 2 * n, 2 * n);
    Matrix left = vast.slice(0, 0, 2 * n, n);
    assertFalse(overlap(left, vast.slice(0, n, 2 * n, n).transposed()));
    assertTrue(overlap(left, vast.slice(2 * n - 1, n - 1, 1, n)));
    Matrix evenRowsOnTheRight = Matrix.strided(vast.segment(), F64, n, n, n, 4 * n, 1);
    assertFalse(overlap(left, evenRowsOnTheRight));
  }

  private static void checkProduct(Matrix a, Matrix b, Matrix c) {
    Reference.check(-1, snapshot(a), snapshot(b), 1, c, () -> Blas.gemm(-1, a, b, 1, c));
  }

  private static boolean overlap(Matrix x, Matrix y) {
    return Overlap.between(x.view(), y.view());
  }
}
