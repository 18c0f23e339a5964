package dev.gatun.internal;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/**
 * Makes sure that a kernel can touch an off-heap operand. Where a mapped file cannot supply a page,
 * Java code gets an error at its next poll, but a kernel would get SIGBUS and end the process. So
 * Java touches it first. Messages describe {@code operand}.
 */
public final class MemoryChecks {
  private static final int SMALLEST_PAGE = 4096;

  private MemoryChecks() {}

  /**
   * Checks memory up to byte {@code end}, which is 0 for an empty operand. Any native segment may
   * be a file: that of a mapped buffer's DoubleBuffer does not say so.
   */
  public static void checkReadable(String name, MemorySegment memory, long end, Object operand) {
    if (!memory.scope().isAlive()) {
      throw new IllegalStateException(name + " belongs to an arena that is closed: " + operand);
    }
    if (!memory.isAccessibleBy(Thread.currentThread())) {
      throw new WrongThreadException(
          name + " belongs to another thread's confined arena: " + operand);
    }
    if (end == 0) {
      return;
    }
    try {
      Safepoint.pollOn(memory.get(ValueLayout.JAVA_BYTE, end - 1));
    } catch (InternalError fault) {
      throw new IllegalStateException(
          name + " maps a file that has been cut short or cannot be read: " + operand, fault);
    }
  }

  /** Returns what to throw if {@link #rewrite} fails. */
  public static IllegalStateException noRoom(String name, Object operand, InternalError fault) {
    return new IllegalStateException(
        name + " maps a file that cannot be written; its disk may be full: " + operand, fault);
  }

  /** The next index: at most a page further on, and never past the last without stopping there. */
  public static long nextPage(long index, long extent, long stride, int size) {
    if (index == extent - 1) {
      return extent;
    }
    return Math.min(index + Math.max(1, SMALLEST_PAGE / size / Math.abs(stride)), extent - 1);
  }

  /**
   * Writes an element back, since a new file's holes need room on the disk only when they are first
   * written. One that is not aligned may lie on two pages.
   */
  public static void rewrite(MemorySegment memory, long element, int size) {
    rewriteByte(memory, element * size);
    rewriteByte(memory, (element + 1) * size - 1);
  }

  // The polls also keep the JIT from dropping a store of the value just loaded.
  private static void rewriteByte(MemorySegment memory, long offset) {
    int value = Safepoint.pollAfter(memory.get(ValueLayout.JAVA_BYTE, offset));
    memory.set(ValueLayout.JAVA_BYTE, offset, (byte) value);
    Safepoint.pollAfter(value);
  }
}
