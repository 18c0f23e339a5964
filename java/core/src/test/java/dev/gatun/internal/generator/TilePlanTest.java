package dev.gatun.internal.generator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.internal.generator.TilePlan.Band;
import dev.gatun.internal.generator.TilePlan.Resources;
import dev.gatun.internal.generator.TilePlan.Run;
import java.util.IntSummaryStatistics;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TilePlanTest {
  @ParameterizedTest
  @CsvSource({"8, 32, 3", "16, 32, 5", "4, 15, 3", "8, 15, 5", "4, 16, 3", "2, 32, 3"})
  void tilesCoverTheOutputFitTheRegistersAndAreNearEqual(int lanes, int registers, int spare) {
    for (int m = 1; m <= 150; m++) {
      for (int n = 1; n <= 70; n++) {
        GemmShape shape = GemmShape.of(8, m, n, 9, 1, 1, m, 1, 9, 0, 1, m);
        List<Band> bands = TilePlan.of(shape, new Resources(lanes, registers, spare)).bands();
        assertShares(m, lanes, bands.stream().map(Band::rows).toList());
        for (Band band : bands) {
          assertShares(n, 1, band.columns());
          int height = Math.ceilDiv(band.rows().size(), lanes);
          int sums = height * band.columns().getFirst().size();
          assertTrue(band.firstSum() > height && band.firstSum() >= spare, band::toString);
          assertTrue(band.firstSum() + sums <= registers, band::toString);
        }
      }
    }
  }

  private static void assertShares(int length, int unit, List<Run> runs) {
    int next = 0;
    IntSummaryStatistics sizes = new IntSummaryStatistics();
    for (Run run : runs) {
      assertEquals(next, run.start(), runs::toString);
      assertTrue(run.size() > 0 && run.count() > 0 && next % unit == 0, runs::toString);
      next += run.size() * run.count();
      sizes.accept(Math.ceilDiv(run.size(), unit));
    }
    assertEquals(length, next, runs::toString);
    assertTrue(sizes.getMax() - sizes.getMin() <= 1, runs::toString);
  }
}
