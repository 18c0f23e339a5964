package dev.gatun;

import dev.gatun.Layer.Clash;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Refuses, exactly, an output of a batch that overlaps another or an input. The usual layouts are
 * settled by a few comparisons. The rest go to a search by {@link Layer}, whose result is kept.
 */
final class BatchOverlap {
  private BatchOverlap() {}

  static void checkOutputs(Entries c) {
    if (!c.findings().entriesAreApart()) {
      searchOutputs(c);
      c.findings().noteEntriesAreApart();
    }
  }

  static void checkPair(String name, Entries input, Entries c) {
    if (input instanceof ShiftedEntries x && c instanceof ShiftedEntries y && !x.mayMeet(y)) {
      return;
    }
    if (!c.findings().isApartFrom(input.findings())) {
      searchPair(name, input, c);
      c.findings().noteApartFrom(input.findings());
    }
  }

  static void checkPair(String name, Entries input, View c) {
    if (!input.mayMeet(c.footprint())) {
      return;
    }
    Layer output = Layer.of(c);
    for (Layer layer : input.layers()) {
      Clash clash = output.clashWith(layer);
      if (clash != null) {
        long index = clash.otherIndex();
        throw Operands.overlapping(Entries.nameOf(name, index), input.get(index), "c", c);
      }
    }
  }

  private static void searchOutputs(Entries c) {
    if (c.isEmpty() || c.count() == 1 || (c instanceof ShiftedEntries shifted && nests(shifted))) {
      return;
    }
    Memories earlier = new Memories();
    for (Layer layer : c.layers()) {
      earlier.add(layer);
      Clash clash = earlier.clashWith(layer);
      if (clash != null) {
        long first = Math.min(clash.index(), clash.otherIndex());
        throw overlapping("c", c, first, c, Math.max(clash.index(), clash.otherIndex()));
      }
    }
  }

  private static void searchPair(String name, Entries input, Entries c) {
    if (input.isEmpty()
        || c.isEmpty()
        || (input instanceof ShiftedEntries x
            && c instanceof ShiftedEntries y
            && keepToTheirBands(x, y))) {
      return;
    }
    Memories outputs = new Memories();
    c.layers().forEach(outputs::add);
    for (Layer layer : input.layers()) {
      Clash clash = outputs.clashWith(layer);
      if (clash != null) {
        throw overlapping(name, input, clash.otherIndex(), c, clash.index());
      }
    }
  }

  /** Whether each of the three strides steps over all that the smaller ones reach. */
  private static boolean nests(ShiftedEntries c) {
    Footprint place = c.model().footprint();
    long[] strides = {c.stride(), place.down(), place.across()};
    long[] steps = {c.count() - 1, place.downSteps(), place.acrossSteps()};
    for (int i = 0; i < strides.length; i++) {
      long reach = 0;
      for (int j = 0; j < strides.length; j++) {
        reach += j != i && strides[j] <= strides[i] ? strides[j] * steps[j] : 0;
      }
      if (strides[i] != 0 && strides[i] <= reach) {
        return false;
      }
    }
    return c.stride() != 0;
  }

  /**
   * Whether two strided batches have a band each, when memory is folded into lines as long as one
   * of the output's strides. So it is with the fields of records, and with interleaved operands.
   */
  private static boolean keepToTheirBands(ShiftedEntries input, ShiftedEntries c) {
    if (!input.isStrided() || !c.isStrided()) {
      return false;
    }
    Footprint place = c.model().footprint();
    int size = c.model().type().byteSize();
    for (long line : new long[] {c.stride(), place.down(), place.across()}) {
      if (line != 0) {
        long gap = Math.floorMod(input.start() - c.start(), line * size);
        if (gap >= widthIn(line, c) * size && gap + widthIn(line, input) * size <= line * size) {
          return true;
        }
      }
    }
    return false;
  }

  private static long widthIn(long line, ShiftedEntries batch) {
    return batch.model().footprint().widthIn(line) + batch.stride() % line * (batch.count() - 1);
  }

  private static IllegalArgumentException overlapping(
      String name, Entries input, long index, Entries c, long outputIndex) {
    return Operands.overlapping(
        Entries.nameOf(name, index),
        input.get(index),
        Entries.nameOf("c", outputIndex),
        c.get(outputIndex));
  }

  /** Layers of outputs, by their array. Those off the heap share the key null. */
  private static final class Memories {
    private final IdentityHashMap<@Nullable Object, List<Layer>> byArray = new IdentityHashMap<>();
    private final List<Layer> all = new ArrayList<>();

    void add(Layer layer) {
      byArray.computeIfAbsent(layer.footprint().array(), _ -> new ArrayList<>(1)).add(layer);
      all.add(layer);
    }

    @Nullable Clash clashWith(Layer other) {
      Footprint place = other.footprint();
      boolean hidesArray = !place.isNative() && place.array() == null;
      for (Layer layer : hidesArray ? all : byArray.getOrDefault(place.array(), List.of())) {
        Clash clash = layer.clashWith(other);
        if (clash != null) {
          return clash;
        }
      }
      return null;
    }
  }
}
