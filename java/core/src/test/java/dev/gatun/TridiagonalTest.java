package dev.gatun;

import static dev.gatun.testing.Matrices.REAL_TYPES;
import static dev.gatun.testing.Matrices.assertSameMemory;
import static dev.gatun.testing.Matrices.copyBits;
import static dev.gatun.testing.Matrices.elements;
import static dev.gatun.testing.Matrices.filled;
import static dev.gatun.testing.Matrices.ofColumns;
import static dev.gatun.testing.Matrices.readOnly;
import static dev.gatun.testing.Matrices.snapshot;
import static dev.gatun.testing.TridiagonalSystems.inArrays;
import static java.lang.Double.NaN;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrowsExactly;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.internal.Workspaces;
import dev.gatun.testing.Layout;
import dev.gatun.testing.OwnJvm;
import dev.gatun.testing.Pages;
import dev.gatun.testing.Storage;
import dev.gatun.testing.TridiagonalSystems;
import dev.gatun.testing.TridiagonalSystems.Placer;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Tridiagonal solves have the very bits of the recurrences in the manual. */
class TridiagonalTest {
  private static final boolean FUSED = !Gatun.kernelSet().equals("portable");

  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  @Tag("quick")
  @Tag("kernels")
  void knownValuesWithCornersThatAreNotRead() {
    for (DType type : REAL_TYPES) {
      Matrix lower = ofColumns(type, 3, 2, NaN, 1, 2, NaN, -1, -1);
      Matrix diagonal = ofColumns(type, 3, 2, 2, 4.5, 5, 4, 3.5, 2.5);
      Matrix upper = ofColumns(type, 3, 2, 1, 2, NaN, -2, -1.5, NaN);
      Matrix x = ofColumns(type, 3, 2, 4, 16, 19, 8, -9.5, 8.5);
      Tridiagonal.solve(readOnly(lower), readOnly(diagonal), readOnly(upper), x);
      assertArrayEquals(new double[] {1, 2, 3, 1.5, -1, 3}, elements(x.transposed()));
    }
  }

  @Test
  @Tag("kernels")
  void oneEquationNeedsNoOffDiagonals() {
    for (long rows : new long[] {0, 1}) {
      Matrix none = filled(DType.F64, rows, 2, NaN);
      Matrix x = ofColumns(DType.F64, 1, 2, 49, 3 * Double.MIN_VALUE);
      Tridiagonal.solve(none, ofColumns(DType.F64, 1, 2, 49, Double.MIN_VALUE), none, x);
      assertArrayEquals(new double[] {1, 3}, elements(x));
    }
  }

  @Test
  @Tag("kernels")
  void everyLayoutAndKindOfMemory() {
    for (int trial = 0; trial < 600; trial++) {
      DType type = pick(REAL_TYPES);
      boolean mixed = random.nextBoolean();
      Layout common = pick(Layout.OF_OUTPUTS);
      try (Arena arena = Arena.ofConfined()) {
        Placer placer =
            (isOutput, rows, columns) -> {
              Layout own = pick(isOutput ? Layout.OF_OUTPUTS : List.of(Layout.values()));
              Storage storage = pick(List.of(Storage.values()));
              return (mixed ? own : common).place(storage, arena, type, rows, columns, random);
            };
        check(
            random.nextInt(trial % 3 == 0 ? 4 : 50),
            random.nextInt(trial % 5 == 0 ? 200 : 20),
            placer);
      }
    }
  }

  @Test
  @Tag("kernels")
  void operandsAtProtectedPages() {
    int bytes = 1 << 18;
    try (Arena arena = Arena.ofConfined()) {
      List<MemorySegment> places =
          LongStream.range(0, 4).mapToObj(_ -> Pages.guarded(arena, bytes)).toList();
      for (int trial = 0; trial < 200; trial++) {
        DType type = pick(REAL_TYPES);
        boolean interleaved = random.nextBoolean();
        var next = places.iterator();
        Placer placer =
            (_, rows, columns) -> {
              long size = rows * columns * type.byteSize();
              MemorySegment memory =
                  next.next().asSlice(random.nextBoolean() ? bytes - size : 0, size);
              return interleaved
                  ? Matrix.rowMajor(memory, type, rows, columns)
                  : Matrix.columnMajor(memory, type, rows, columns);
            };
        check(random.nextInt(1, 35), random.nextInt(1, 140), placer);
      }
    }
  }

