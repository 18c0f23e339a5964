package dev.gatun;

import static dev.gatun.DType.F32;
import static dev.gatun.DType.F64;
import static dev.gatun.testing.Matrices.assertSameMemory;
import static dev.gatun.testing.Matrices.elements;
import static dev.gatun.testing.Matrices.filled;
import static dev.gatun.testing.Matrices.snapshot;
import static dev.gatun.testing.Refusals.assertIllegal;
import static dev.gatun.testing.Refusals.assertOutside;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.gatun.testing.Refusals;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which elements a matrix shows, and what it says when it is misused. */
class MatrixTest {
  private final double[] data = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11};
  private final MemorySegment memory = MemorySegment.ofArray(data);
  private final Matrix matrix = Matrix.rowMajor(data, 3, 4);

  @Test
  void showsItsMemoryInEitherOrder() {
    assertShows(Matrix.rowMajor(data, 2, 3), 2, 3, 0, 1, 2, 3, 4, 5);
    assertShows(Matrix.columnMajor(data, 2, 3), 2, 3, 0, 2, 4, 1, 3, 5);
    float[] floats = {0, 1, 2, 3, 4, 5};
    assertShows(Matrix.rowMajor(floats, 2, 3), 2, 3, 0, 1, 2, 3, 4, 5);
    assertShows(Matrix.columnMajor(floats, 2, 3), 2, 3, 0, 2, 4, 1, 3, 5);
  }

  @Test
  void stridesMayBeNegativeOrZero() {
    assertShows(Matrix.strided(memory, F64, 11, 2, 3, -4, -1), 2, 3, 11, 10, 9, 7, 6, 5);
    assertShows(Matrix.strided(memory, F64, 2, 2, 3, 0, 3), 2, 3, 2, 5, 8, 2, 5, 8);
    Matrix vast = Matrix.strided(memory, F64, 7, 1L << 48, 1L << 48, 0, 0);
    assertEquals(7, vast.get((1L << 48) - 1, 1L << 40));
  }

  @Test
  void slicesAndTransposesCompose() {
    assertShows(matrix.slice(1, 1, 2, 3), 2, 3, 5, 6, 7, 9, 10, 11);
    assertShows(matrix.slice(1, 1, 2, 3).transposed().slice(1, 0, 2, 2), 2, 2, 6, 10, 7, 11);
    assertShows(matrix.row(2).asRow(), 1, 4, 8, 9, 10, 11);
    assertShows(matrix.column(2).asColumn(), 3, 1, 2, 6, 10);
  }

  @Test
  void writesShowInTheMemoryAndInOtherViews() {
    matrix.transposed().slice(2, 1, 2, 2).set(1, 0, -1);
    assertArrayEquals(new double[] {0, 1, 2, 3, 4, 5, 6, -1, 8, 9, 10, 11}, data);
    data[4] = -2;
    assertEquals(-2, matrix.get(1, 0));
  }

  @Test
  void roundsToItsType() {
    assertEquals(0.1f, filled(F32, 1, 1, 0.1).get(0, 0));
    assertEquals(0.1, filled(F64, 1, 1, 0.1).get(0, 0));
  }

  @Test
  void describesItself() {
    Matrix view = Matrix.strided(memory, F64, 5, 2, 3, -4, 1);
    assertSame(memory, view.segment());
    assertEquals(F64, view.type());
    assertEquals(
        List.of(5L, -4L, 1L), List.of(view.offset(), view.rowStride(), view.columnStride()));
    assertEquals("Matrix[2x3 F64, offset 5, strides (-4, 1)]", view.toString());
  }

  @Test
  void mayBeEmpty() {
    assertShows(Matrix.rowMajor(new double[0], 0, 5), 0, 5);
    assertShows(Matrix.allocate(Arena.ofAuto(), F32, 5, 0).transposed(), 0, 5);
    assertShows(matrix.slice(3, 4, 0, 0), 0, 0);
    assertShows(Matrix.strided(memory, F64, 11, 3, 4, -4, -1).slice(3, 0, 0, 4), 0, 4);
    assertShows(matrix.slice(0, 4, 3, 0).row(2).asRow(), 1, 0);
    assertOutside(() -> matrix.slice(0, 0, 0, 4).get(0, 0), "(0, 0)", "0x4");
  }

  // Most of these places exist in the memory, so only the view can refuse them.
  @ParameterizedTest
  @ValueSource(longs = {-1, 2, 1L << 32, 1L << 61, Long.MAX_VALUE, Long.MIN_VALUE})
  void refusesElementsOutsideIt(long index) {
    Matrix inner = matrix.slice(1, 1, 2, 2);
    Matrix before = snapshot(matrix);
    assertOutside(() -> inner.get(index, 0), "(" + index + ", 0)", "2x2");
    assertOutside(() -> inner.get(0, index), "(0, " + index + ")", "2x2");
    assertOutside(() -> inner.set(index, 0, -1), "(" + index + ", 0)", "2x2");
    assertOutside(() -> inner.set(0, index, -1), "(0, " + index + ")", "2x2");
    assertOutside(() -> inner.row(index), "(" + index + ", 0)", "2x2");
    assertOutside(() -> inner.column(index), "(0, " + index + ")", "2x2");
    assertSameMemory(before, matrix, "the matrix");
  }

  @Test
  void saysWhyItDoesNotFit() {
    assertIllegal(() -> Matrix.rowMajor(data, 13, 1), "13x1 F64", "needs 13", "has 12 elements");
    assertIllegal(
        () -> Matrix.strided(memory, F64, 3, 2, 2, -4, 1),
        "offset 3",
        "strides (-4, 1)",
        "starts before element 0");
    assertIllegal(() -> Matrix.rowMajor(data, -1, 2), "rows and columns", "-1 and 2");
    assertIllegal(() -> Matrix.rowMajor(data, 1L << 32, 1L << 32), "over 2^48", "has 12");
    assertIllegal(() -> Matrix.columnMajor(data, 0, Long.MAX_VALUE), "0 and " + Long.MAX_VALUE);
  }

  @Test
  void refusesAnAllocationWhoseSizeWouldWrap() {
    Arena arena = Arena.ofAuto();
    assertIllegal(() -> Matrix.allocate(arena, F64, 1L << 32, 1L << 32), "4294967296x", "2^48");
    assertIllegal(() -> Matrix.allocate(arena, F64, 1L << 31, 1L << 30), "2147483648x", "2^48");
    assertIllegal(() -> Matrix.allocate(arena, F64, -2, -2), "-2 and -2");
    Matrix vast = Matrix.strided(memory, F64, 0, 1L << 32, 1L << 32, 0, 0);
    assertIllegal(() -> PackedMatrix.left(arena, vast), "4294967296x4294967296", "2^48");
  }

  @Test
  void namesANullArgument() {
    Map<String, Executable> calls =
        Map.of(
            "data", () -> Matrix.rowMajor((double[]) null, 1, 1),
            "segment", () -> Matrix.rowMajor(null, F64, 1, 1),
            "type", () -> Matrix.columnMajor(memory, null, 1, 1),
            "arena", () -> Matrix.allocate(null, F64, 1, 1));
    calls.forEach(Refusals::assertNullRefused);
  }

  private static void assertShows(Matrix view, long rows, long columns, double... rowByRow) {
    assertEquals(List.of(rows, columns), List.of(view.rows(), view.columns()));
    assertArrayEquals(rowByRow, elements(view));
  }
}
