package dev.gatun;

import static dev.gatun.DType.F32;
import static dev.gatun.DType.F64;
import static dev.gatun.testing.Allocation.assertAllocatesNothing;
import static dev.gatun.testing.Matrices.assertAll;
import static dev.gatun.testing.Matrices.assertSameMemory;
import static dev.gatun.testing.Matrices.fillWithReals;
import static dev.gatun.testing.Matrices.filled;
import static dev.gatun.testing.Refusals.assertIllegal;
import static dev.gatun.testing.Refusals.assertNullRefused;
import static dev.gatun.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.gatun.testing.Concurrently;
import dev.gatun.testing.GuardedRoom;
import dev.gatun.testing.Matrices;
import dev.gatun.testing.OwnJvm;
import dev.gatun.testing.Room;
import dev.gatun.testing.SparseSample;
import dev.gatun.testing.Storage;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Generated sparse operators give the bits that the manual promises, as the fixed kernels do. */
@Tag("kernels")
class SparseKernelTest {
  private final SplittableRandom random = new SplittableRandom(6);
  private boolean generates = !Gatun.kernelSet().equals("portable");

  @Tag("quick")
  @ParameterizedTest
  @EnumSource(names = {"F32", "F64"})
  void aFewOperators(DType type) {
    for (int n : new int[] {2, 3, 9, 23, 54, 61}) {
      check(Room.inArrays(), sample(type, 35, 20, 6), n, n + n % 3, n + n % 2);
    }
    // Rows so far apart that they are prefetched, and beyond the reach of a short offset.
    check(Room.inArrays(), sample(type, 9, 9, 6), 200, 9001, 9003);
  }

