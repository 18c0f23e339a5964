package dev.gatun.internal.generator;

import dev.gatun.internal.generator.TilePlan.Run;
import dev.gatun.internal.generator.Walker.Axis;
import java.util.ArrayList;
import java.util.List;

/**
 * Fetches a later entry's operands while a tile is computed. One with few gaps is fetched from end
 * to end at an even pace, since bursts stall. Of any other, a tile fetches the part that it is
 * using of its own.
 */
final class Prefetcher {
  private static final int LINE = 64;

  /** An entry that is larger would push the one at work out of the first cache. */
  private static final int MOST_BYTES_TO_FIRST_CACHE = 16 * 1024;

  /** A later operand, whose elements lie along these two axes. */
  private record Later(Walker walker, Axis first, Axis second) {}

  private final VectorMachine machine;
  private final GemmShape shape;
  private final List<Later> streamed = new ArrayList<>();
  private final List<Later> mirrored = new ArrayList<>();
  private final List<Walker> walkers = new ArrayList<>();
  private final int cache;

  private Prefetcher(VectorMachine machine, GemmShape shape, boolean mayStream, Later... operands) {
    this.machine = machine;
    this.shape = shape;
    long bytes = 0;
    for (Later operand : operands) {
      bytes += bytes(operand);
      boolean ascends =
          operand.walker.stride(operand.first) > 0 && operand.walker.stride(operand.second) > 0;
      if (mayStream && ascends && span(operand) <= 2 * bytes(operand)) {
        streamed.add(operand);
      } else {
        mirrored.add(operand);
        walkers.add(operand.walker);
      }
    }
    cache = bytes <= MOST_BYTES_TO_FIRST_CACHE ? 1 : 2;
  }

  static Prefetcher ofBatch(VectorMachine machine, GemmShape shape, Walker a, Walker b, Walker c) {
    return new Prefetcher(
        machine, shape, true, left(a), right(b), new Later(c, Axis.ROW, Axis.COLUMN));
  }

  /** A tile walks over all the entries, so it is the next to need only its own part of each. */
  static Prefetcher ofReduction(VectorMachine machine, GemmShape shape, Walker a, Walker b) {
    return new Prefetcher(machine, shape, false, left(a), right(b));
  }

  /** Returns those that the loops must move. */
  List<Walker> walkers() {
    return walkers;
  }

  /** Writes the fetches that go with these steps of a tile. */
  void fetch(Run rows, Run columns, Run steps) {
    long work = (long) vectors(rows.size()) * columns.size() * steps.size();
    long allWork = vectors((int) shape.m()) * shape.n() * shape.k();
    for (Later operand : streamed) {
      stream(operand.walker.register, Math.ceilDiv(span(operand) * work, allWork), work == allWork);
    }
    for (Later operand : mirrored) {
      if (operand.second == Axis.DEPTH) {
        mirror(operand, rows, columns, steps);
      }
    }
  }

  /** Writes those that go with a tile as a whole. */
  void fetch(Run rows, Run columns) {
    for (Later operand : mirrored) {
      if (operand.second != Axis.DEPTH) {
        mirror(operand, rows, columns, new Run(0, 1, 1));
      }
    }
  }

  private void stream(int register, long bytes, boolean isAll) {
    for (long offset = 0; offset < bytes; offset += LINE) {
      machine.prefetch(register, offset, cache);
    }
    if (!isAll) {
      machine.offset(register, register, bytes);
    } else if ((bytes - 1) % LINE >= LINE / 2) {
      // An operand that is not aligned ends on one more line.
      machine.prefetch(register, bytes - 1, cache);
    }
  }

  private void mirror(Later operand, Run rows, Run columns, Run steps) {
    Walker walker = operand.walker;
    long start = walker.offsetOf(rows.start(), columns.start(), steps.start());
    long[] strides = {walker.stride(operand.first), walker.stride(operand.second)};
    int[] counts = {
      (operand.first == Axis.ROW ? rows : columns).size(),
      (operand.second == Axis.DEPTH ? steps : columns).size()
    };
    int inner = Math.abs(strides[0]) <= Math.abs(strides[1]) ? 0 : 1;
    long fetched = start - LINE;
    for (int j = 0; j < counts[1 - inner]; j++) {
      for (int i = 0; i < counts[inner]; i++) {
        long offset = start + j * strides[1 - inner] + i * strides[inner];
        if (Math.abs(offset - fetched) >= LINE) {
          machine.prefetch(walker.register, offset, cache);
          fetched = offset;
        }
      }
    }
  }

  private static Later left(Walker a) {
    return new Later(a, Axis.ROW, Axis.DEPTH);
  }

  private static Later right(Walker b) {
    return new Later(b, Axis.COLUMN, Axis.DEPTH);
  }

  private int vectors(int rows) {
    return Math.ceilDiv(rows, machine.lanes());
  }

  private long bytes(Later operand) {
    return extent(operand.first) * extent(operand.second) * shape.elementBytes();
  }

  private long span(Later operand) {
    return (extent(operand.first) - 1) * operand.walker.stride(operand.first)
        + (extent(operand.second) - 1) * operand.walker.stride(operand.second)
        + shape.elementBytes();
  }

  private long extent(Axis axis) {
    return axis == Axis.ROW ? shape.m() : axis == Axis.COLUMN ? shape.n() : shape.k();
  }
}
