package dev.gatun.internal.generator;

import dev.gatun.internal.generator.TilePlan.Band;
import dev.gatun.internal.generator.TilePlan.Run;
import dev.gatun.internal.generator.Walker.Axis;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the loops of a product: over a table's entries, over tiles, and along k. */
final class GemmWriter {
  // Pointer registers. The first nine cost nothing to use, and a single product needs only them.
  private static final int A = 0;
  private static final int B = 1;
  private static final int C = 2;
  private static final int ROW_COUNTER = 3;
  private static final int COLUMN_COUNTER = 4;
  private static final int DEPTH_COUNTER = 5;
  private static final int PANEL = 6;
  private static final int ENTRY = 7;
  private static final int TABLE_END = 8;
  private static final int NEXT_A = 9;
  private static final int NEXT_B = 10;
  private static final int NEXT_C = 11;
  // A reduction has no next C. Its A and B are offsets, which it adds to each entry's addresses.
  private static final int TABLE = NEXT_C;
  private static final int ENTRY_A = 12;
  private static final int ENTRY_B = 13;

  // As in gatun.h.
  private static final int ENTRY_BYTES = 3 * Long.BYTES;
  private static final int HINT_ENTRIES = 8;

  /** A tile's steps are all written out if they have this many multiply-adds or fewer. */
  private static final int MOST_UNROLLED = 192;

  private static final int STEPS_PER_TURN = 4;
  private static final int BYTES_AHEAD = 4096;

  private final VectorMachine machine;
  private final GemmShape shape;
  private final Kind kind;
  private final Walker a;
  private final Walker b;
  private final Walker c;
  private final @Nullable PanelWriter panels;

  private GemmWriter(VectorMachine machine, GemmShape shape, Kind kind, boolean isSwapped) {
    this.machine = machine;
    this.shape = shape;
    this.kind = kind;
    long size = shape.elementBytes();
    a = new Walker(isSwapped ? B : A, size * shape.a().row(), 0, size * shape.a().column());
    b = new Walker(isSwapped ? A : B, 0, size * shape.b().column(), size * shape.b().row());
    c = new Walker(C, size, size * shape.c().column(), 0);
    panels =
        shape.a().row() == 1
            ? null
            : new PanelWriter(machine, (int) shape.k(), PANEL, DEPTH_COUNTER);
  }

  static boolean canWrite(GemmShape shape) {
    return shape.isWithinLimits()
        && (shape.suitsColumnVectors() || shape.transposed().suitsColumnVectors());
  }

  /** Returns the code of a product that it {@link #canWrite}. */
  static byte[] write(VectorMachine machine, GemmShape shape, Kind kind) {
    GemmShape swapped = shape.transposed();
    boolean swaps =
        !shape.suitsColumnVectors()
            || (swapped.suitsColumnVectors()
                && plan(machine, swapped, kind).cycles() < plan(machine, shape, kind).cycles());
    return new GemmWriter(machine, swaps ? swapped : shape, kind, swaps).write();
  }

  private byte[] write() {
    if (kind == Kind.SINGLE) {
      int shift = Integer.numberOfTrailingZeros(shape.elementBytes());
      for (int operand = A; operand <= C; operand++) {
        machine.index(operand, operand, operand + 3, shift);
      }
      writeTiles(null);
      return machine.finish(6);
    }
    int table = kind.reduces() ? TABLE : ENTRY;
    machine.offset(table, 0, 0);
    machine.index(TABLE_END, 1, 1, 1);
    machine.index(TABLE_END, table, TABLE_END, 3);
    if (!kind.reduces()) {
      writeBatch();
    } else {
      machine.loadPointer(C, TABLE, C * Long.BYTES);
      machine.set(A, 0);
      machine.set(B, 0);
      writeTiles(null);
    }
    return machine.finish(2);
  }

  private static TilePlan plan(VectorMachine machine, GemmShape shape, Kind kind) {
    // A reduction copies each entry's panel while it holds the sums.
    boolean copies = kind.reduces() && shape.a().row() != 1;
    int spare = copies ? PanelWriter.VECTORS : TileWriter.VECTORS_TO_UPDATE;
    int registers = machine.vectors((int) shape.m() % machine.lanes());
    return TilePlan.of(shape, new TilePlan.Resources(machine.lanes(), registers, spare));
  }