  @Test
  void aNaNInARightHandSideIsNoFailureAndStaysInItsSystem() {
    TridiagonalSystems systems = systems(9, 20, inArrays(DType.F64, true));
    Matrix expected = systems.expected(FUSED);
    systems.sides().set(4, 7, NaN);
    systems.solve();
    for (long i = 0; i < 9; i++) {
      expected.set(i, 7, NaN);
    }
    assertArrayEquals(elements(expected), elements(systems.sides()));
  }

  @Test
  @Tag("quick")
  @Tag("kernels")
  void aBadPivotIsNamedAndTheOthersAreSolved() {
    Matrix ones = filled(DType.F64, 1, 3, 1);
    Matrix x = ofColumns(DType.F64, 2, 3, 3, 2, 5, 6, 7, 8);
    Matrix diagonal = ofColumns(DType.F64, 2, 3, 2, 1, 1, 1, NaN, 1);
    PivotException failure =
        assertThrowsExactly(PivotException.class, () -> Tridiagonal.solve(ones, diagonal, ones, x));
    assertEquals(
        "a zero or non-finite pivot left 2 of 3 systems unsolved:"
            + " system 1 at row 1, system 2 at row 0",
        failure.getMessage());
    assertArrayEquals(new double[] {1, 1, 5, 6, 7, 8}, elements(x.transposed()));
    failure.systems()[0] = 9;
    assertArrayEquals(new long[] {1, 2}, failure.systems());
    assertArrayEquals(new long[] {1, 0}, failure.rows());
  }

  @Test
  @OwnJvm("-Dgatun.threads=4")
  void failuresComeInOrderFromAnyThreads() {
    for (boolean interleaved : new boolean[] {true, false}) {
      checkFailures(12, 9000, 37, interleaved);
      checkFailures(2, 9000, 1, interleaved);
      checkFailures(20_000, 20, 3, interleaved);
    }
  }

  @Test
  @OwnJvm
  void aLongSystemNeedsLittleWorkspace() {
    check(1_000_000, 1, inArrays(DType.F64, false));
    assertTrue(Workspaces.bytesHeld() < 2 << 20, Workspaces.bytesHeld() + " bytes");
  }

  private void checkFailures(int order, int count, int every, boolean interleaved) {
    TridiagonalSystems systems = systems(order, count, inArrays(DType.F32, interleaved));
    Matrix before = snapshot(systems.sides());
    Matrix expected = systems.expected(FUSED);
    long[] failing = LongStream.range(0, count).filter(j -> j % every == 0).toArray();
    long[] rows = random.longs(failing.length, 0, order).toArray();
    for (int f = 0; f < failing.length; f++) {
      systems.diagonal().set(rows[f], failing[f], Double.POSITIVE_INFINITY);
      copyBits(before.slice(0, failing[f], order, 1), expected.slice(0, failing[f], order, 1));
    }
    for (int threads : new int[] {1, 4}) {
      systems.sides().segment().copyFrom(before.segment());
      PivotException failure =
          assertThrowsExactly(
              PivotException.class, () -> Threads.atMost(threads).run(systems::solve));
      assertArrayEquals(failing, failure.systems());
      assertArrayEquals(rows, failure.rows());
      assertTrue(failure.getMessage().endsWith(" and " + (failing.length - 5) + " more"));
      assertSameMemory(expected, systems.sides(), "rightHandSides");
    }
  }

  private void check(long order, long count, Placer placer) {
    TridiagonalSystems systems = systems(order, count, placer);
    List<Matrix> inputs = List.of(systems.lower(), systems.diagonal(), systems.upper());
    List<Matrix> before = inputs.stream().map(input -> snapshot(input)).toList();
    Matrix expected = systems.expected(FUSED);
    systems.solve();
    assertSameMemory(expected, systems.sides(), systems.toString());
    for (int i = 0; i < inputs.size(); i++) {
      assertSameMemory(before.get(i), inputs.get(i), "a coefficient of " + systems);
    }
  }

  private TridiagonalSystems systems(long order, long count, Placer placer) {
    return TridiagonalSystems.random(order, count, placer, random);
  }

  private <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }
}
