package dev.gatun;

import dev.gatun.internal.BatchOperand;
import dev.gatun.internal.Lending;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Entries that each have a view of their own. */
final class SeparateEntries extends Entries {
  private static final View SHAPELESS =
      View.general(MemorySegment.ofArray(new byte[0]), DType.F64, 0, 0, 0, 1, 1);

  /** What the entries of a layer have in common. An array is equal only to itself. */
  private record Kind(
      @Nullable Object memory, long down, long downSteps, long across, long acrossSteps) {
    static Kind of(View view) {
      Footprint place = view.footprint();
      // A read-only segment hides its array, so it gets a layer to itself.
      Object memory = place.isNative() || place.array() != null ? place.array() : new Object();
      return new Kind(memory, place.down(), place.downSteps(), place.across(), place.acrossSteps());
    }
  }

  private final View[] views;
  private final BatchOperand[] operands;
  // The entries that each call must look at: one on the heap needs no check.
  private final int[] offHeap;
  private final int firstUnwritable;

  private SeparateEntries(View[] views, Findings findings) {
    super(views.length == 0 ? SHAPELESS : views[0], views.length, findings);
    this.views = views;
    operands = new BatchOperand[views.length];
    int[] found = new int[views.length];
    int natives = 0;
    int unwritable = -1;
    for (int i = 0; i < views.length; i++) {
      operands[i] = alone(views[i]);
      if (views[i].footprint().isNative()) {
        found[natives++] = i;
      }
      unwritable = unwritable < 0 && !Operands.isWritable(views[i]) ? i : unwritable;
    }
    offHeap = Arrays.copyOf(found, natives);
    firstUnwritable = unwritable;
  }

  static Entries of(List<Matrix> matrices) {
    Object[] given = matrices.toArray();
    View[] views = new View[given.length];
    boolean shifted = views.length > 0;
    for (int i = 0; i < views.length; i++) {
      if (given[i] == null) {
        throw new NullPointerException(nameOf("matrices", i));
      }
      View view = ((Matrix) given[i]).view();
      views[i] = view;
      View first = views[0];
      if (view.type() != first.type()
          || view.rows() != first.rows()
          || view.columns() != first.columns()) {
        throw new IllegalArgumentException(
            ("entry " + i + " is " + view.shape() + " " + view.type())
                + (", but entry 0 is " + first.shape() + " " + first.type()));
      }
      shifted = shifted && isShiftOf(first, view);
    }
    if (!shifted) {
      return new SeparateEntries(views, new Findings());
    }
    long[] offsets = new long[views.length];
    Arrays.setAll(offsets, i -> views[i].offset() - views[0].offset());
    return ShiftedEntries.listed(views[0], offsets);
  }

  @Override
  View get(long index) {
    return views[(int) index];
  }

  @Override
  Entries transposed() {
    View[] turned = new View[views.length];
    Arrays.setAll(turned, i -> views[i].transposed());
    return new SeparateEntries(turned, findings());
  }

  @Override
  void checkInput(String name) {
    for (int i : offHeap) {
      try {
        Operands.checkInput(name, views[i]);
      } catch (IllegalStateException | WrongThreadException e) {
        // Only a failure pays for the entry's name.
        Operands.checkInput(nameOf(name, i), views[i]);
        throw e;
      }
    }
  }

  @Override
  void checkWritable(String name) {
    if (firstUnwritable >= 0) {
      Operands.checkWritable(nameOf(name, firstUnwritable), views[firstUnwritable]);
    }
  }

  @Override
  void claimRoom(String name) {
    for (int i : offHeap) {
      if (views[i].footprint().isMapped()) {
        MappedFiles.claimRoom(nameOf(name, i), views[i]);
      }
    }
  }

  @Override
  boolean mayMeet(Footprint other) {
    for (View view : views) {
      if (view.footprint().mayMeet(other)) {
        return true;
      }
    }
    return false;
  }

  @Override
  List<Layer> layers() {
    Map<Kind, List<Integer>> kinds = new LinkedHashMap<>();
    for (int i = 0; i < views.length; i++) {
      kinds.computeIfAbsent(Kind.of(views[i]), _ -> new ArrayList<>(1)).add(i);
    }
    List<Layer> layers = new ArrayList<>(kinds.size());
    for (List<Integer> members : kinds.values()) {
      layers.add(
          new Layer(
              views[members.getFirst()],
              members.size(),
              i -> views[members.get(i)].footprint().start(),
              members::get));
    }
    return layers;
  }

  @Override
  public BatchOperand entry(long index) {
    return operands[(int) index];
  }

  @Override
  public void checkOpen() {
    for (int i : offHeap) {
      Lending.checkOpen(views[i].segment());
    }
  }

  @Override
  public String toString() {
    return views.length == 0
        ? "Batch[empty]"
        : "Batch[" + views.length + " separate " + model().shape() + " " + model().type() + "]";
  }

  /** Whether the second view could be made by moving the first. */
  private static boolean isShiftOf(View first, View view) {
    MemorySegment one = first.segment();
    MemorySegment other = view.segment();
    return one.equals(other)
        && one.byteSize() == other.byteSize()
        && one.isReadOnly() == other.isReadOnly()
        && one.isMapped() == other.isMapped()
        && (!one.isNative() || one.scope().equals(other.scope()))
        && view.rowStride() == first.rowStride()
        && view.columnStride() == first.columnStride()
        && view.form() == first.form();
  }
}
