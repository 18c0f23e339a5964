package dev.gatun;

import static dev.gatun.DType.F64;
import static dev.gatun.testing.Ranges.from;
import static dev.gatun.testing.Refusals.assertIllegal;
import static dev.gatun.testing.Refusals.assertOutside;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;

/** A view or a slice is accepted exactly when it fits, by arithmetic that cannot overflow. */
class BoundsPropertiesTest {
  private static final int ELEMENTS = 40;

  /** Each element holds its own place. */
  private final Matrix places = numbered();

  record View(long offset, long rows, long columns, long rowStride, long columnStride) {
    BigInteger place(long row, long column) {
      return big(offset)
          .add(big(row).multiply(big(rowStride)))
          .add(big(column).multiply(big(columnStride)));
    }

    boolean fits() {
      if (Math.min(rows, columns) < 0 || Math.max(rows, columns) > 1L << 48) {
        return false;
      }
      if (rows == 0 || columns == 0) {
        return offset >= 0 && offset <= ELEMENTS;
      }
      return Stream.of(
              place(0, 0), place(rows - 1, 0), place(0, columns - 1), place(rows - 1, columns - 1))
          .allMatch(place -> place.signum() >= 0 && place.compareTo(big(ELEMENTS)) < 0);
    }

    Matrix of(Matrix memory) {
      return Matrix.strided(memory.segment(), F64, offset, rows, columns, rowStride, columnStride);
    }
  }

  record Block(long row, long column, long rows, long columns) {}

  @Property(seed = "1", tries = 20_000)
  void viewsNearTheEdges(@ForAll("ordinaryViews") View view) {
    check(view);
  }

  @Property(seed = "2", tries = 20_000)
  void viewsWithExtremeNumbers(@ForAll("extremeViews") View view) {
    check(view);
  }

  @Property(seed = "3", tries = 20_000)
  void slices(@ForAll("fittingViews") View view, @ForAll("blocks") Block block) {
    Matrix matrix = view.of(places);
    Supplier<Matrix> slice =
        () -> matrix.slice(block.row(), block.column(), block.rows(), block.columns());
    boolean inside =
        within(block.row(), block.rows(), view.rows())
            && within(block.column(), block.columns(), view.columns());
    requireBothOutcomes(inside);
    if (!inside) {
      assertOutside(
          slice::get,
          block.rows() + "x" + block.columns(),
          "(" + block.row() + ", " + block.column() + ")",
          view.rows() + "x" + view.columns());
      return;
    }
    checkElements(view, block, slice.get());
  }

  @Provide
  Arbitrary<View> ordinaryViews() {
    return views(plain(-2, ELEMENTS + 2), plain(-1, 7), plain(-9, 9));
  }

  @Provide
  Arbitrary<View> extremeViews() {
    return views(sometimesExtreme(0, ELEMENTS), sometimesExtreme(0, 5), sometimesExtreme(-1, 1));
  }

  @Provide
  Arbitrary<View> fittingViews() {
    return Arbitraries.oneOf(ordinaryViews(), extremeViews()).filter(View::fits);
  }

  @Provide
  Arbitrary<Block> blocks() {
    Arbitrary<Long> number = sometimesExtreme(0, 2);
    return Combinators.combine(number, number, number, number).as(Block::new);
  }

  private void check(View view) {
    requireBothOutcomes(view.fits());
    if (view.fits()) {
      checkElements(view, new Block(0, 0, view.rows(), view.columns()), view.of(places));
    } else {
      assertIllegal(() -> view.of(places), "" + view.rows(), "" + view.columns());
    }
  }

  private static void checkElements(View view, Block block, Matrix matrix) {
    assertEquals(block.rows(), matrix.rows());
    assertEquals(block.columns(), matrix.columns());
    Matrix transposed = matrix.transposed();
    // The last few, since an extent with a zero stride may be vast.
    for (long i = Math.max(0, block.rows() - 8); i < block.rows(); i++) {
      for (long j = Math.max(0, block.columns() - 8); j < block.columns(); j++) {
        double place = view.place(block.row() + i, block.column() + j).doubleValue();
        assertEquals(place, matrix.get(i, j));
        assertEquals(place, transposed.get(j, i));
      }
    }
  }

  private static void requireBothOutcomes(boolean accepted) {
    Statistics.collect(accepted);
    Statistics.coverage(cases -> cases.check(true).percentage(share -> share > 3 && share < 97));
  }

  private static boolean within(long first, long count, long extent) {
    return first >= 0 && count >= 0 && big(first).add(big(count)).compareTo(big(extent)) <= 0;
  }

  private static Arbitrary<View> views(
      Arbitrary<Long> offset, Arbitrary<Long> extent, Arbitrary<Long> stride) {
    return Combinators.combine(offset, extent, extent, stride, stride).as(View::new);
  }

  /** The extremes lie beside the powers of two at which a product, a sum or a cast wraps. */
  private static Arbitrary<Long> sometimesExtreme(int least, int most) {
    Arbitrary<Long> extreme =
        Combinators.combine(
                Arbitraries.of(16, 31, 32, 47, 48, 60, 61, 62, 63),
                Arbitraries.of(1, -1),
                from(-1, 1))
            .as((power, sign, nudge) -> sign * (1L << power) + nudge);
    Arbitrary<Long> plain = plain(least, most);
    return Arbitraries.oneOf(plain, plain, plain, extreme);
  }

  private static Arbitrary<Long> plain(int least, int most) {
    return from(least, most).map(Integer::longValue);
  }

  private static BigInteger big(long value) {
    return BigInteger.valueOf(value);
  }

  private static Matrix numbered() {
    double[] data = new double[ELEMENTS];
    Arrays.setAll(data, place -> place);
    return Matrix.rowMajor(data, 1, ELEMENTS);
  }
}
