package dev.gatun.internal.generator;

import java.util.ArrayList;
import java.util.List;

/**
 * Cuts C into tiles whose sums fit in registers. It knows no instruction. Tiles are of near-equal
 * size, since a thin last one has too few sums to hide the latency of a multiply-add.
 *
 * @param cycles a rough cost, for comparing plans
 */
record TilePlan(List<Band> bands, double cycles) {
  /** The stack that a panel of A may take, well within what a JVM guarantees to native code. */
  static final int MOST_PANEL_BYTES = 8 * 1024;

  private static final int MOST_VECTORS_DOWN = 8;
  private static final double FMA_LATENCY = 4;
  private static final double CYCLES_PER_TILE = 8;

  /** {@code count} pieces of one size, from {@code start} on. */
  record Run(int start, int size, int count) {}

  /** Rows of tiles that are alike. Their sums are in the registers from {@code firstSum} on. */
  record Band(Run rows, int firstSum, List<Run> columns) {}

  /**
   * What the plan may use.
   *
   * @param leastSpare how many of the registers are not for sums, however low the tile
   */
  record Resources(int lanes, int registers, int leastSpare) {}

  static TilePlan of(GemmShape shape, Resources resources) {
    int vectors = Math.ceilDiv((int) shape.m(), resources.lanes());
    long tallest = Math.min(vectors, MOST_VECTORS_DOWN);
    if (shape.a().row() != 1) {
      long vectorBytes = (long) resources.lanes() * shape.elementBytes();
      tallest = Math.min(tallest, MOST_PANEL_BYTES / (shape.k() * vectorBytes));
    }
    TilePlan best = withHeight(shape, resources, 1);
    for (int height = 2; height <= tallest && 2 * height < resources.registers(); height++) {
      TilePlan plan = withHeight(shape, resources, height);
      best = plan.cycles <= best.cycles ? plan : best;
    }
    return best;
  }

  /** Cuts a length into the fewest pieces of at most {@code most}, which differ by 1 at most. */
  static List<Run> share(int length, int most) {
    int pieces = Math.ceilDiv(length, most);
    int small = length / pieces;
    int large = length % pieces;
    Run rest = new Run(large * (small + 1), small, pieces - large);
    return large == 0 ? List.of(rest) : List.of(new Run(0, small + 1, large), rest);
  }

  private static TilePlan withHeight(GemmShape shape, Resources resources, int most) {
    List<Band> bands = new ArrayList<>();
    double cycles = 0;
    for (Run rows : shareRows((int) shape.m(), resources.lanes(), most)) {
      int height = Math.ceilDiv(rows.size(), resources.lanes());
      // A column of A, and an element of B.
      int spare = Math.max(height + 1, resources.leastSpare());
      List<Run> columns = share((int) shape.n(), (resources.registers() - spare) / height);
      bands.add(new Band(rows, spare, columns));
      for (Run run : columns) {
        cycles += rows.count() * run.count() * tileCycles(height, run.size(), shape.k());
      }
      if (shape.a().row() != 1) {
        cycles += (double) rows.count() * rows.size() * shape.k() / 2;
      }
    }
    return new TilePlan(bands, cycles);
  }

  /** Shares whole vectors, and then takes the edge off the last band. */
  private static List<Run> shareRows(int m, int lanes, int most) {
    List<Run> runs = new ArrayList<>();
    for (Run vectors : share(Math.ceilDiv(m, lanes), most)) {
      int start = vectors.start() * lanes;
      int size = vectors.size() * lanes;
      int whole = Math.min(vectors.count(), (m - start) / size);
      if (whole > 0) {
        runs.add(new Run(start, size, whole));
      }
      if (whole < vectors.count()) {
        runs.add(new Run(start + whole * size, m - start - whole * size, 1));
      }
    }
    return runs;
  }

  /** Two multiply-adds and two loads a cycle, where a vector of A crosses a line and costs two. */
  private static double tileCycles(int height, int width, long depth) {
    double multiplies = height * width / 2.0;
    double loads = height + width / 2.0;
    double step = Math.max(Math.max(multiplies, loads), FMA_LATENCY) + loads / 16;
    return depth * step + CYCLES_PER_TILE;
  }
}
