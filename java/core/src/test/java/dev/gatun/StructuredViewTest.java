package dev.gatun;

import static dev.gatun.DType.F64;
import static dev.gatun.testing.Matrices.zeros;
import static dev.gatun.testing.Refusals.assertIllegal;
import static dev.gatun.testing.Refusals.assertNullRefused;
import static dev.gatun.testing.Refusals.assertOutside;
import static dev.gatun.testing.Refusals.assertSays;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.foreign.MemorySegment;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Bands and triangles: where their elements are, what memory they need, and what they overlap. */
class StructuredViewTest {
  private static final int ELEMENTS = 400;

  /** Each element holds its own place. */
  private final Vector places = Vector.of(IntStream.range(0, ELEMENTS).asDoubleStream().toArray());

  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void aBandNeedsItsLastElementAndNoMore() {
    for (int round = 0; round < 3000; round++) {
      int rows = random.nextInt(7);
      int columns = random.nextInt(7);
      int below = random.nextInt(8);
      int above = random.nextInt(8);
      int leading = below + above + 1 + random.nextInt(3);
      BandMatrix band = BandMatrix.columnMajor(places, rows, columns, below, above, leading);
      BandMatrix byRows = BandMatrix.rowMajor(places, columns, rows, above, below, leading);
      int needed = 0;
      for (int i = 0; i < rows; i++) {
        for (int j = 0; j < columns; j++) {
          int row = i;
          int column = j;
          if (i - j > below || j - i > above) {
            assertOutside(() -> band.get(row, column), "not stored");
            continue;
          }
          int place = above + i - j + j * leading;
          assertEquals(place, band.get(i, j));
          assertEquals(place, band.transposed().get(j, i));
          assertEquals(place, byRows.get(j, i));
          needed = Math.max(needed, place + 1);
        }
      }
      BandMatrix.columnMajor(
          places.slice(ELEMENTS - needed, needed), rows, columns, below, above, leading);
      if (needed > 0) {
        Vector tooShort = places.slice(0, needed - 1);
        assertIllegal(
            () -> BandMatrix.columnMajor(tooShort, rows, columns, below, above, leading),
            "needs " + needed + " elements, but storage has " + (needed - 1));
      }
    }
  }

  @Test
  void packedColumnsLieBackToBack() {
    for (int order = 0; order < 9; order++) {
      Vector storage = places.slice(5, order * (order + 1) / 2);
      Triangle upper = Triangle.packedUpper(storage, order);
      Triangle lower = Triangle.packedLower(storage, order);
      int nextUpper = 5;
      int nextLower = 5;
      for (int j = 0; j < order; j++) {
        for (int i = 0; i <= j; i++) {
          assertEquals(nextUpper, upper.transposed().get(j, i));
          assertEquals(nextUpper++, upper.get(i, j));
        }
        for (int i = j; i < order; i++) {
          assertEquals(nextLower, lower.adjoint().get(j, i));
          assertEquals(nextLower++, lower.get(i, j));
        }
      }
      int tooLarge = order + 1;
      assertIllegal(
          () -> Triangle.packedLower(storage, tooLarge), "storage has " + storage.length());
    }
  }

  @Test
  void badNumbersAreNamed() {
    long vast = 1L << 48;
    assertIllegal(() -> BandMatrix.rowMajor(places, -1, 2, 0, 0, 1), "rows and columns");
    assertIllegal(() -> BandMatrix.rowMajor(places, 2, 2, -1, 0, 1), "below and above");
    assertIllegal(() -> BandMatrix.rowMajor(places, 2, 2, 1, Long.MAX_VALUE, 1), "below and above");
    assertIllegal(() -> BandMatrix.columnMajor(places, 2, 2, 1, 1, 2), "leadingDimension", "= 3");
    assertIllegal(
        () -> BandMatrix.columnMajor(places, 2, 2, 0, 0, Long.MAX_VALUE), "leadingDimension");
    assertIllegal(() -> BandMatrix.columnMajor(places, vast, vast, 0, 0, vast), "over 2^48");
    assertIllegal(() -> Triangle.packedUpper(places, -1), "order", "-1");
    for (long order : new long[] {1L << 25, 1L << 32, Long.MAX_VALUE}) {
      assertIllegal(() -> Triangle.packedUpper(places, order), "over 2^48");
    }
    Vector spaced = Vector.strided(places.segment(), F64, 0, 10, 2);
    assertIllegal(() -> Triangle.packedUpper(spaced, 1), "storage must have stride 1");
    assertNullRefused("storage", () -> Triangle.packedLower(null, 1));
    assertNullRefused("storage", () -> BandMatrix.rowMajor(null, 1, 1, 0, 0, 1));
    assertIllegal(() -> zeros(F64, 2, 3).upper(), "square", "2x3");
    assertIllegal(() -> BandMatrix.rowMajor(places, 3, 2, 0, 0, 1).lower(), "square", "3x2");
  }

