package dev.gatun.internal.generator;

import dev.gatun.internal.generator.TilePlan.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Cuts a sparse product into tiles. A tile is a strip of the dense operands, a few vectors wide,
 * and a group of the operator's rows, whose sums fill the registers. It loads each row of B once,
 * so rows that share columns are put in one group, wherever they lie.
 */
final class SparsePlan {
  /** Some rows, and the columns in which any of them has an entry. */
  record Group(List<Integer> rows, BitSet columns) {}

  /** Like strips, whose sums start at this register. */
  record Strips(Run run, int firstSum, List<Group> groups) {}

  /** A longer loop is decoded anew at each turn. */
  private static final int MOST_INSTRUCTIONS_CACHED = 4096;

  private final SparsePattern pattern;
  private final int lanes;
  private final int registers;
  private final List<List<Integer>> rowsOfColumn = new ArrayList<>();
  private final List<List<Group>> groupsByWidth = new ArrayList<>();

  private SparsePlan(SparsePattern pattern, int lanes, int registers) {
    this.pattern = pattern;
    this.lanes = lanes;
    this.registers = registers;
    for (int column = 0; column < pattern.columns(); column++) {
      rowsOfColumn.add(new ArrayList<>());
    }
    for (int row = 0; row < pattern.rows(); row++) {
      for (int entry = pattern.start(row); entry < pattern.start(row + 1); entry++) {
        rowsOfColumn.get(pattern.column(entry)).add(row);
      }
    }
  }

  /** Returns the strips that cover {@code n} columns of the dense operands soonest. */
  static List<Strips> of(SparsePattern pattern, int n, int lanes, int registers, int mostVectors) {
    return new SparsePlan(pattern, lanes, registers).cover(n, mostVectors);
  }

  private List<Strips> cover(int n, int mostVectors) {
    List<Strips> best = List.of();
    double least = Double.POSITIVE_INFINITY;
    for (int vectors = 1; vectors <= Math.min(mostVectors, Math.ceilDiv(n, lanes)); vectors++) {
      groupsByWidth.add(group((registers - firstSum(vectors)) / vectors));
      int size = Math.min(vectors * lanes, n);
      List<Strips> plan = new ArrayList<>(List.of(strips(new Run(0, size, n / size))));
      if (n % size != 0) {
        plan.add(strips(new Run(n - n % size, n % size, 1)));
      }
      double cycles = 0;
      for (Strips strips : plan) {
        cycles += strips.run().count() * cycles(strips);
      }
      if (cycles <= least) {
        least = cycles;
        best = plan;
      }
    }
    return best;
  }

  private Strips strips(Run run) {
    int vectors = Math.ceilDiv(run.size(), lanes);
    return new Strips(run, firstSum(vectors), groupsByWidth.get(vectors - 1));
  }

  /** Below the sums are a row of B and a value. */
  private static int firstSum(int vectors) {
    return Math.max(vectors + 1, TileWriter.VECTORS_TO_UPDATE);
  }

  /** A rough count. A load of B counts twice, since an array's vectors straddle cache lines. */
  private double cycles(Strips strips) {
    int vectors = Math.ceilDiv(strips.run().size(), lanes);
    int loadsOfB = 0;
    for (Group group : strips.groups()) {
      loadsOfB += vectors * group.columns().cardinality();
    }
    int fmas = vectors * pattern.entries();
    int instructions = fmas + loadsOfB + pattern.entries();
    double perCycle = instructions <= MOST_INSTRUCTIONS_CACHED ? 8 : 2;
    return Math.max(fmas, pattern.entries() + 2 * loadsOfB) / 2.0 + instructions / perCycle;
  }

  /** Each group starts with the first row left, and adds that which shares most of its columns. */
  private List<Group> group(int mostRows) {
    List<Group> groups = new ArrayList<>();
    BitSet left = new BitSet();
    left.set(0, pattern.rows());
    int[] shared = new int[pattern.rows()];
    for (int toMake = Math.ceilDiv(pattern.rows(), mostRows); toMake > 0; toMake--) {
      Group group = new Group(new ArrayList<>(), new BitSet());
      Arrays.fill(shared, 0);
      for (int toAdd = Math.ceilDiv(left.cardinality(), toMake); toAdd > 0; toAdd--) {
        int best = left.nextSetBit(0);
        for (int row = best; row >= 0; row = left.nextSetBit(row + 1)) {
          best = shared[row] > shared[best] ? row : best;
        }
        left.clear(best);
        add(best, group, shared);
      }
      groups.add(group);
    }
    return groups;
  }

  private void add(int row, Group group, int[] shared) {
    group.rows().add(row);
    for (int entry = pattern.start(row); entry < pattern.start(row + 1); entry++) {
      int column = pattern.column(entry);
      if (!group.columns().get(column)) {
        group.columns().set(column);
        for (int other : rowsOfColumn.get(column)) {
          shared[other]++;
        }
      }
    }
  }
}
