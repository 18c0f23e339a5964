package dev.gatun.internal.generator;

import dev.gatun.internal.generator.GemmShape.Factor;
import dev.gatun.internal.generator.TilePlan.Run;
import dev.gatun.internal.generator.VectorMachine.Scalar;

/**
 * Writes the arithmetic of one tile. It is that of the fixed microkernels, in the same order, so
 * the bits are the same.
 *
 * <p>The first vector registers hold a column of A and an element of B, and afterwards the scalars
 * and a vector of C. The sums follow.
 */
final class TileWriter {
  /** The registers that {@link #update} needs beside the sums. */
  static final int VECTORS_TO_UPDATE = 3;

  private static final int OLD = 0;
  private static final int ALPHA = 1;
  private static final int BETA = 2;

  private final VectorMachine machine;
  private final Run rows;
  private final Run columns;
  private final int firstSum;
  private final int height;

  TileWriter(VectorMachine machine, Run rows, Run columns, int firstSum) {
    this.machine = machine;
    this.rows = rows;
    this.columns = columns;
    this.firstSum = firstSum;
    this.height = Math.ceilDiv(rows.size(), machine.lanes());
  }

  int sums() {
    return height * columns.size();
  }

  void clear() {
    for (int i = 0; i < sums(); i++) {
      machine.zero(firstSum + i);
    }
  }

  /** Adds the product of a column of A and a row of B. A padded A needs no edge. */
  void step(Walker a, boolean isPadded, Walker b, int depth) {
    loadColumn(a, isPadded, depth);
    for (int column = 0; column < columns.size(); column++) {
      addTimes(column, b.register, b.offsetOf(0, columns.start() + column, depth));
    }
  }

  void loadColumn(Walker a, boolean isPadded, int depth) {
    for (int part = 0; part < height; part++) {
      int count = isPadded ? machine.padded(count(part)) : count(part);
      machine.load(part, a.register, a.offsetOf(rowOf(part), 0, depth), count);
    }
  }

  /** Adds the column that was loaded, times an element in memory, to one column of sums. */
  void addTimes(int column, int base, long offset) {
    int factor = height;
    if (height == 1) {
      machine.addProduct(sum(0, column), 0, base, offset, factor, count(0));
      return;
    }
    machine.loadFactor(factor, base, offset, count(0));
    for (int part = 0; part < height; part++) {
      machine.addProduct(sum(part, column), part, factor, count(part));
    }
  }

  /** Reads all of C before it writes any: a load waits for a masked store that covers it. */
  void update(Walker c, Factor alpha, Factor beta) {
    loadScalars(alpha, beta);
    combine(c, alpha, beta);
    store(c);
  }

  void loadScalars(Factor alpha, Factor beta) {
    if (alpha == Factor.OTHER) {
      machine.loadFactor(ALPHA, Scalar.ALPHA, count(0));
    }
    if (beta == Factor.OTHER) {
      machine.loadFactor(BETA, Scalar.BETA, count(0));
    }
  }

  void combine(Walker c, Factor alpha, Factor beta) {
    for (int column = 0; column < columns.size(); column++) {
      for (int part = 0; part < height; part++) {
        combine(c, part, column, alpha, beta);
      }
    }
  }

  void store(Walker c) {
    for (int column = 0; column < columns.size(); column++) {
      for (int part = 0; part < height; part++) {
        machine.store(sum(part, column), c.register, offsetIn(c, part, column), count(part));
      }
    }
  }

  private void combine(Walker c, int part, int column, Factor alpha, Factor beta) {
    int sum = sum(part, column);
    int count = count(part);
    if (beta == Factor.ZERO) {
      if (alpha == Factor.OTHER) {
        machine.scale(sum, ALPHA, count);
      }
      return;
    }
    machine.load(OLD, c.register, offsetIn(c, part, column), count);
    if (beta == Factor.OTHER) {
      machine.scale(OLD, BETA, count);
    }
    if (alpha == Factor.OTHER) {
      machine.scaleAndAdd(sum, ALPHA, OLD, count);
    } else {
      machine.add(sum, OLD, count);
    }
  }

  private long offsetIn(Walker c, int part, int column) {
    return c.offsetOf(rowOf(part), columns.start() + column, 0);
  }

  private int sum(int part, int column) {
    return firstSum + column * height + part;
  }

  private int rowOf(int part) {
    return rows.start() + part * machine.lanes();
  }

  private int count(int part) {
    return Math.min(machine.lanes(), rows.size() - part * machine.lanes());
  }
}
