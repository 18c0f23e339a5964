package dev.gatun;

import static dev.gatun.DType.COMPLEX_F64;
import static dev.gatun.DType.F32;
import static dev.gatun.DType.F64;
import static dev.gatun.testing.Matrices.assertAll;
import static dev.gatun.testing.Matrices.elements;
import static dev.gatun.testing.Matrices.filled;
import static dev.gatun.testing.Matrices.readOnly;
import static dev.gatun.testing.Matrices.zeros;
import static dev.gatun.testing.Refusals.assertIllegal;
import static dev.gatun.testing.Refusals.assertNullRefused;
import static dev.gatun.testing.Refusals.assertOutside;
import static dev.gatun.testing.Refusals.assertRefused;
import static java.nio.channels.FileChannel.MapMode.READ_WRITE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.testing.Allocation;
import dev.gatun.testing.Concurrently;
import dev.gatun.testing.MappedFile;
import dev.gatun.testing.OwnJvm;
import dev.gatun.testing.Pages;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** What a batch is as a view, and what is refused. */
class BatchTest {
  private final double[] numbers = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12};
  private final Matrix first = Matrix.rowMajor(numbers, 2, 2);
  private final Batch three = Batch.strided(first, 3, 4);
  private final Matrix sevens = filled(F64, 6, 2, 7);
  private final Batch outputs = Batch.strided(sevens.slice(0, 0, 2, 2), 3, 4);

  @Test
  void knownValues() {
    Blas.gemmBatch(1, three, Batch.strided(first, 3, 0).transposed(), 0, outputs);
    assertArrayEquals(
        new double[] {5, 11, 11, 25, 17, 39, 23, 53, 29, 67, 35, 81}, elements(sevens));
    Matrix sum = filled(F64, 2, 2, 1);
    Blas.gemmBatchReduce(2, three, Batch.at(first, new long[] {8, 0, 0}), -1, sum);
    assertArrayEquals(new double[] {185, 251, 297, 387}, elements(sum));
  }

  @Test
  void entriesAreViews() {
    Matrix other = Matrix.columnMajor(new double[] {9, 11, 10, 12}, 2, 2);
    for (Batch batch :
        List.of(
            three,
            Batch.at(three.get(1), new long[] {-4, 0, 4}),
            Batch.of(List.of(first, three.get(1), three.get(2))),
            Batch.of(List.of(first, three.get(1), other)))) {
      assertEquals(3, batch.count());
      assertArrayEquals(new double[] {9, 10, 11, 12}, elements(batch.get(2)));
      assertArrayEquals(new double[] {5, 7, 6, 8}, elements(batch.transposed().get(1)));
      assertOutside(() -> batch.get(3), "3");
      assertOutside(() -> batch.get(-1), "-1");
      assertTrue(batch.toString().startsWith("Batch[3 "), batch::toString);
    }
  }

  @Test
  void offsetsAreCopied() {
    long[] offsets = {8, 4, 0};
    Batch batch = Batch.at(first, offsets);
    Arrays.fill(offsets, 1L << 40);
    Blas.gemmBatch(1, batch, three, 0, outputs);
    assertEquals(9 + 30, sevens.get(0, 0));
  }

  @Test
  void conjugatedEntries() {
    Matrix i = Matrix.complexRowMajor(new double[] {0, 1}, 1, 1);
    Matrix sum = zeros(COMPLEX_F64, 1, 1);
    Batch plain = Batch.strided(i, 3, 0);
    Blas.gemmBatchReduce(1, Batch.strided(i.conjugated(), 3, 0), plain, 0, sum);
    assertEquals(3, sum.getComplex(0, 0).real());
    Blas.gemmBatchReduce(1, Batch.of(List.of(i, i.conjugated(), i)), plain, 0, sum);
    assertEquals(-1, sum.getComplex(0, 0).real());
    assertIllegal(
        () -> Blas.gemmBatch(1, only(i), only(i), 0, only(sum.conjugated())), "is conjugated");
  }

  @Test
  void anEmptyListSuitsAnyShape() {
    Batch none = Batch.of(List.of());
    Blas.gemmBatch(1, none, Batch.strided(first, 0, 4), 0, none);
    Matrix sum = filled(F32, 3, 5, 2);
    Blas.gemmBatchReduce(Double.NaN, none, none.transposed(), 3, sum);
    assertAll(6, sum);
  }

  @Test
  void entriesOutsideTheMemory() {
    assertIllegal(() -> Batch.strided(first, 4, 4), "entry 3,", "ends past", "12 elements");
    assertIllegal(() -> Batch.strided(first, 10, 1), "entry 9,");
    assertIllegal(() -> Batch.strided(three.get(2), 4, -3), "entry 3,", "before element 0");
    assertIllegal(() -> Batch.at(first, new long[] {0, 8, 9}), "entry 2,", "offset 9", "ends past");
    assertIllegal(() -> Batch.at(first, new long[] {0, -1}), "entry 1,", "before element 0");
    // Times 8 or times the count, these wrap around to 0.
    for (long far : new long[] {1L << 61, 1L << 62, Long.MIN_VALUE, Long.MAX_VALUE}) {
      assertIllegal(() -> Batch.strided(first, 5, far), "entry 1,");
      assertIllegal(() -> Batch.at(first, new long[] {0, far}), "entry 1,");
      assertEquals(1, Batch.strided(first, 1, far).get(0).get(0, 0));
    }
    assertIllegal(() -> Batch.strided(first, -1, 4), "count", "-1");
    assertIllegal(() -> Batch.strided(first, Long.MAX_VALUE, 0), "count");
  }

  @Test
  void nulls() {
    assertNullRefused("first", () -> Batch.strided(null, 1, 1));
    assertNullRefused("offsets", () -> Batch.at(first, null));
    assertNullRefused("matrices", () -> Batch.of(null));
    assertNullRefused("entry 1 of matrices", () -> Batch.of(Arrays.asList(first, null)));
    assertNullRefused("b", () -> Blas.gemmBatch(1, three, null, 0, outputs));
    assertNullRefused("c", () -> Blas.gemmBatchReduce(1, three, three, 0, null));
  }

  @Test
  void mismatches() {
    assertIllegal(() -> Batch.of(List.of(first, first, zeros(F64, 2, 3))), "entry 2 is 2x3");
    assertIllegal(() -> Batch.of(List.of(first, zeros(F32, 2, 2))), "entry 1 is 2x2 F32");
    assertIllegal(() -> Blas.gemmBatch(1, three, only(first), 0, outputs), "a has 3", "b has 1");
    assertIllegal(() -> Blas.gemmBatch(1, only(first), only(first), 0, outputs), "c has 3");
    Batch wide = Batch.strided(zeros(F64, 2, 3), 3, 0);
    assertIllegal(() -> Blas.gemmBatch(1, wide, three, 0, outputs), "a is 2x3 and b is 2x2");
    assertIllegal(() -> Blas.gemmBatchReduce(1, three, wide, 0, outputs.get(0)), "c must be 2x3");
    Batch single = Batch.strided(zeros(F32, 2, 2), 3, 0);
    assertIllegal(() -> Blas.gemmBatch(1, three, single, 0, outputs), "b is F32");
    Complex i = new Complex(0, 1);
    assertIllegal(() -> Blas.gemmBatch(i, three, three, i, outputs), "alpha has the imaginary");
    assertAll(7, sevens);
  }

  @Test
  void outputsThatCannotBeWritten() {
    Matrix free = outputs.get(0);
    assertRefusedOutput(Batch.strided(readOnly(free), 3, 4), "c is an output", "read-only");
    assertRefusedOutput(
        Batch.of(List.of(free, outputs.get(1), readOnly(outputs.get(2)))),
        "entry 2 of c",
        "read-only");
    assertRefusedOutput(Batch.strided(free, 3, 0), "entry 1 of c overlaps entry 0 of c");
    assertRefusedOutput(Batch.strided(free, 3, 3), "entry 1 of c overlaps entry 0 of c");
    assertRefusedOutput(Batch.at(free, new long[] {8, 0, 5}), "entry 2 of c overlaps entry 0 of c");
    assertRefusedOutput(
        Batch.of(List.of(free, zeros(F64, 2, 2), three.get(2))),
        "entry 2 of c overlaps entry 2 of a");
    assertIllegal(
        () -> Blas.gemmBatchReduce(1, three, outputs, 0, sevens.slice(4, 0, 2, 2)),
        "c overlaps entry 2 of b");
    assertAll(7, sevens);
  }

  @Test
  void arenasThatAreClosedOrForeign() throws Exception {
    Batch strided;
    Batch separate;
    try (Arena arena = Arena.ofConfined()) {
      Matrix confined = Matrix.allocate(arena, F64, 2, 2);
      strided = Batch.strided(confined, 3, 0);
      separate = Batch.of(List.of(first, confined, first));
      Blas.gemmBatch(0, strided, separate, 1, outputs);
      Concurrently.run(
          Thread.ofPlatform(),
          1,
          () -> assertBothRefused(WrongThreadException.class, strided, separate));
    }
    assertBothRefused(IllegalStateException.class, strided, separate);
  }

  @Test
  void anExecutorThatClosesAnArena() {
    Arena arena = Arena.ofConfined();
    Batch a =
        Batch.of(Stream.generate(() -> Matrix.allocate(arena, F64, 60, 60)).limit(200).toList());
    Executor closes = _ -> arena.close();
    Matrix sum = filled(F64, 60, 60, 7);
    assertRefused(
        IllegalStateException.class,
        () -> Threads.on(closes, 2).run(() -> Blas.gemmBatchReduce(1, a, a, 0, sum)),
        "closed during the call");
    assertAll(7, sum);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  @OwnJvm
  void filesThatAreCutShortOrHaveNoRoom() throws IOException {
    long page = Pages.size() / Double.BYTES;
    try (FileChannel file = MappedFile.open()) {
      MemorySegment memory = file.map(READ_WRITE, 0, 3L * Pages.size(), Arena.global());
      Matrix corner = Matrix.rowMajor(memory, F64, 2, 2);
      Batch paged = Batch.strided(corner, 3, page);
      Batch dense = Batch.strided(corner, 3 * page / 4, 4);
      Batch inputs = Batch.strided(first, dense.count(), 0);
      Batch separate = Batch.of(List.of(outputs.get(0), paged.get(1), outputs.get(1)));
      Pages.spoil(memory, 1);
      Class<IllegalStateException> type = IllegalStateException.class;
      assertRefused(type, () -> Blas.gemmBatch(1, three, three, 0, paged), "disk may be full");
      assertRefused(type, () -> Blas.gemmBatch(1, inputs, inputs, 0, dense), "disk may be full");
      assertRefused(type, () -> Blas.gemmBatch(1, three, three, 0, separate), "entry 1 of c");
      assertAll(0, corner);
      file.truncate(Pages.size());
      Batch listed = Batch.at(corner, new long[] {0, 2 * page, 4});
      assertRefused(type, () -> Blas.gemmBatch(1, three, listed, 0, outputs), "b ", "cut short");
      assertAll(7, sevens);
    }
  }

  @Test
  @OwnJvm("-Xbatch")
  void aSmallBatchAllocatesNothing() {
    Batch listed = Batch.at(first, new long[] {4, 0, 8});
    Matrix sum = zeros(F64, 2, 2);
    Allocation.assertAllocatesNothing("batch", () -> Blas.gemmBatch(1, three, listed, 0, outputs));
    Allocation.assertAllocatesNothing("sum", () -> Blas.gemmBatchReduce(1, three, listed, 0, sum));
  }

  private void assertRefusedOutput(Batch c, String... phrases) {
    // The second call must not take a failed check for a passed one.
    for (int call = 0; call < 2; call++) {
      assertIllegal(() -> Blas.gemmBatch(1, three, three, 0, c), phrases);
    }
  }

  private void assertBothRefused(Class<? extends Throwable> type, Batch strided, Batch separate) {
    assertRefused(type, () -> Blas.gemmBatch(1, strided, three, 0, outputs), "a belongs to");
    assertRefused(
        type, () -> Blas.gemmBatch(1, three, separate, 0, outputs), "entry 1 of b belongs to");
    assertAll(7, sevens);
  }

  private static Batch only(Matrix matrix) {
    return Batch.strided(matrix, 1, 0);
  }
}
