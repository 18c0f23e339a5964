package dev.gatun.internal.generator;

import dev.gatun.internal.generator.TilePlan.Run;
import dev.gatun.internal.generator.Walker.Axis;
import java.util.List;

/**
 * Writes the copy of some rows of A, which are contiguous, to a panel on the stack whose columns
 * are. Each group of a vector is loaded from a row of its own, so only groups are transposed.
 */
final class PanelWriter {
  /** The copy uses this many vector registers, from 0. */
  static final int VECTORS = 5;

  private final VectorMachine machine;
  private final int depth;
  private final int groupLanes;
  private final int pointer;
  private final int counter;

  PanelWriter(VectorMachine machine, int depth, int pointer, int counter) {
    this.machine = machine;
    this.depth = depth;
    this.groupLanes = VectorMachine.GROUP_BYTES / machine.elementBytes;
    this.pointer = pointer;
    this.counter = counter;
  }

  /** Points to the panel of these rows, and returns it as if it were A. */
  Walker open(Run rows) {
    int edge = (rows.size() - 1) % machine.lanes() + 1;
    int columnBytes = (rows.size() - edge + machine.padded(edge)) * machine.elementBytes;
    // Keeps whole vectors aligned.
    if (rows.size() > machine.lanes()) {
      int vectorBytes = machine.lanes() * machine.elementBytes;
      columnBytes = Math.ceilDiv(columnBytes, vectorBytes) * vectorBytes;
    }
    machine.pointToScratch(pointer, columnBytes * depth);
    Walker panel = new Walker(pointer, machine.elementBytes, 0, columnBytes);
    panel.wasMoved((long) rows.start() * machine.elementBytes);
    return panel;
  }

  /** Afterwards a vector of the panel can be loaded with all the lanes of its register. */
  void copy(Walker a, Run rows) {
    Walker panel = open(rows);
    if (depth < groupLanes) {
      copyByElements(a, panel, rows);
      return;
    }
    Run blocks = new Run(0, groupLanes, depth / groupLanes);
    Loop loop = new Loop(machine, Axis.DEPTH, blocks, counter, List.of(a, panel));
    copyBlock(a, panel, rows, 0);
    loop.end();
    if (depth % groupLanes != 0) {
      // Overlaps the block before it.
      copyBlock(a, panel, rows, depth - groupLanes);
    }
  }

  private void copyByElements(Walker a, Walker panel, Run rows) {
    int end = rows.start() + rows.size();
    int last = end - 1 - (rows.size() - 1) % machine.lanes();
    int edge = machine.padded(end - last);
    machine.zero(1);
    for (int step = 0; step < depth; step++) {
      // What the stack held in the unused lanes might be subnormal, and slow.
      machine.store(1, pointer, panel.offsetOf(last, 0, step), edge);
      for (int row = rows.start(); row < end; row++) {
        machine.load(0, a.register, a.offsetOf(row, 0, step), 1);
        machine.store(0, pointer, panel.offsetOf(row, 0, step), 1);
      }
    }
  }

  private void copyBlock(Walker a, Walker panel, Run rows, int step) {
    int end = rows.start() + rows.size();
    for (int top = rows.start(); top < end; top += machine.lanes()) {
      int count = Math.min(machine.lanes(), end - top);
      for (int row = 0; row < Math.max(count, groupLanes); row++) {
        long offset = a.offsetOf(top + Math.min(row, count - 1), 0, step);
        machine.loadGroup(row % groupLanes, row / groupLanes, a.register, offset);
      }
      int lanes = machine.padded(count);
      if (groupLanes == 2) {
        storePair(0, 1, panel, top, step, lanes);
      } else {
        machine.interleave(4, 0, 1, Float.BYTES, false, lanes);
        machine.interleave(1, 0, 1, Float.BYTES, true, lanes);
        machine.interleave(0, 2, 3, Float.BYTES, false, lanes);
        machine.interleave(3, 2, 3, Float.BYTES, true, lanes);
        storePair(4, 0, panel, top, step, lanes);
        storePair(1, 3, panel, top, step + 2, lanes);
      }
    }
  }

  /** Stores two columns, which are the low and the high halves of two vectors' groups. */
  private void storePair(int first, int second, Walker panel, int top, int step, int lanes) {
    for (int half = 0; half < 2; half++) {
      machine.interleave(2, first, second, Double.BYTES, half == 1, lanes);
      machine.store(2, pointer, panel.offsetOf(top, 0, step + half), lanes);
    }
  }
}
