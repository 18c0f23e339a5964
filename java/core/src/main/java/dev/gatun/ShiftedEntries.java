package dev.gatun;

import dev.gatun.internal.BatchOperand;
import dev.gatun.internal.Lending;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Entries that are one view moved about its segment, by a stride or by a list of offsets. */
final class ShiftedEntries extends Entries {
  /** Bounds the memory that sorting a layer takes. */
  private static final int MOST_IN_LAYER = 1 << 22;

  /**
   * How far each entry lies from the model, in elements.
   *
   * @param lowest the index of the entry that lies lowest
   * @param highest the index of the one that lies highest
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared, and never handed out
  private record Shifts(long stride, long @Nullable [] offsets, long lowest, long highest) {
    long of(long index) {
      return offsets == null ? index * stride : offsets[(int) index];
    }
  }

  private static final Shifts NONE = new Shifts(0, null, 0, 0);

  private final Shifts shifts;
  private final BatchOperand operand;
  private final View highest;
  private final long start;
  private final long end;

  private ShiftedEntries(View model, long count, Shifts shifts, Findings findings) {
    super(model, count, findings);
    this.shifts = shifts;
    long[] offsets = shifts.offsets();
    operand =
        new BatchOperand(
            model.origin(),
            model.form(),
            model.nativeRowStride(),
            model.nativeColumnStride(),
            shifts.stride(),
            offsets == null ? MemorySegment.NULL : MemorySegment.ofArray(offsets));
    highest = moved(model, shifts.of(shifts.highest()));
    start = model.footprint().start() + shifts.of(shifts.lowest()) * model.type().byteSize();
    end = count == 0 ? start : highest.footprint().end();
  }

  static ShiftedEntries strided(View first, long count, long stride) {
    if (count < 0 || count > Segments.MAX_ELEMENTS) {
      throw new IllegalArgumentException("count must be from 0 to 2^48, but is " + count);
    }
    if (count <= 1 || stride == 0 || first.footprint().isEmpty()) {
      return new ShiftedEntries(first, count, NONE, new Findings());
    }
    // The quotient has no sign, and is 0 for a stride whose size overflows.
    long lastInside = (stride < 0 ? -roomBefore(first) : roomAfter(first)) / stride;
    if (lastInside < count - 1) {
      throw outside(first, lastInside + 1, "with a stride of " + stride, stride < 0);
    }
    Shifts shifts =
        new Shifts(stride, null, stride < 0 ? count - 1 : 0, stride < 0 ? 0 : count - 1);
    return new ShiftedEntries(first, count, shifts, new Findings());
  }

  /** Keeps the array, which no one else may have. */
  static ShiftedEntries listed(View first, long[] offsets) {
    if (offsets.length == 0 || first.footprint().isEmpty()) {
      return new ShiftedEntries(first, offsets.length, NONE, new Findings());
    }
    long least = -roomBefore(first);
    long most = roomAfter(first);
    int lowest = 0;
    int highest = 0;
    for (int i = 0; i < offsets.length; i++) {
      long offset = offsets[i];
      if (offset < least || offset > most) {
        throw outside(first, i, "at offset " + offset, offset < 0);
      }
      lowest = offset < offsets[lowest] ? i : lowest;
      highest = offset > offsets[highest] ? i : highest;
    }
    Shifts shifts = new Shifts(0, offsets, lowest, highest);
    return new ShiftedEntries(first, offsets.length, shifts, new Findings());
  }

  BatchOperand operand() {
    return operand;
  }

  boolean isStrided() {
    return shifts.offsets() == null;
  }

  /** The size of the stride between entries, or 0 if they are listed. */
  long stride() {
    return Math.abs(shifts.stride());
  }

  /** The address of the lowest byte of any entry. */
  long start() {
    return start;
  }

  @Override
  View get(long index) {
    return moved(model(), shifts.of(index));
  }

  @Override
  Entries transposed() {
    return new ShiftedEntries(model().transposed(), count(), shifts, findings());
  }

  @Override
  void checkInput(String name) {
    Operands.checkInput(name, highest, this);
  }

  @Override
  void checkWritable(String name) {
    Operands.checkWritable(name, highest);
  }

  @Override
  void claimRoom(String name) {
    if (!model().footprint().isMapped() || isEmpty()) {
      return;
    }
    long elements = model().rows() * model().columns();
    DType type = model().type();
    if (end - start == count() * elements * type.byteSize()) {
      // The entries are apart, so they fill the whole stretch.
      long first = (start - model().segment().address()) / type.byteSize();
      MappedFiles.claimRoom(
          name, View.general(model().segment(), type, first, count() * elements, 1, 1, 1));
      return;
    }
    for (long i = 0; i < count(); i++) {
      MappedFiles.claimRoom(name, get(i));
    }
  }

  @Override
  boolean mayMeet(Footprint other) {
    return model().footprint().mayShareMemory(other)
        && Math.max(start, other.start()) < Math.min(end, other.end());
  }

  boolean mayMeet(ShiftedEntries other) {
    return model().footprint().mayShareMemory(other.model().footprint())
        && Math.max(start, other.start) < Math.min(end, other.end);
  }

  @Override
  List<Layer> layers() {
    // A view that only repeats itself counts twice, which is enough to find that out.
    long distinct = isStrided() && stride() == 0 ? Math.min(count(), 2) : count();
    long origin = model().footprint().start();
    int size = model().type().byteSize();
    List<Layer> layers = new ArrayList<>();
    for (long done = 0; done < distinct; done += MOST_IN_LAYER) {
      long first = done;
      layers.add(
          new Layer(
              model(),
              (int) Math.min(MOST_IN_LAYER, distinct - first),
              i -> origin + shifts.of(first + i) * size,
              i -> first + i));
    }
    return layers;
  }

  @Override
  public BatchOperand entry(long index) {
    View model = model();
    long place = (model.offset() + shifts.of(index)) * model.type().byteSize();
    return BatchOperand.single(
        model.segment().asSlice(place), model.form(), operand.rowStride(), operand.columnStride());
  }

  @Override
  public void checkOpen() {
    Lending.checkOpen(model().segment());
  }

  @Override
  public String toString() {
    return ("Batch[" + count() + " of " + model())
        + (isStrided() ? ", stride " + shifts.stride() + "]" : ", at listed offsets]");
  }

  private static View moved(View view, long shift) {
    return shift == 0
        ? view
        : View.of(
            view.segment(),
            view.type(),
            view.offset() + shift,
            view.rows(),
            view.columns(),
            view.rowStride(),
            view.columnStride(),
            view.form(),
            view.rows(),
            view.columns());
  }

  private static long roomBefore(View view) {
    return (view.footprint().start() - view.segment().address()) / view.type().byteSize();
  }

  private static long roomAfter(View view) {
    long used = (view.footprint().end() - view.segment().address()) / view.type().byteSize();
    return Math.min(available(view), Segments.MAX_ELEMENTS - 1) - used;
  }

  private static long available(View view) {
    return view.segment().byteSize() / view.type().byteSize();
  }

  private static IllegalArgumentException outside(
      View first, long index, String where, boolean before) {
    return new IllegalArgumentException(
        ("entry " + index + ", " + where + " from " + first + ", ")
            + (before ? "starts before element 0" : "ends past the last element")
            + (" of its memory, which has " + available(first) + " elements"));
  }
}
