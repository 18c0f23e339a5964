package dev.gatun;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * Where a view lies in memory, or the rectangle around it if it is a triangle or a band. It is
 * worked out once, so that an operation's checks are a few comparisons and allocate nothing.
 *
 * @param origin the segment from element (0, 0) on, which is what the kernels take
 * @param array the array behind a heap segment; null if it is native, or read-only and so hides it
 * @param start the address of the view's lowest byte, counted within the array if there is one
 * @param end the address after its highest byte; equal to {@code start} if the view is empty
 * @param isWritable whether the segment is, and no two elements share a place
 * @param down one stride's size, or 0 if it is never taken
 * @param downSteps how often it is taken
 * @param across the other stride's size, or 0
 * @param acrossSteps how often that is taken
 */
record Footprint(
    MemorySegment origin,
    @Nullable Object array,
    long start,
    long end,
    boolean isNative,
    boolean isMapped,
    boolean isWritable,
    long down,
    long downSteps,
    long across,
    long acrossSteps) {

  static Footprint of(
      MemorySegment segment,
      DType type,
      long offset,
      long rows,
      long columns,
      long rowStride,
      long columnStride) {
    Object array = segment.heapBase().orElse(null);
    if (array != null
        && (type.partSize() == Float.BYTES
            ? array instanceof double[]
            : array instanceof float[])) {
      throw new IllegalArgumentException(
          "type is " + type + ", but the segment is a " + array.getClass().getSimpleName());
    }
    boolean empty = rows == 0 || columns == 0;
    long down = empty ? 0 : reach(rows, rowStride);
    long across = empty ? 0 : reach(columns, columnStride);
    long first = Math.clamp(offset, -Segments.MAX_ELEMENTS, Segments.MAX_ELEMENTS);
    long lowest = first + Math.min(down, 0) + Math.min(across, 0);
    long pastHighest = first + Math.max(down, 0) + Math.max(across, 0) + (empty ? 0 : 1);
    int size = type.byteSize();
    long available = segment.byteSize() / size;
    if (lowest < 0 || pastHighest > Math.min(available, Segments.MAX_ELEMENTS - 1)) {
      throw new IllegalArgumentException(
          ("a " + rows + "x" + columns + " " + type + " view at offset " + offset)
              + (" with strides (" + rowStride + ", " + columnStride + ") ")
              + needs(lowest, pastHighest)
              + (", but its memory has " + available + " elements"));
    }
    return new Footprint(
        offset == 0 ? segment : segment.asSlice(offset * size),
        array,
        segment.address() + lowest * size,
        segment.address() + pastHighest * size,
        segment.isNative(),
        segment.isMapped(),
        !segment.isReadOnly()
            && (empty || !Overlap.withItself(rows, columns, rowStride, columnStride)),
        down == 0 ? 0 : Math.abs(rowStride),
        rows - 1,
        across == 0 ? 0 : Math.abs(columnStride),
        columns - 1);
  }

  static void checkExtents(long rows, long columns) {
    if (Math.min(rows, columns) < 0 || Math.max(rows, columns) > Segments.MAX_ELEMENTS) {
      throw new IllegalArgumentException(
          "rows and columns must be from 0 to 2^48, but are " + rows + " and " + columns);
    }
  }

  boolean isEmpty() {
    return start == end;
  }

  /** Returns false if the two certainly share no byte. */
  boolean mayMeet(Footprint other) {
    return mayShareMemory(other) && Math.max(start, other.start) < Math.min(end, other.end);
  }

  /** Returns false if the two certainly lie in different arrays. */
  @SuppressWarnings("ReferenceEquality") // the very same array is meant
  boolean mayShareMemory(Footprint other) {
    return array == other.array || array == null || other.array == null;
  }

  /**
   * Folds memory into lines of this many elements, and returns the width of a band that holds the
   * view. It begins at the view's lowest element, and may wrap around.
   */
  long widthIn(long line) {
    return 1 + down % line * downSteps + across % line * acrossSteps;
  }

  /** The distance from the first element to the last, held at a size that no memory has. */
  static long reach(long extent, long stride) {
    long distance = (extent - 1) * stride;
    return Math.multiplyHigh(extent - 1, stride) == distance >> 63
        ? Math.clamp(distance, -Segments.MAX_ELEMENTS, Segments.MAX_ELEMENTS)
        : Long.signum(stride) * Segments.MAX_ELEMENTS;
  }

  private static String needs(long lowest, long pastHighest) {
    if (lowest < 0) {
      return "starts before element 0";
    }
    return "needs "
        + (pastHighest < Segments.MAX_ELEMENTS ? pastHighest : "over 2^48")
        + " elements";
  }
}
