package dev.gatun;

import static dev.gatun.testing.Matrices.assertSameMemory;
import static dev.gatun.testing.Matrices.byteOffset;
import static dev.gatun.testing.Matrices.fillWithIntegers;
import static dev.gatun.testing.Matrices.snapshot;
import static dev.gatun.testing.Matrices.zeros;
import static dev.gatun.testing.Ranges.from;
import static dev.gatun.testing.Refusals.assertIllegal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.gatun.testing.Reference;
import dev.gatun.testing.Storage;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;

/** The overlap check against brute force: a list of every byte that each view covers. */
@PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
class OverlapPropertiesTest {
  private static final int ELEMENTS = 400;

  /**
   * A view's place in a larger memory.
   *
   * @param shift where its segment starts, in bytes
   * @param lowest its lowest element's place in that segment
   */
  record Place(int shift, int lowest, int rowStride, int columnStride) {
    Matrix view(MemorySegment memory, DType type, int rows, int columns) {
      long offset =
          lowest
              - Math.min(0, Math.max(rows - 1, 0) * rowStride)
              - Math.min(0, Math.max(columns - 1, 0) * columnStride);
      return Matrix.strided(
          memory.asSlice(shift), type, offset, rows, columns, rowStride, columnStride);
    }

    BitSet bytesOf(Matrix view) {
      BitSet bytes = new BitSet();
      for (long i = 0; i < view.rows(); i++) {
        for (long j = 0; j < view.columns(); j++) {
          int first = shift + (int) byteOffset(view, i, j);
          bytes.set(first, first + view.type().byteSize());
        }
      }
      return bytes;
    }
  }

  record Memory(Storage storage, DType type, boolean readOnlyInput) {
    MemorySegment allocate() {
      return storage.allocate(Arena.ofAuto(), type, ELEMENTS);
    }

    MemorySegment asInput(MemorySegment memory) {
      return readOnlyInput ? memory.asReadOnly() : memory;
    }
  }

  @Property(seed = "1", tries = 60_000)
  void twoViews(
      @ForAll("memories") Memory kind,
      @ForAll("places") Place first,
      @ForAll("places") Place second,
      @ForAll("extents") int rows,
      @ForAll("extents") int columns,
      @ForAll("extents") int otherRows,
      @ForAll("extents") int otherColumns) {
    MemorySegment memory = kind.allocate();
    Matrix x = first.view(kind.asInput(memory), kind.type(), rows, columns);
    Matrix y = second.view(memory, kind.type(), otherRows, otherColumns);
    BitSet xBytes = first.bytesOf(x);
    BitSet yBytes = second.bytesOf(y);
    boolean shared = xBytes.intersects(yBytes);
    assertEquals(shared, Overlap.between(x.view(), y.view()));
    assertEquals(shared, Overlap.between(y.view(), x.view()));
    assertFalse(
        Overlap.between(
            x.view(), second.view(kind.allocate(), y.type(), otherRows, otherColumns).view()));

    boolean spansMeet =
        Math.max(xBytes.nextSetBit(0), yBytes.nextSetBit(0))
            < Math.min(xBytes.length(), yBytes.length());
    String outcome = shared ? "shared" : spansMeet ? "interleaved" : "apart";
    requireCommon(outcome, "shared", "interleaved", "apart");
  }

  @Property(seed = "2", tries = 10_000)
  void aProductInOneMemoryIsRefusedOrRight(
      @ForAll("memories") Memory kind,
      @ForAll("places") Place input,
      @ForAll("places") Place output,
      @ForAll("extents") int m,
      @ForAll("extents") int n,
      @ForAll("extents") int k,
      @ForAll boolean inputIsA) {
    DType type = kind.type();
    SplittableRandom random = new SplittableRandom(1);
    MemorySegment memory = kind.allocate();
    int rows = inputIsA ? m : k;
    int columns = inputIsA ? k : n;
    fillWithIntegers(input.view(memory, type, rows, columns), random);
    Matrix inside = input.view(kind.asInput(memory), type, rows, columns);
    Matrix a = inputIsA ? inside : fillWithIntegers(zeros(type, m, k), random);
    Matrix b = inputIsA ? fillWithIntegers(zeros(type, k, n), random) : inside;
    Matrix c = output.view(memory, type, m, n);
    Runnable product = () -> Blas.gemm(1, a, b, 0, c);
    Matrix before = snapshot(c);

    BitSet written = output.bytesOf(c);
    String outcome;
    if (written.cardinality() < m * n * type.byteSize()) {
      outcome = "repeats";
      assertIllegal(product::run, "c is an output", "share a place", c.toString());
      assertSameMemory(before, c, "after the refusal");
    } else if (written.intersects(input.bytesOf(inside))) {
      outcome = "overlaps";
      assertIllegal(product::run, "c overlaps " + (inputIsA ? "a" : "b"), inside.toString());
      assertSameMemory(before, c, "after the refusal");
    } else {
      outcome = "works";
      Reference.check(1, snapshot(a), snapshot(b), 0, c, product);
    }
    requireCommon(outcome, "repeats", "overlaps", "works");
  }

  @Provide
  Arbitrary<Memory> memories() {
    return Combinators.combine(
            Arbitraries.of(
                Storage.ARRAY, Storage.BYTES_AT_ODD_OFFSET, Storage.HEAP_BUFFER, Storage.ARENA),
            Arbitraries.of(DType.F32, DType.F64),
            Arbitraries.of(true, false))
        .as(Memory::new);
  }

  @Provide
  Arbitrary<Place> places() {
    // Multiples of one number, so that strides often are equal or share a factor.
    Arbitrary<Integer> stride =
        Arbitraries.oneOf(from(-24, 24), from(-3, 3), from(-4, 4).map(step -> 6 * step));
    Arbitrary<Integer> shift = Arbitraries.oneOf(Arbitraries.of(0, 8), from(0, 15));
    return Combinators.combine(shift, from(0, 30), stride, stride).as(Place::new);
  }

  @Provide
  Arbitrary<Integer> extents() {
    return from(0, 7);
  }

  private static void requireCommon(String outcome, String... outcomes) {
    Statistics.collect(outcome);
    Statistics.coverage(
        cases -> Stream.of(outcomes).forEach(each -> cases.check(each).percentage(p -> p > 5)));
  }
}
