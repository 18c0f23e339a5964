package dev.gatun;

import dev.gatun.internal.Form;
import dev.gatun.internal.Safepoint;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/**
 * Touches a mapped operand from Java before a kernel does. Where the file cannot supply a page,
 * Java code gets an error at its next poll, but a kernel would get SIGBUS and end the process.
 */
final class MappedFiles {
  private static final int SMALLEST_PAGE = 4096;

  private MappedFiles() {}

  /** Any native segment may be a file: that of a mapped buffer's DoubleBuffer does not say so. */
  static void checkWhole(String name, View view) {
    Footprint footprint = view.footprint();
    if (footprint.isEmpty()) {
      return;
    }
    MemorySegment memory = view.segment();
    try {
      Safepoint.pollOn(memory.get(ValueLayout.JAVA_BYTE, footprint.end() - 1 - memory.address()));
    } catch (InternalError fault) {
      throw new IllegalStateException(
          name + " maps a file that has been cut short or cannot be read: " + view, fault);
    }
  }

  /**
   * A new file has holes, which need room on the disk only when they are first written. This writes
   * a byte back to each of the output's pages, so call it after every other check.
   */
  static void claimRoom(String name, View output) {
    if (output.footprint().isMapped() && !output.footprint().isEmpty()) {
      claimMapped(name, output);
    }
  }

  private static void claimMapped(String name, View output) {
    boolean rowsAreClose =
        output.has(Form.ANY_PACKED)
            ? output.has(Form.PACKED_ROWS)
            : Math.abs(output.columnStride()) <= Math.abs(output.rowStride());
    try {
      rewriteEachPage(rowsAreClose ? output : output.transposed());
    } catch (InternalError fault) {
      throw new IllegalStateException(
          name + " maps a file that cannot be written; its disk may be full: " + output, fault);
    }
  }

  // Only stored elements are touched: another thread may be writing the other triangle.
  private static void rewriteEachPage(View view) {
    MemorySegment memory = view.segment();
    int size = view.type().byteSize();
    boolean rowsDiffer = view.has(Form.ANY_TRIANGLE);
    for (long i = 0;
        i < view.rows();
        i = rowsDiffer ? i + 1 : next(i, view.rows(), view.rowStride(), size)) {
      long end = Math.min(view.columns(), i + view.above() + 1);
      for (long j = Math.max(0, i - view.below());
          j < end;
          j = next(j, end, view.columnStride(), size)) {
        long first = view.placeOf(i, j) * size;
        // An element that is not aligned may lie on two pages.
        rewrite(memory, first);
        rewrite(memory, first + size - 1);
      }
    }
  }

  /** The next index: at most a page further on, and never past the last without stopping there. */
  private static long next(long index, long extent, long stride, int size) {
    if (index == extent - 1) {
      return extent;
    }
    return Math.min(index + Math.max(1, SMALLEST_PAGE / size / Math.abs(stride)), extent - 1);
  }

  // The polls also keep the JIT from dropping a store of the value just loaded.
  private static void rewrite(MemorySegment memory, long offset) {
    int value = Safepoint.pollAfter(memory.get(ValueLayout.JAVA_BYTE, offset));
    memory.set(ValueLayout.JAVA_BYTE, offset, (byte) value);
    Safepoint.pollAfter(value);
  }
}
