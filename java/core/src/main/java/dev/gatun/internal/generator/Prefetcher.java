package dev.gatun.internal.generator;

import dev.gatun.internal.generator.TilePlan.Run;
import dev.gatun.internal.generator.Walker.Axis;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fetches the parts of a later entry's operands that a tile is using of its own. */
final class Prefetcher {
  private static final int LINE = 64;

  private final VectorMachine machine;
  private final GemmShape shape;
  private final Walker a;
  private final Walker b;
  private final @Nullable Walker c;

  Prefetcher(VectorMachine machine, GemmShape shape, Walker a, Walker b, @Nullable Walker c) {
    this.machine = machine;
    this.shape = shape;
    this.a = a;
    this.b = b;
    this.c = c;
  }

  List<Walker> walkers() {
    return c == null ? List.of(a, b) : List.of(a, b, c);
  }

  void fetchInputs(Run rows, Run columns, Run steps) {
    fetch(a, a.offsetOf(rows.start(), 0, steps.start()), Axis.ROW, rows, Axis.DEPTH, steps);
    fetch(
        b, b.offsetOf(0, columns.start(), steps.start()), Axis.DEPTH, steps, Axis.COLUMN, columns);
  }

  void fetchC(Run rows, Run columns) {
    if (c != null) {
      fetch(c, c.offsetOf(rows.start(), columns.start(), 0), Axis.ROW, rows, Axis.COLUMN, columns);
    }
  }

  private void fetch(Walker operand, long first, Axis inner, Run along, Axis outer, Run across) {
    if (Math.abs(operand.stride(inner)) > Math.abs(operand.stride(outer))) {
      fetch(operand, first, outer, across, inner, along);
      return;
    }
    long fetched = first - LINE;
    long offset = first;
    for (int j = 0; j < across.size(); j++) {
      for (int i = 0; i < along.size(); i++) {
        offset = first + j * operand.stride(outer) + i * operand.stride(inner);
        if (Math.abs(offset - fetched) >= LINE) {
          machine.prefetch(operand.register, offset);
          fetched = offset;
        }
      }
    }
    // An operand that is not aligned ends on one more line.
    boolean isWhole = along.size() == extent(inner) && across.size() == extent(outer);
    if (isWhole && offset - fetched >= LINE / 2) {
      machine.prefetch(operand.register, offset);
    }
  }

  private long extent(Axis axis) {
    return axis == Axis.ROW ? shape.m() : axis == Axis.COLUMN ? shape.n() : shape.k();
  }
}
