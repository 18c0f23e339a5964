package dev.gatun;

import static dev.gatun.DType.F32;
import static dev.gatun.testing.Refusals.assertIllegal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.testing.Matrices;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A batch is refused just if a byte of an output is another's or an input's. */
class BatchOverlapTest {
  private static final int ELEMENTS = 400;
  private static final Pattern BLAME =
      Pattern.compile("(?:entry (\\d+) of )?c overlaps entry (\\d+) of ([ac]):");

  private final RandomGenerator random = new SplittableRandom(1);

  @Test
  void againstASetOfBytes() {
    int refused = 0;
    int rounds = 12_000;
    try (Arena arena = Arena.ofConfined()) {
      List<MemorySegment> memories =
          List.of(arena.allocate(4 * ELEMENTS + 3), MemorySegment.ofArray(new float[ELEMENTS + 1]));
      for (int round = 0; round < rounds; round++) {
        MemorySegment memory = memories.get(round % 2);
        int count = random.nextInt(1, 6);
        int m = random.nextInt(1, 4);
        int n = random.nextInt(1, 4);
        // Views that share strides are the ones that the short cuts are for.
        long[] strides = {1, random.nextInt(2, 8), random.nextInt(8, 30), random.nextInt(30, 45)};
        Batch a = draw(round % 5 == 0 ? memory.asReadOnly() : memory, count, m, n, strides);
        Batch c = draw(memory, round % 7 == 0 ? 1 : count, m, n, strides);
        if (isWritable(c)) {
          refused += judge(a, c) ? 1 : 0;
        }
      }
    }
    assertTrue(refused > rounds / 10 && refused < rounds / 2, refused + " were refused");
  }

  // A search that compared every pair would take minutes on each of these.
  @Test
  void manyTilesAndInterleavedEntries() {
    int count = 100_000;
    MemorySegment memory = MemorySegment.ofArray(new float[8 * count]);
    Batch b = Batch.strided(Matrices.zeros(F32, 2, 2), count, 0);
    for (long[] layout : new long[][] {{4 * count, 1, 2}, {2 * count, 4 * count, 1}}) {
      long step = layout[2];
      List<Long> places =
          new ArrayList<>(LongStream.range(0, count).map(i -> 2 * step * i).boxed().toList());
      Collections.shuffle(places, random);
      long[] offsets = places.stream().mapToLong(Long::longValue).toArray();
      Matrix corner = Matrix.strided(memory, F32, 0, 2, 2, layout[0], layout[1]);
      Matrix beside = Matrix.strided(memory, F32, step, 2, 2, layout[0], layout[1]);
      Batch a = Batch.at(beside, offsets);
      Blas.gemmBatch(1, a, b, 0, Batch.at(corner, offsets));
      offsets[77] = offsets[count - 1];
      assertIllegal(
          () -> Blas.gemmBatch(1, a, b, 0, Batch.at(corner, offsets)),
          "entry " + (count - 1) + " of c overlaps entry 77 of c");
    }
  }

  @Test
  void whatIsRememberedOfOneInputIsNotTakenForAnother() {
    Matrix all = Matrices.zeros(F32, 16, 1);
    Batch c = Batch.at(all.slice(0, 0, 1, 1), new long[] {0, 15});
    for (int i = 1; i < 14; i++) {
      Batch a = Batch.at(all.slice(i, 0, 1, 1), new long[] {0, 1});
      Blas.gemmBatch(1, a, a.transposed(), 0, c);
    }
    Batch last = Batch.at(all.slice(14, 0, 1, 1), new long[] {0, 1});
    assertIllegal(() -> Blas.gemmBatch(1, last, last, 0, c), "entry 1 of c overlaps entry 1 of a");
  }

  /** Returns whether it was refused. If the counts differ, the one output is that of a sum. */
  private static boolean judge(Batch a, Batch c) {
    long n = c.get(0).columns();
    Batch b = Batch.strided(Matrices.zeros(F32, n, n), a.count(), 0);
    Supplier<String> what = () -> entriesOf(a).toList() + " and " + entriesOf(c).toList();
    try {
      if (a.count() == c.count()) {
        Blas.gemmBatch(0, a, b, 1, c);
      } else {
        Blas.gemmBatchReduce(0, a, b, 1, c.get(0));
      }
    } catch (IllegalArgumentException e) {
      Matcher blame = BLAME.matcher(e.getMessage());
      assertTrue(blame.lookingAt(), e.getMessage());
      long output = blame.group(1) == null ? 0 : Long.parseLong(blame.group(1));
      long other = Long.parseLong(blame.group(2));
      boolean ofInput = blame.group(3).equals("a");
      assertTrue(ofInput || other != output, e.getMessage());
      assertTrue(
          bytesOf(c.get(output)).intersects(bytesOf((ofInput ? a : c).get(other))), e.getMessage());
      return true;
    }
    BitSet written = new BitSet();
    entriesOf(c).forEach(entry -> written.or(bytesOf(entry)));
    assertEquals(4 * c.count() * c.get(0).rows() * n, written.cardinality(), what);
    assertFalse(entriesOf(a).anyMatch(entry -> written.intersects(bytesOf(entry))), what);
    return false;
  }

  private Batch draw(MemorySegment memory, int count, int rows, int columns, long[] strides) {
    while (true) {
      try {
        return switch (random.nextInt(4)) {
          case 0 ->
              Batch.of(
                  Stream.generate(() -> view(memory, rows, columns, strides))
                      .limit(count)
                      .toList());
          case 1 ->
              Batch.at(
                  view(memory, rows, columns, strides), random.longs(count, -60, 60).toArray());
          default -> Batch.strided(view(memory, rows, columns, strides), count, stride(strides));
        };
      } catch (IllegalArgumentException outside) {
        // Another draw will fit.
      }
    }
  }

  private Matrix view(MemorySegment memory, int rows, int columns, long[] strides) {
    MemorySegment shifted = memory.asSlice(random.nextInt(4) == 0 ? random.nextInt(4) : 0);
    long offset = random.nextInt(140, 260);
    return Matrix.strided(shifted, F32, offset, rows, columns, stride(strides), stride(strides));
  }

  private long stride(long[] strides) {
    return strides[random.nextInt(strides.length)] * (random.nextInt(4) == 0 ? -1 : 1);
  }

  private static boolean isWritable(Batch c) {
    return entriesOf(c).allMatch(x -> bytesOf(x).cardinality() == 4 * x.rows() * x.columns());
  }

  private static Stream<Matrix> entriesOf(Batch batch) {
    return LongStream.range(0, batch.count()).mapToObj(batch::get);
  }

  /** Numbered from the end of the memory, which all its slices share. */
  private static BitSet bytesOf(Matrix view) {
    BitSet bytes = new BitSet();
    for (long i = 0; i < view.rows(); i++) {
      for (long j = 0; j < view.columns(); j++) {
        int left = (int) (view.segment().byteSize() - Matrices.byteOffset(view, i, j));
        bytes.set(left - 4, left);
      }
    }
    return bytes;
  }
}
