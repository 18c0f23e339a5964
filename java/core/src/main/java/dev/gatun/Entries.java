package dev.gatun;

import dev.gatun.internal.BatchOperand;
import dev.gatun.internal.ProductLoop;
import java.util.List;

/** What lies behind a {@link Batch}. */
abstract sealed class Entries implements ProductLoop.Operand
    permits ShiftedEntries, SeparateEntries {
  private final View model;
  private final long count;
  private final Findings findings;

  Entries(View model, long count, Findings findings) {
    this.model = model;
    this.count = count;
    this.findings = findings;
  }

  /** A view with the shape and the type of every entry. */
  final View model() {
    return model;
  }

  final long count() {
    return count;
  }

  /** Whether there is no element in any entry. */
  final boolean isEmpty() {
    return count == 0 || model.footprint().isEmpty();
  }

  final Findings findings() {
    return findings;
  }

  abstract View get(long index);

  abstract Entries transposed();

  /** Checks that every entry can be read now, by this thread. */
  abstract void checkInput(String name);

  /** Checks that each entry by itself could be an output. */
  abstract void checkWritable(String name);

  /** See {@link MappedFiles#claimRoom}. */
  abstract void claimRoom(String name);

  /** Returns false if no entry can share a byte with the footprint. */
  abstract boolean mayMeet(Footprint other);

  /** Returns the entries in groups of one layout. The batch must not be empty. */
  abstract List<Layer> layers();

  static String nameOf(String batch, long index) {
    return "entry " + index + " of " + batch;
  }

  static BatchOperand alone(View view) {
    return BatchOperand.single(
        view.origin(), view.form(), view.nativeRowStride(), view.nativeColumnStride());
  }
}