  @Test
  void aTriangleReachesOnlyWhatItStores() {
    Matrix matrix = Matrix.complexRowMajor(new double[18], 3, 3);
    Triangle lower = matrix.upper().adjoint();
    lower.setComplex(2, 0, new Complex(1, 2));
    lower.set(1, 1, 3);
    assertEquals(new Complex(1, -2), matrix.getComplex(0, 2));
    assertEquals(new Complex(1, -2), lower.conjugated().getComplex(2, 0));
    assertEquals(3, matrix.getComplex(1, 1).real());
    assertFalse(lower.isUpper());
    assertEquals(3, lower.order());
    assertOutside(
        () -> lower.set(0, 1, 1), "(0, 1) is not stored", "Triangle[3x3 COMPLEX_F64, lower");
    assertOutside(() -> lower.unitDiagonal().getComplex(1, 1), "not stored", "unit diagonal");
    assertOutside(() -> lower.getComplex(3, 0), "outside the 3x3");
  }

  @Test
  void aTriangleOfABandKeepsItsHalf() {
    BandMatrix band = BandMatrix.columnMajor(places, 5, 5, 9, 2, 12);
    assertEquals(4, band.below());
    assertEquals(2, band.above());
    assertEquals(band.get(1, 3), band.upper().get(1, 3));
    assertEquals(band.get(4, 0), band.lower().get(4, 0));
    assertOutside(() -> band.upper().get(0, 3), "not stored");
    assertOutside(() -> band.upper().get(1, 0), "not stored");
    assertSays(band.toString(), "BandMatrix[5x5 F64", "4 below and 2 above");
  }

  @Test
  void overlapCountsOnlyStoredElements() {
    int onlyTheRectangleMet = 0;
    for (int round = 0; round < 40_000; round++) {
      View structured = round % 2 == 0 ? someTriangle() : someBand();
      View other = someMatrix(random.nextInt(1, 4), random.nextInt(1, 4)).view();
      boolean shared = placesOf(structured).intersects(placesOf(other));
      assertEquals(shared, Overlap.between(structured, other), () -> structured + " and " + other);
      assertEquals(shared, Overlap.between(other, structured), () -> other + " and " + structured);
      onlyTheRectangleMet += !shared && structured.footprint().mayMeet(other.footprint()) ? 1 : 0;
    }
    assertTrue(onlyTheRectangleMet > 4000, onlyTheRectangleMet + " cases");
  }

  @Test
  @SuppressWarnings("restricted")
  void overlapWithAVastTriangleTakesFewSteps() {
    long n = 1L << 23;
    MemorySegment vast = MemorySegment.ofAddress(8).reinterpret(8 * n * n);
    Matrix square = Matrix.rowMajor(vast, F64, n, n);
    View lower = square.lower().view();
    assertFalse(Overlap.between(lower, square.row(5).slice(6, n - 6).view()));
    assertFalse(Overlap.between(lower, square.slice(0, n / 3, n / 3, n / 2).view()));
    assertTrue(Overlap.between(lower, square.slice(0, n / 3, n / 3 + 1, n / 2).view()));
  }

  private View someTriangle() {
    int order = random.nextInt(1, 8);
    Matrix square = someMatrix(order, order);
    Triangle triangle = random.nextBoolean() ? square.upper() : square.lower();
    return (random.nextBoolean() ? triangle.unitDiagonal() : triangle).view();
  }

  private View someBand() {
    int rows = random.nextInt(1, 8);
    int columns = random.nextInt(1, 8);
    int below = random.nextInt(3);
    int above = random.nextInt(3);
    Vector storage = places.slice(random.nextInt(150, 200), 100);
    BandMatrix band =
        BandMatrix.rowMajor(
            storage, rows, columns, below, above, below + above + random.nextInt(1, 4));
    return rows == columns ? band.lower().unitDiagonal().view() : band.view();
  }

  private Matrix someMatrix(int rows, int columns) {
    return Matrix.strided(
        places.segment(),
        F64,
        random.nextInt(180, 220),
        rows,
        columns,
        random.nextInt(-12, 13),
        random.nextInt(-3, 4));
  }

  private static BitSet placesOf(View view) {
    BitSet found = new BitSet();
    for (long i = 0; i < view.rows(); i++) {
      for (long j = 0; j < view.columns(); j++) {
        if (i - j >= view.topDiagonal() && i - j <= view.bottomDiagonal()) {
          found.set((int) Elements.get(view, i, j));
        }
      }
    }
    return found;
  }
}
