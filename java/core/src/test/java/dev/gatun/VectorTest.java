package dev.gatun;

import static dev.gatun.DType.F32;
import static dev.gatun.DType.F64;
import static dev.gatun.testing.Refusals.assertIllegal;
import static dev.gatun.testing.Refusals.assertNullRefused;
import static dev.gatun.testing.Refusals.assertOutside;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.DoubleBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which elements a vector shows, and what it says when it is misused. */
class VectorTest {
  private final double[] data = {0, 1, 2, 3, 4, 5};
  private final MemorySegment memory = MemorySegment.ofArray(data);

  @Test
  void showsItsMemoryWithAnyStride() {
    assertShows(Vector.of(data), data);
    assertShows(Vector.of(new float[] {1, 2}), 1, 2);
    assertShows(Vector.strided(memory, F64, 1, 3, 2), 1, 3, 5);
    assertShows(Vector.strided(memory, F64, 5, 3, -2), 5, 3, 1);
    assertShows(Vector.strided(memory, F64, 4, 3, 0), 4, 4, 4);
    assertShows(Vector.strided(memory, F64, 4, 1, Long.MIN_VALUE), 4);
    assertShows(Vector.allocate(Arena.ofAuto(), F32, 2), 0, 0);
  }

  @Test
  void mayBeEmpty() {
    assertShows(Vector.of(new double[0]));
    assertShows(Vector.allocate(Arena.ofAuto(), F64, 0));
    assertShows(Vector.strided(memory, F64, 5, 6, -1).slice(6, 0));
  }

  @Test
  void slicesWriteThrough() {
    Vector slice = Vector.strided(memory, F64, 5, 6, -1).slice(1, 3);
    assertShows(slice, 4, 3, 2);
    slice.set(2, -1);
    assertArrayEquals(new double[] {0, 1, -1, 3, 4, 5}, data);
  }

  @Test
  void describesItself() {
    Vector row = Matrix.columnMajor(memory, F64, 2, 3).row(1);
    assertSame(memory, row.segment());
    assertEquals(F64, row.type());
    assertEquals(List.of(1L, 3L, 2L), List.of(row.offset(), row.length(), row.stride()));
    assertEquals("Vector[3 F64, offset 1, stride 2]", row.toString());
  }

  @ParameterizedTest
  @ValueSource(longs = {-1, 3, 1L << 32, Long.MAX_VALUE, Long.MIN_VALUE})
  void refusesElementsOutsideIt(long index) {
    Vector inner = Vector.of(data).slice(1, 3);
    assertOutside(() -> inner.get(index), "index " + index, "length 3");
    assertOutside(() -> inner.set(index, -1), "index " + index, "length 3");
    assertOutside(() -> inner.slice(index, 2), "2 at " + index, "length 3");
    assertOutside(() -> inner.slice(1, index), index + " at 1", "length 3");
    assertArrayEquals(new double[] {0, 1, 2, 3, 4, 5}, data);
  }

  @Test
  void saysWhyItDoesNotFit() {
    assertIllegal(() -> Vector.strided(memory, F64, 0, 4, 2), "needs 7", "has 6 elements");
    assertIllegal(() -> Vector.strided(memory, F64, 0, 2, -1), "starts before element 0");
    assertIllegal(() -> Vector.strided(memory, F64, 0, 5, 1L << 62), "over 2^48");
    assertNullRefused("data", () -> Vector.of((float[]) null));
    assertNullRefused("data", () -> Vector.of((DoubleBuffer) null));
  }

  @ParameterizedTest
  @ValueSource(longs = {-1, (1L << 48) + 1, Long.MAX_VALUE, Long.MIN_VALUE})
  void namesAnImpossibleLength(long length) {
    String[] phrases = {"length", "2^48", Long.toString(length)};
    assertIllegal(() -> Vector.strided(memory, F64, 0, length, 0), phrases);
    assertIllegal(() -> Vector.allocate(Arena.ofAuto(), F64, length), phrases);
  }

  private static void assertShows(Vector vector, double... expected) {
    assertEquals(expected.length, vector.length());
    for (int i = 0; i < expected.length; i++) {
      assertEquals(expected[i], vector.get(i));
      assertEquals(expected[i], vector.asColumn().get(i, 0));
      assertEquals(expected[i], vector.asRow().get(0, i));
    }
  }
}
