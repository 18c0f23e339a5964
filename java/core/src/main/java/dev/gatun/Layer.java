package dev.gatun;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Entries of a batch that lie in one memory and differ only in where they start, and the search for
 * one that a view overlaps.
 *
 * <p>Two views can meet only if their ranges of addresses do. Those of interleaved entries all do,
 * and so do those of tiles that stand side by side. So memory is folded into lines as long as one
 * of the strides, where each entry covers a narrow band. The entries are sorted by band and then by
 * start, and {@link Overlap} judges the few that are close to the view in both.
 */
final class Layer {
  /** Two entries that overlap, by their indices in their batches. */
  record Clash(long index, long otherIndex) {}

  private final View model;
  private final int count;
  private final IntToLongFunction startOf;
  private final IntToLongFunction indexOf;
  private final int size;
  private final long span;
  private final long lowest;
  private final long highest;
  private @Nullable Folded folded;

  /** The functions give a member's lowest address, and its index in the batch. */
  Layer(View model, int count, IntToLongFunction startOf, IntToLongFunction indexOf) {
    this.model = model;
    this.count = count;
    this.startOf = startOf;
    this.indexOf = indexOf;
    size = model.type().byteSize();
    span = model.footprint().end() - model.footprint().start();
    long least = Long.MAX_VALUE;
    long most = Long.MIN_VALUE;
    for (int i = 0; i < count; i++) {
      long start = startOf.applyAsLong(i);
      least = Math.min(least, start);
      most = Math.max(most, start);
    }
    lowest = least;
    highest = most;
  }

  static Layer of(View view) {
    return new Layer(view, 1, _ -> view.footprint().start(), _ -> 0);
  }

  Footprint footprint() {
    return model.footprint();
  }

  /**
   * Returns a member of this layer and one of the other that overlap. None is paired with itself.
   */
  @SuppressWarnings("ReferenceEquality") // the very same layer is meant
  @Nullable Clash clashWith(Layer other) {
    boolean same = other == this;
    if ((same && count == 1)
        || Math.max(lowest, other.lowest) >= Math.min(highest + span, other.highest + other.span)
        || !(same || sharesMemoryWith(other))) {
      return null;
    }
    if (folded == null) {
      folded = new Folded();
    }
    for (int i = 0; i < other.count; i++) {
      long start = other.startOf.applyAsLong(i);
      long key = folded.keyThatMeets(other, start, same);
      if (key >= 0) {
        int member = memberAt(lowest + key % folded.starts, same ? i : -1);
        return new Clash(indexOf.applyAsLong(member), other.indexOf.applyAsLong(i));
      }
    }
    return null;
  }

  private boolean sharesMemoryWith(Layer other) {
    return footprint().mayShareMemory(other.footprint())
        && Overlap.inSameMemory(model, other.model);
  }

  private int memberAt(long start, int except) {
    int member = 0;
    while (member == except || startOf.applyAsLong(member) != start) {
      member++;
    }
    return member;
  }

  /** The members, each as the key {@code band * starts + start - lowest}, in order. */
  private final class Folded {
    private final long starts = highest - lowest + 1;
    private final long line;
    private final long width;
    private final long bandWidth;
    private final long[] keys = new long[count];

    Folded() {
      Footprint place = footprint();
      long down = Math.max(place.down(), 1);
      long across = Math.max(place.across(), 1);
      boolean downIsBetter =
          (double) place.widthIn(down) / (double) down
              < (double) place.widthIn(across) / (double) across;
      line = (downIsBetter ? down : across) * size;
      width = place.widthIn(line / size) * size;
      // Wider bands if the keys would overflow.
      bandWidth = Math.max(width, Math.ceilDiv(line, Long.MAX_VALUE / 2 / starts));
      for (int i = 0; i < count; i++) {
        long start = startOf.applyAsLong(i);
        keys[i] = (start - lowest) % line / bandWidth * starts + start - lowest;
      }
      Arrays.sort(keys);
    }

    /** Returns the key of a member that meets the other layer's at this start, or -1. */
    long keyThatMeets(Layer other, long start, boolean isMember) {
      long from = Math.max(start - span + 1 - lowest, 0);
      long to = Math.min(start + other.span - lowest, starts);
      if (from >= to) {
        return -1;
      }
      // The places in a line at which a member that meets it could start. They may wrap around.
      long places = width + other.footprint().widthIn(line / size) * size - 1;
      long first = Math.floorMod(start - lowest - width + 1, line);
      long firstBand = first / bandWidth;
      long lastBand = (Math.min(first + places, line) - 1) / bandWidth;
      long key = search(firstBand, lastBand, from, to, other, start, isMember);
      if (key >= 0 || first + places <= line) {
        return key;
      }
      long wrapped = Math.min((first + places - line - 1) / bandWidth, firstBand - 1);
      return search(0, wrapped, from, to, other, start, isMember);
    }

    private long search(
        long firstBand,
        long lastBand,
        long from,
        long to,
        Layer other,
        long start,
        boolean isMember) {
      boolean skipsItself = isMember;
      long band = firstBand;
      while (band <= lastBand) {
        int at = firstAtLeast(band * starts + from);
        for (; at < count && keys[at] < band * starts + to; at++) {
          long memberStart = lowest + keys[at] - band * starts;
          if (skipsItself && memberStart == start) {
            skipsItself = false;
          } else if (Overlap.atDistance(
              footprint(), other.footprint(), start - memberStart, size)) {
            return keys[at];
          }
        }
        band = at == count ? Long.MAX_VALUE : Math.max(band + 1, keys[at] / starts);
      }
      return -1;
    }

    private int firstAtLeast(long key) {
      int low = 0;
      int high = count;
      while (low < high) {
        int middle = (low + high) >>> 1;
        if (keys[middle] < key) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return low;
    }
  }
}
