package dev.gatun.internal.generator;

import dev.gatun.internal.generator.SparsePlan.Group;
import dev.gatun.internal.generator.SparsePlan.Strips;
import dev.gatun.internal.generator.TilePlan.Run;
import dev.gatun.internal.generator.Walker.Axis;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Writes a sparse operator's code: a loop over strips, in which every entry is written out. Each
 * sum is taken in the order of the columns, as the fixed kernels take it, so the bits are the same.
 *
 * <p>Vectors run along the rows of B and C, so to a {@link Walker} and a {@link TileWriter} this is
 * the transposed product.
 */
final class SparseWriter {
  // Pointer registers.
  private static final int VALUES = 0;
  private static final int B = 1;
  private static final int C = 2;
  private static final int COUNTER = 3;

  private static final int LINE = 64;

  /** Operands of fewer bytes are taken to be in a near cache. */
  private static final long LEAST_BYTES_FETCHED = 1 << 19;

  /** Wider strips leave room for too few rows in a group. */
  private static final int MOST_VECTORS = 3;

  private final VectorMachine machine;
  private final SparseShape shape;
  private final SparsePattern pattern;
  private final Walker b;
  private final Walker c;
  private final boolean prefetches;

  SparseWriter(VectorMachine machine, SparseShape shape) {
    this.machine = machine;
    this.shape = shape;
    this.pattern = shape.pattern();
    long size = shape.elementBytes();
    b = new Walker(B, size, 0, size * shape.ldb());
    c = new Walker(C, size, size * shape.ldc(), 0);
    prefetches =
        pattern.columns() * b.stride(Axis.DEPTH) + pattern.rows() * c.stride(Axis.COLUMN)
            >= LEAST_BYTES_FETCHED;
  }

  byte[] write() {
    int shift = Integer.numberOfTrailingZeros(shape.elementBytes());
    for (int operand = VALUES; operand <= C; operand++) {
      machine.index(operand, operand, operand + 3, shift);
    }
    int registers = machine.vectors(shape.n() % machine.lanes());
    // With a line of each row at a time, this strip and the next stay in the first cache.
    int inLine = LINE / shape.elementBytes() / machine.lanes();
    int most = prefetches ? inLine : Math.max(inLine, MOST_VECTORS);
    for (Strips strips : SparsePlan.of(pattern, shape.n(), machine.lanes(), registers, most)) {
      Loop loop = new Loop(machine, Axis.ROW, strips.run(), COUNTER, List.of(b, c));
      BitSet fetched = new BitSet();
      for (Group group : strips.groups()) {
        writeTile(strips, group, fetched);
      }
      loop.end();
    }
    return machine.finish(6);
  }

  private void writeTile(Strips strips, Group group, BitSet fetched) {
    Run strip = strips.run();
    List<TileWriter> rows = new ArrayList<>();
    int firstSum = strips.firstSum();
    for (int row : group.rows()) {
      TileWriter sums = new TileWriter(machine, strip, new Run(row, 1, 1), firstSum);
      sums.clear();
      firstSum += sums.sums();
      rows.add(sums);
    }
    BitSet columns = group.columns();
    for (int column = columns.nextSetBit(0); column >= 0; column = columns.nextSetBit(column + 1)) {
      rows.getFirst().loadColumn(b, false, column);
      if (!fetched.get(column)) {
        fetched.set(column);
        fetchNext(strip, b, /* column= */ 0, /* depth= */ column);
      }
      for (int i = 0; i < rows.size(); i++) {
        int entry = pattern.find(group.rows().get(i), column);
        if (entry >= 0) {
          rows.get(i).addTimes(0, VALUES, (long) pattern.place(entry) * shape.elementBytes());
        }
      }
    }
    rows.getFirst().loadScalars(shape.alpha(), shape.beta());
    for (TileWriter sums : rows) {
      sums.combine(c, shape.alpha(), shape.beta());
    }
    for (int i = 0; i < rows.size(); i++) {
      rows.get(i).store(c);
      fetchNext(strip, c, group.rows().get(i), 0);
    }
  }

  /** Each row is a stream of its own, and the hardware follows only a few. */
  private void fetchNext(Run strip, Walker operand, int column, int depth) {
    if (prefetches && strip.count() > 1) {
      int last = strip.start() + 2 * strip.size() - 1;
      machine.prefetch(operand.register, operand.offsetOf(last, column, depth), 1);
    }
  }
}