  private void writeBatch() {
    int again = machine.label();
    for (int operand = A; operand <= C; operand++) {
      machine.loadPointer(operand, ENTRY, (long) operand * Long.BYTES);
    }
    writeTiles(
        kind.prefetches()
            ? Prefetcher.ofBatch(machine, shape, next(a, NEXT_A), next(b, NEXT_B), next(c, NEXT_C))
            : null);
    endEntry(again);
  }

  /** Loads the address of an operand that comes a few entries later. */
  private Walker next(Walker operand, int register) {
    long bytes = (shape.m() + shape.n()) * shape.k() * shape.elementBytes();
    long entries = Math.clamp(BYTES_AHEAD / bytes, 1, HINT_ENTRIES);
    machine.loadPointer(
        register, ENTRY, entries * ENTRY_BYTES + (long) operand.register * Long.BYTES);
    return operand.twin(register);
  }

  private void endEntry(int again) {
    machine.offset(ENTRY, ENTRY, ENTRY_BYTES);
    machine.jumpUnlessEqual(ENTRY, TABLE_END, again);
  }

  private void writeTiles(@Nullable Prefetcher prefetcher) {
    List<Walker> walkers = new ArrayList<>(List.of(a, b, c));
    if (prefetcher != null) {
      walkers.addAll(prefetcher.walkers());
    }
    for (Band band : plan(machine, shape, kind).bands()) {
      Run rows = band.rows();
      Loop down = new Loop(machine, Axis.ROW, rows, ROW_COUNTER, walkers);
      if (panels != null && !kind.reduces()) {
        panels.copy(a, rows);
      }
      for (Run columns : band.columns()) {
        // Short offsets make short instructions.
        for (Walker walker : walkers) {
          walker.move(machine, walker.offsetOf(rows.start(), columns.start(), 0));
        }
        Loop across = new Loop(machine, Axis.COLUMN, columns, COLUMN_COUNTER, walkers);
        TileWriter tile = new TileWriter(machine, rows, columns, band.firstSum());
        tile.clear();
        if (kind.reduces()) {
          writeEntries(tile, rows, columns);
        } else {
          writeSteps(tile, rows, columns, a, b, prefetcher);
        }
        if (prefetcher != null) {
          prefetcher.fetch(rows, columns);
        }
        tile.update(c, shape.alpha(), shape.beta());
        across.end();
      }
      down.end();
    }
  }

  /** Adds every entry's product to one tile. */
  private void writeEntries(TileWriter tile, Run rows, Run columns) {
    machine.offset(ENTRY, TABLE, 0);
    int again = machine.label();
    Walker entryA = a.twin(ENTRY_A);
    Walker entryB = b.twin(ENTRY_B);
    machine.loadPointer(ENTRY_A, ENTRY, (long) a.register * Long.BYTES);
    machine.loadPointer(ENTRY_B, ENTRY, (long) b.register * Long.BYTES);
    machine.index(ENTRY_A, ENTRY_A, a.register, 0);
    machine.index(ENTRY_B, ENTRY_B, b.register, 0);
    Prefetcher prefetcher = null;
    if (kind.prefetches()) {
      prefetcher = Prefetcher.ofReduction(machine, shape, next(a, NEXT_A), next(b, NEXT_B));
      machine.index(NEXT_A, NEXT_A, a.register, 0);
      machine.index(NEXT_B, NEXT_B, b.register, 0);
    }
    if (panels != null) {
      panels.copy(entryA, rows);
    }
    writeSteps(tile, rows, columns, entryA, entryB, prefetcher);
    endEntry(again);
  }

  private void writeSteps(
      TileWriter tile,
      Run rows,
      Run columns,
      Walker left,
      Walker right,
      @Nullable Prefetcher next) {
    Walker source = panels == null ? left : panels.open(rows);
    List<Walker> walkers = new ArrayList<>(List.of(source, right));
    if (next != null) {
      walkers.addAll(next.walkers());
    }
    int depth = (int) shape.k();
    int turn = depth * tile.sums() <= MOST_UNROLLED ? depth : Math.min(depth, STEPS_PER_TURN);
    Run turns = new Run(0, turn, depth / turn);
    Run rest = new Run(depth - depth % turn, depth % turn, 1);
    for (Run steps : List.of(turns, rest)) {
      Loop loop = new Loop(machine, Axis.DEPTH, steps, DEPTH_COUNTER, walkers);
      if (next != null && steps.size() > 0) {
        next.fetch(rows, columns, steps);
      }
      for (int step = 0; step < steps.size(); step++) {
        tile.step(source, panels != null, right, steps.start() + step);
      }
      loop.end();
    }
  }
}