  @ParameterizedTest
  @EnumSource(names = {"F32", "F64"})
  void randomOperators(DType type) {
    for (int round = 0; round < 60; round++) {
      int n = random.nextInt(2, round % 3 == 0 ? 300 : 40);
      int k = random.nextInt(1, 70);
      SparseSample sample = sample(type, random.nextInt(1, 70), k, random.nextInt(k + 1));
      try (Arena arena = Arena.ofConfined()) {
        Room room = Room.in(Storage.values()[round % 2 * random.nextInt(8)], arena);
        check(room, sample, n, n + random.nextInt(3), n + random.nextInt(3));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"F32", "F64"})
  void longRowsTakeSeveralCalls(DType type) {
    SparseSample sample = sample(type, 600, 500, 4);
    for (int n : new int[] {192, 193, 384, 401}) {
      check(Room.inArrays(), sample, n, n, n + 1);
      check(Room.in(Storage.AUTOMATIC_ARENA, null), sample, n, n + 1, n);
    }
  }

  @Test
  @OwnJvm
  void noEdgeIsCrossed() {
    GuardedRoom room = new GuardedRoom();
    for (DType type : Matrices.REAL_TYPES) {
      for (int n = 2; n <= 35; n++) {
        for (boolean atEnd : new boolean[] {false, true}) {
          room.placeAtEnd(atEnd);
          check(room, sample(type, 7, 3, 9), n, n, n);
        }
      }
    }
  }

  @Test
  @OwnJvm("-Dgatun.generate=false")
  void theFixedKernelsServeWithoutTheGenerator() {
    generates = false;
    Matrices.REAL_TYPES.forEach(this::aFewOperators);
  }

  @Test
  void theFixedKernelsServePastTheLimits() {
    check(Room.inArrays(), sample(F64, 2048, 5, 2), 3, 3, 3);
    generates = false;
    check(Room.inArrays(), sample(F64, 2049, 5, 2), 3, 3, 3);
    check(Room.inArrays(), sample(F32, 300, 300, 90), 9, 9, 9);
    check(Room.inArrays(), sample(F64, 4, 4, 4), 1, 2, 3);
    check(Room.inArrays(), sample(F64, 4, 4, 4), 0, 0, 0);
    SparseMatrix ones = SparseMatrix.of(filled(F64, 2, 2, 1));
    assertFalse(SparseKernel.builder(ones, 2).leadingDimensions(2, 1 << 28).build().isGenerated());
    double[] c = {1, 2, 3, 4};
    SparseKernel.builder(ones, 2)
        .alpha(0)
        .beta(2)
        .build()
        .run(new double[] {0, Double.NaN, 0, 0}, 0, c, 0);
    assertArrayEquals(new double[] {2, 4, 6, 8}, c);
  }

  @Test
  void threadsShareAKernelOnTheRightOfColumnMajorOperands() throws Exception {
    SparseMatrix a = SparseMatrix.of(Matrix.rowMajor(new double[] {1, 0, 2, 0, 0, 3}, 2, 3));
    SparseKernel kernel = SparseKernel.builder(a.transposed(), 2).beta(1).build();
    double[] b = {1, 3, 2, 4};
    Concurrently.run(
        Thread.ofPlatform(),
        4,
        () -> {
          double[] c = new double[6];
          for (int i = 0; i < 1000; i++) {
            kernel.run(b, 0, c, 0);
          }
          assertArrayEquals(new double[] {1000, 3000, 0, 0, 8000, 18_000}, c);
        });
  }

  @Test
  @OwnJvm("-Xbatch")
  void aCompiledCallAllocatesNothing() {
    SparseKernel kernel = SparseKernel.builder(SparseMatrix.of(filled(F64, 3, 3, 1)), 5).build();
    double[] b = new double[15];
    double[] c = new double[15];
    MemorySegment input = Arena.ofAuto().allocate(120);
    MemorySegment output = Arena.ofAuto().allocate(120);
    assertEquals(generates, kernel.isGenerated());
    if (generates) {
      assertAllocatesNothing("arrays", () -> kernel.run(b, 0, c, 0));
      assertAllocatesNothing("segments", () -> kernel.run(input, 0, output, 0));
    }
  }

  @Test
  void refusesBadArgumentsBeforeItWrites() {
    SparseMatrix a = SparseMatrix.of(filled(F64, 2, 3, 1));
    assertNullRefused("a", () -> SparseKernel.builder(null, 4));
    assertIllegal(() -> SparseKernel.builder(a, -1), "n must not be negative");
    assertIllegal(() -> SparseKernel.builder(a, 4).leadingDimensions(3, 4).build(), "ldb is 3");
    assertIllegal(() -> SparseKernel.builder(a, 4).leadingDimensions(4, -4).build(), "ldc is -4");
    SparseKernel kernel = SparseKernel.builder(a, 4).build();
    double[] b = new double[12];
    double[] c = new double[20];
    Arrays.fill(c, 7);
    MemorySegment input = MemorySegment.ofArray(b);
    MemorySegment output = MemorySegment.ofArray(c);
    assertNullRefused("b", () -> kernel.run(null, 0, c, 0));
    assertIllegal(() -> kernel.run(b, 1, c, 0), "b does not suit", "needs 13");
    assertIllegal(() -> kernel.run(b, 0, c, -1), "c does not suit");
    assertIllegal(() -> kernel.run(b, 0, c, 13), "c does not suit", "needs 21");
    assertIllegal(() -> kernel.run(c, 0, c, 11), "c overlaps b");
    assertIllegal(() -> kernel.run(new float[24], 0, new float[24], 0), "float[]");
    assertIllegal(() -> kernel.run(input, Long.MAX_VALUE, output, 0), "b does not suit");
    assertIllegal(() -> kernel.run(input, 0, output, 13), "c does not suit");
    assertIllegal(() -> kernel.run(output, 0, output, 11), "c overlaps b");
    assertIllegal(() -> kernel.run(input, 0, output.asReadOnly(), 0), "read-only");
    MemorySegment closed;
    try (Arena arena = Arena.ofConfined()) {
      closed = arena.allocate(96);
    }
    assertRefused(IllegalStateException.class, () -> kernel.run(closed, 0, output, 0), "closed");
    assertAll(7, Matrix.rowMajor(c, 1, 20));
    kernel.run(c, 0, c, 12);
    assertAll(21, Matrix.rowMajor(c, 5, 4).slice(3, 0, 2, 4));
  }

  /** Half of the operators repeat a few values. */
  private SparseSample sample(DType type, int m, int k, int mostPerRow) {
    DoubleSupplier draw =
        random.nextBoolean() ? random::nextGaussian : () -> random.nextInt(-3, 4) / 7.0;
    return new SparseSample(type, m, k, mostPerRow, draw, random);
  }

  private void check(Room room, SparseSample sample, int n, int ldb, int ldc) {
    SparseMatrix a = sample.matrix();
    double alpha = random.nextBoolean() ? 1 : -0.7;
    double beta = new double[] {0, 1, 1.3}[random.nextInt(3)];
    SparseKernel kernel =
        SparseKernel.builder(a, n).leadingDimensions(ldb, ldc).alpha(alpha).beta(beta).build();
    assertEquals(generates && a.entries() > 0, kernel.isGenerated(), kernel.toString());
    Matrix b = fillWithReals(place(room, a.type(), a.columns(), n, ldb), random);
    Matrix c = place(room, a.type(), a.rows(), n, ldc);
    if (beta != 0) {
      fillWithReals(c, random);
    }
    Matrix expected = sample.expected(alpha, b, beta, c);
    Object input = b.segment().heapBase().orElse(null);
    Object output = c.segment().heapBase().orElse(null);
    if (input instanceof double[] from && output instanceof double[] to) {
      kernel.run(from, (int) b.offset(), to, (int) c.offset());
    } else if (input instanceof float[] from && output instanceof float[] to) {
      kernel.run(from, (int) b.offset(), to, (int) c.offset());
    } else {
      kernel.run(b.segment(), b.offset(), c.segment(), c.offset());
    }
    assertSameMemory(expected, c, kernel.toString());
  }

  /** Returns NaNs. */
  private Matrix place(Room room, DType type, long rows, int n, int distance) {
    int before = random.nextInt(room.margin() + 1);
    MemorySegment memory = room.allocate(type, before + (rows - 1) * distance + n + room.margin());
    return Matrix.strided(memory.fill((byte) -1), type, before, rows, n, distance, 1);
  }
}
