package dev.gatun.tensor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Chooses the pairs to contract. A set of indices is the bits of a long. The operands are numbered
 * from 0, and each pair's result takes the next number.
 */
final class EinsumOrder {
  /** The exact search takes 3^n steps. */
  static final int MAX_SEARCHED = 10;

  /** Writing an element and reading it again takes about as long as this many multiply-adds. */
  private static final double COST_OF_ELEMENT = 16;

  /** Keeps sums of sizes finite. */
  private static final double HUGE = 1e200;

  record Pair(int left, int right, long kept) {}

  private record Value(int number, long indices) {}

  /** How a greedy order chooses. Each is far better than the other on some networks. */
  private enum Greed {
    SHRINK_MOST,
    COST_LEAST
  }

  private final long[] extents;
  private final long output;
  private final int operands;
  private final List<Value> left = new ArrayList<>();
  private final List<Pair> pairs = new ArrayList<>();
  private double cost;

  private EinsumOrder(long[] inputs, long output, long[] extents, Greed greed) {
    this.extents = extents;
    this.output = output;
    operands = inputs.length;
    for (long indices : inputs) {
      left.add(new Value(left.size(), indices));
    }
    while (left.size() > MAX_SEARCHED) {
      contractGreedily(greed);
    }
    search();
  }

  /** No index may be in one input alone, unless it is in the output. */
  static List<Pair> of(long[] inputs, long output, long[] extents) {
    EinsumOrder first = new EinsumOrder(inputs, output, extents, Greed.SHRINK_MOST);
    if (inputs.length <= MAX_SEARCHED) {
      return first.pairs;
    }
    EinsumOrder second = new EinsumOrder(inputs, output, extents, Greed.COST_LEAST);
    return second.cost < first.cost ? second.pairs : first.pairs;
  }

  static double size(long indices, long[] extents) {
    double size = 1;
    for (long rest = indices; rest != 0; rest &= rest - 1) {
      size *= (double) extents[Long.numberOfTrailingZeros(rest)];
    }
    return Math.min(size, HUGE);
  }

  private double costOf(long all, long kept) {
    return size(all, extents) + COST_OF_ELEMENT * size(kept, extents);
  }

  private Value contract(Value x, Value y, long kept) {
    cost += costOf(x.indices | y.indices, kept);
    pairs.add(new Pair(x.number, y.number, kept));
    return new Value(operands + pairs.size() - 1, kept);
  }

  private void contractGreedily(Greed greed) {
    long once = 0;
    long twice = 0;
    long thrice = 0;
    double[] sizes = new double[left.size()];
    for (int i = 0; i < sizes.length; i++) {
      long indices = left.get(i).indices;
      thrice |= twice & indices;
      twice |= once & indices;
      once |= indices;
      sizes[i] = size(indices, extents);
    }
    Pair best = new Pair(0, 1, 0);
    double bestScore = Double.POSITIVE_INFINITY;
    boolean bestShares = false;
    for (int j = 1; j < sizes.length; j++) {
      for (int i = 0; i < j; i++) {
        long x = left.get(i).indices;
        long y = left.get(j).indices;
        // An outer product is the last resort.
        boolean shares = (x & y) != 0;
        if (bestShares && !shares) {
          continue;
        }
        long kept = (x | y) & (output | thrice | (twice & (x ^ y)));
        double score =
            greed == Greed.SHRINK_MOST
                ? size(kept, extents) - sizes[i] - sizes[j]
                : costOf(x | y, kept);
        if (score < bestScore || shares != bestShares) {
          best = new Pair(i, j, kept);
          bestScore = score;
          bestShares = shares;
        }
      }
    }
    Value y = left.remove(best.right);
    left.set(best.left, contract(left.get(best.left), y, best.kept));
  }

  /** Finds the cheapest way to contract each subset of what is left, from the smallest up. */
  private void search() {
    int all = (1 << left.size()) - 1;
    long[] unions = new long[all + 1];
    for (int set = 1; set <= all; set++) {
      unions[set] = unions[set & (set - 1)] | left.get(Integer.numberOfTrailingZeros(set)).indices;
    }
    long[] kept = new long[all + 1];
    Arrays.setAll(kept, set -> unions[set] & (output | unions[all ^ set]));
    double[] costs = new double[all + 1];
    int[] splits = new int[all + 1];
    for (int set = 1; set <= all; set++) {
      int others = set & (set - 1);
      costs[set] = others == 0 ? 0 : Double.POSITIVE_INFINITY;
      for (int part = others; part != 0; part = (part - 1) & others) {
        double total = costs[part] + costs[set ^ part];
        if (total < costs[set]) {
          total += costOf(kept[part] | kept[set ^ part], kept[set]);
        }
        if (total < costs[set]) {
          costs[set] = total;
          splits[set] = part;
        }
      }
    }
    follow(all, splits, kept);
  }

  private Value follow(int set, int[] splits, long[] kept) {
    if (splits[set] == 0) {
      return left.get(Integer.numberOfTrailingZeros(set));
    }
    Value x = follow(set ^ splits[set], splits, kept);
    return contract(x, follow(splits[set], splits, kept), kept[set]);
  }
}
