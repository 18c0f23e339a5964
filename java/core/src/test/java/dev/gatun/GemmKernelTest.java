package dev.gatun;

import static dev.gatun.DType.F32;
import static dev.gatun.DType.F64;
import static dev.gatun.testing.Allocation.assertAllocatesNothing;
import static dev.gatun.testing.Matrices.assertSameMemory;
import static dev.gatun.testing.Matrices.snapshot;
import static dev.gatun.testing.Refusals.assertIllegal;
import static dev.gatun.testing.Refusals.assertNullRefused;
import static dev.gatun.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.gatun.testing.ChildJvm;
import dev.gatun.testing.Concurrently;
import dev.gatun.testing.MappedFile;
import dev.gatun.testing.Matrices;
import dev.gatun.testing.OwnJvm;
import dev.gatun.testing.Reference;
import dev.gatun.testing.Storage;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GemmKernelTest {
  private final GemmKernel twoByTwo = GemmKernel.builder(F64, 2, 2, 2).build();

  /** A random kernel with its operands, each some way into its memory. */
  private record Trial(GemmKernel kernel, double alpha, Matrix a, Matrix b, double beta, Matrix c) {
    static Trial of(SplittableRandom random, Storage storage, Arena arena, int m, int n, int k) {
      DType type = random.nextBoolean() ? F32 : F64;
      double alpha = new double[] {1, 1, -0.7, 1.5, 0}[random.nextInt(5)];
      double beta = new double[] {0, 1, 0.3}[random.nextInt(3)];
      GemmKernel.Builder builder = GemmKernel.builder(type, m, n, k).alpha(alpha).beta(beta);
      boolean rowMajor = random.nextBoolean();
      boolean[] turned = {random.nextBoolean(), random.nextBoolean(), false};
      builder = rowMajor ? builder.rowMajor() : builder;
      builder = turned[0] ? builder.transposeA() : builder;
      builder = turned[1] ? builder.transposeB() : builder;
      int[][] shapes = {{m, k}, {k, n}, {m, n}};
      boolean isTight = random.nextBoolean();
      int[] leading = new int[3];
      Matrix[] views = new Matrix[3];
      for (int i = 0; i < 3; i++) {
        boolean byRows = rowMajor != turned[i];
        int length = shapes[i][byRows ? 1 : 0];
        int lines = shapes[i][byRows ? 0 : 1];
        leading[i] = length + (isTight ? 0 : random.nextInt(4));
        int offset = random.nextInt(5);
        MemorySegment memory = storage.allocate(arena, type, offset + (long) lines * leading[i]);
        Matrix stored = Matrix.strided(memory, type, offset, length, lines, 1, leading[i]);
        views[i] = Matrices.fillWithReals(byRows ? stored.transposed() : stored, random);
      }
      builder = isTight ? builder : builder.leadingDimensions(leading[0], leading[1], leading[2]);
      return new Trial(builder.build(), alpha, views[0], views[1], beta, views[2]);
    }

    void run(boolean onArrays) {
      int[] at = {(int) a.offset(), (int) b.offset(), (int) c.offset()};
      if (!onArrays) {
        kernel.run(a.segment(), at[0], b.segment(), at[1], c.segment(), at[2]);
      } else if (array(c) instanceof double[] output) {
        kernel.run((double[]) array(a), at[0], (double[]) array(b), at[1], output, at[2]);
      } else {
        kernel.run((float[]) array(a), at[0], (float[]) array(b), at[1], (float[]) array(c), at[2]);
      }
    }

    private static Object array(Matrix matrix) {
      return matrix.segment().heapBase().orElseThrow();
    }
  }

  /** Prints which kernels were generated, and a digest of results that are too large for gemm's. */
  static final class Digest {
    public static void main(String[] arguments) {
      SplittableRandom random = new SplittableRandom(3);
      int[][] shapes = {{3, 2, 128}, {67, 9, 70}, {1, 200, 100}, {130, 3, 5}, {5, 5, 5}};
      for (int i = 0; i < 40; i++) {
        int[] shape = shapes[i % shapes.length];
        Trial trial = Trial.of(random, Storage.ARRAY, null, shape[0], shape[1], shape[2]);
        trial.run(true);
        System.out.println(Arrays.hashCode(Matrices.elements(trial.c)));
        System.err.print(trial.kernel.isGenerated() ? "G" : "");
      }
    }
  }

  @Tag("kernels")
  @ParameterizedTest
  @EnumSource
  void hasTheBitsOfGemm(Storage storage) {
    checkAgainstGemm(storage, 60);
  }

  @Tag("quick")
  @Test
  void hasTheBitsOfGemmOnArrays() {
    checkAgainstGemm(Storage.ARRAY, 12);
  }

  @Tag("kernels")
  @Test
  void anySizeIsRight() {
    SplittableRandom random = new SplittableRandom(2);
    int[][] shapes = {{120, 9, 120}, {16, 256, 16}, {5, 5, 129}, {1025, 2, 2}, {130, 130, 128}};
    for (int i = 0; i < 20; i++) {
      int[] shape = shapes[i % shapes.length];
      Trial trial = Trial.of(random, Storage.ARRAY, null, shape[0], shape[1], shape[2]);
      Reference.check(trial.alpha, trial.a, trial.b, trial.beta, trial.c, () -> trial.run(true));
      assertEquals(generates(trial) && i % shapes.length < 2, trial.kernel.isGenerated());
    }
  }

  @Tag("kernels")
  @Test
  void theFixedKernelsGiveTheSameBits() throws Exception {
    ChildJvm.Output generated = ChildJvm.running(Digest.class).run();
    ChildJvm.Output fixed = ChildJvm.running(Digest.class).variable("GATUN_GENERATE", false).run();
    assertEquals(generated.out(), fixed.out());
    assertEquals("", fixed.err());
    assertEquals(Gatun.kernelSet().equals("portable"), generated.err().isEmpty());
  }

  @Test
  void whatIsNotReadMayBeNaN() {
    double[] nan = {Double.NaN};
    double[] c = {Double.NaN};
    GemmKernel.builder(F64, 1, 1, 1).build().run(new double[] {2}, 0, new double[] {3}, 0, c, 0);
    assertEquals(6, c[0]);
    GemmKernel.builder(F64, 1, 1, 1).alpha(0).beta(2).build().run(nan, 0, nan, 0, c, 0);
    assertEquals(12, c[0]);
    GemmKernel.builder(F64, 1, 1, 0).build().run(new double[0], 0, new double[0], 0, c, 0);
    assertEquals(0, c[0]);
  }

  @Test
  void threadsMayShareOne() throws Exception {
    GemmKernel kernel = GemmKernel.builder(F64, 13, 7, 64).transposeA().build();
    double[] inputs = new SplittableRandom(1).doubles(13 * 64).toArray();
    double[] alone = new double[13 * 7];
    kernel.run(inputs, 0, inputs, 5, alone, 0);
    Concurrently.run(
        Thread.ofPlatform().stackSize(256 << 10),
        8,
        () -> {
          for (int i = 0; i < 1000; i++) {
            double[] c = new double[alone.length];
            kernel.run(inputs, 0, inputs, 5, c, 0);
            assertArrayEquals(alone, c);
          }
        });
  }

  @Test
  void aBadDescriptionIsRefused() {
    assertNullRefused("type", () -> GemmKernel.builder(null, 1, 1, 1));
    assertIllegal(
        () -> GemmKernel.builder(DType.COMPLEX_F64, 1, 1, 1), "COMPLEX_F64", "F32 or F64");
    assertIllegal(() -> GemmKernel.builder(F64, 1, -2, 1), "negative", "-2");
    GemmKernel.Builder builder = GemmKernel.builder(F64, 2, 3, 4);
    assertIllegal(builder.leadingDimensions(1, 4, 2)::build, "lda is 1", "column of a has 2");
    assertIllegal(builder.leadingDimensions(2, 3, 2)::build, "ldb is 3", "column of b has 4");
    assertIllegal(builder.leadingDimensions(2, 4, -1)::build, "ldc is -1");
    assertIllegal(builder.leadingDimensions(2, 4, 2).transposeA()::build, "column of a has 4");
    assertIllegal(builder.rowMajor()::build, "ldc is 2", "row of c has 3");
    int most = Integer.MAX_VALUE;
    assertIllegal(GemmKernel.builder(F64, most, most, most)::build, "2^48");
  }

  @Test
  void aBadCallIsRefusedAndWritesNothing() {
    double[] four = {1, 2, 3, 4};
    double[] c = {7, 7, 7, 7};
    assertNullRefused("a", () -> twoByTwo.run(null, 0, four, 0, c, 0));
    assertNullRefused("b", () -> twoByTwo.run(four, 0, null, 0, c, 0));
    assertNullRefused("c", () -> twoByTwo.run(four, 0, four, 0, null, 0));
    MemorySegment in = MemorySegment.ofArray(four);
    MemorySegment out = MemorySegment.ofArray(c);
    for (int offset : new int[] {1, -1, Integer.MAX_VALUE, Integer.MIN_VALUE}) {
      String at = "offset " + offset;
      assertIllegal(() -> twoByTwo.run(four, offset, four, 0, c, 0), "a does not", at);
      assertIllegal(() -> twoByTwo.run(four, 0, four, offset, c, 0), "b does not", at);
      assertIllegal(() -> twoByTwo.run(four, 0, four, 0, c, offset), "c does not", at);
    }
    for (long offset : new long[] {1, -1, 1L << 61, Long.MAX_VALUE, Long.MIN_VALUE}) {
      assertIllegal(() -> twoByTwo.run(in, offset, in, 0, out, 0), "a does not");
      assertIllegal(() -> twoByTwo.run(in, 0, in, offset, out, 0), "b does not");
      assertIllegal(() -> twoByTwo.run(in, 0, in, 0, out, offset), "c does not");
    }
    float[] floats = new float[8];
    assertIllegal(() -> twoByTwo.run(floats, 0, floats, 0, new float[8], 0), "F64", "float[]");
    assertIllegal(() -> twoByTwo.run(MemorySegment.ofArray(floats), 0, in, 0, out, 0), "float[]");
    GemmKernel single = GemmKernel.builder(F32, 2, 2, 2).build();
    assertIllegal(() -> single.run(four, 0, four, 0, c, 0), "F32", "double[]");
    assertIllegal(() -> single.run(floats, 5, floats, 0, new float[4], 0), "a does not");
    assertIllegal(() -> single.run(floats, 0, floats, 5, new float[4], 0), "b does not");
    assertIllegal(() -> single.run(floats, 0, floats, 0, new float[3], 0), "c does not");
    assertIllegal(() -> single.run(floats, 1, floats, 0, floats, 4), "c overlaps a");
    assertIllegal(() -> single.run(floats, 0, floats, 1, floats, 4), "c overlaps b");
    assertIllegal(() -> twoByTwo.run(in, 0, in, 0, out.asReadOnly(), 0), "c ", "read-only");
    assertIllegal(() -> twoByTwo.run(out.asReadOnly(), 0, in, 0, out, 0), "c overlaps a");
    assertArrayEquals(new double[] {7, 7, 7, 7}, c);
  }

  @Test
  void overlapIsExact() {
    GemmKernel kernel = GemmKernel.builder(F64, 2, 2, 2).leadingDimensions(5, 5, 5).build();
    double[] all = new double[60];
    MemorySegment offHeap = Arena.ofAuto().allocate(60 * 8);
    for (int c = 10; c < 30; c++) {
      int at = c;
      Runnable[] calls = {
        () -> kernel.run(all, 20, all, 50, all, at),
        () -> kernel.run(all, 50, all, 20, all, at),
        () -> kernel.run(offHeap.asSlice(80), 10, offHeap, 50, offHeap, at),
        () -> kernel.run(offHeap, 50, offHeap, 20, offHeap.asSlice(80), at - 10),
        () ->
            kernel.run(MemorySegment.ofArray(all), 20, offHeap, 20, MemorySegment.ofArray(all), at)
      };
      for (Runnable call : calls) {
        if (Arrays.asList(0, 1, 4, 5, 6).contains(Math.abs(c - 20))) {
          assertIllegal(call::run, "c overlaps");
        } else {
          call.run();
        }
      }
    }
  }

  @Test
  void aClosedOrForeignArenaIsRefused() throws Exception {
    MemorySegment in = MemorySegment.ofArray(new double[4]);
    Arena arena = Arena.ofConfined();
    MemorySegment memory = arena.allocate(32);
    Concurrently.run(
        Thread.ofPlatform(),
        1,
        () ->
            assertRefused(
                WrongThreadException.class,
                () -> twoByTwo.run(in, 0, in, 0, memory, 0),
                "c belongs"));
    arena.close();
    MemorySegment out = MemorySegment.ofArray(new double[4]);
    assertRefused(
        IllegalStateException.class, () -> twoByTwo.run(in, 0, memory, 0, out, 0), "b ", "closed");
  }

  @Test
  @OwnJvm("-Xbatch")
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "a mapped file cannot shrink")
  void aTruncatedFileIsRefusedByCompiledCode() throws IOException {
    try (FileChannel whole = MappedFile.open();
        FileChannel file = MappedFile.open()) {
      MemorySegment intact = whole.map(FileChannel.MapMode.READ_WRITE, 0, 32, Arena.global());
      MemorySegment cut = file.map(FileChannel.MapMode.READ_WRITE, 0, 32, Arena.global());
      file.truncate(0);
      for (int round = 0; round < 50; round++) {
        square(intact, round == 0 ? 200_000 : 5000);
        assertRefused(IllegalStateException.class, () -> square(cut, 1), "a maps", "cut short");
      }
    }
  }

  @Test
  @OwnJvm("-Xbatch")
  void aWarmCallAllocatesNothing() {
    GemmKernel blocks = GemmKernel.builder(F32, 2, 2, 2).leadingDimensions(8, 8, 8).build();
    double[] doubles = new double[12];
    float[] floats = new float[16];
    assertAllocatesNothing("doubles", () -> twoByTwo.run(doubles, 0, doubles, 4, doubles, 8));
    assertAllocatesNothing("floats", () -> blocks.run(floats, 0, floats, 2, floats, 4));
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment memory = arena.allocate(96);
      assertAllocatesNothing("segments", () -> twoByTwo.run(memory, 0, memory, 4, memory, 8));
      MemorySegment heap = MemorySegment.ofArray(doubles);
      assertAllocatesNothing("on the heap", () -> twoByTwo.run(heap, 0, memory, 4, heap, 8));
    }
  }

  @Test
  @OwnJvm("-Dgatun.generate=false")
  void withoutTheGeneratorTheChecksAreTheSame() {
    assertFalse(twoByTwo.isGenerated());
    aBadCallIsRefusedAndWritesNothing();
    overlapIsExact();
    double[] all = DoubleStream.of(1, 2, 3, 4, 0, 0, 0, 0).toArray();
    twoByTwo.run(all, 0, all, 0, all, 4);
    assertArrayEquals(new double[] {1, 2, 3, 4, 7, 10, 15, 22}, all);
  }

  private void square(MemorySegment a, int calls) {
    MemorySegment c = Arena.ofAuto().allocate(32);
    for (int i = 0; i < calls; i++) {
      twoByTwo.run(a, 0, a, 0, c, 0);
    }
  }

  private static void checkAgainstGemm(Storage storage, int trials) {
    SplittableRandom random = new SplittableRandom(storage.ordinal());
    for (int i = 0; i < trials; i++) {
      int[] extents = random.ints(3, i % 10 == 0 ? 0 : 1, i % 2 == 0 ? 6 : 65).toArray();
      try (Arena arena = Arena.ofConfined()) {
        Trial trial = Trial.of(random, storage, arena, extents[0], extents[1], extents[2]);
        Matrix expected = snapshot(trial.c);
        Reference.checkGemm(trial.alpha, trial.a, trial.b, trial.beta, expected);
        trial.run(storage == Storage.ARRAY && i % 3 > 0);
        assertSameMemory(expected, trial.c, trial.kernel.toString());
        assertEquals(generates(trial), trial.kernel.isGenerated(), trial.kernel::toString);
      }
    }
  }

  private static boolean generates(Trial trial) {
    return !Gatun.kernelSet().equals("portable")
        && trial.alpha != 0
        && trial.a.rows() * trial.b.rows() * trial.b.columns() > 0;
  }
}
