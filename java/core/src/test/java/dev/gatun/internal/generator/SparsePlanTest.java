package dev.gatun.internal.generator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What the results of a sparse operator's code do not show. */
class SparsePlanTest {
  @Test
  void rowsThatShareColumnsAreGrouped() {
    // Seven registers hold the sums of four rows.
    List<SparsePlan.Strips> plan = SparsePlan.of(alternating(8), 4, 4, 7, 1);
    assertEquals(
        List.of(List.of(0, 2, 4, 6), List.of(1, 3, 5, 7)),
        plan.getFirst().groups().stream().map(SparsePlan.Group::rows).toList());
  }

  @Test
  void oneCallIsShort() {
    for (int rows : new int[] {1, 100, 2048}) {
      int columns = SparseShape.mostColumns(alternating(rows));
      assertTrue(columns > 0 && (long) columns * rows <= 1 << 18, columns + " columns");
    }
  }

  @Test
  void operatorsShareCodeOnlyIfTheirPatternsAndPlacesAgree() {
    int[] starts = {0, 1, 2};
    int[] both = {0, 1};
    assertEquals(alternating(2), alternating(2));
    assertNotEquals(alternating(2), new SparsePattern(2, starts, both, both));
    assertNotEquals(alternating(2), new SparsePattern(2, starts, new int[2], new int[2]));
    assertNotEquals(alternating(2), new SparsePattern(2, new int[] {0, 2, 2}, both, new int[2]));
  }

  private static SparsePattern alternating(int rows) {
    int[] starts = IntStream.rangeClosed(0, rows).toArray();
    int[] indices = IntStream.range(0, rows).map(row -> row % 2).toArray();
    return new SparsePattern(2, starts, indices, new int[rows]);
  }
}
