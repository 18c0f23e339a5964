package dev.gatun;

import dev.gatun.internal.BatchOperand;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/**
 * One operand of a prepared kernel: a layout, which each call puts at an offset of its own. The
 * quick tests allocate nothing. A call that fails one is made again through {@link #at views},
 * whose checks name the cause.
 */
final class KernelOperand {
  private final String name;
  private final View layout;
  private final long span;
  private final long bytes;
  private final int shift;
  // The class of a segment over the wrong kind of array. Asking for the array would allocate.
  private final Class<?> otherPrecision;

  /** The strides are positive. */
  KernelOperand(
      String name, DType type, long rows, long columns, long rowStride, long columnStride) {
    this.name = name;
    this.layout = View.general(allMemory(), type, 0, rows, columns, rowStride, columnStride);
    this.bytes = layout.footprint().end();
    this.shift = Integer.numberOfTrailingZeros(type.byteSize());
    this.span = bytes >> shift;
    this.otherPrecision =
        (type == DType.F32 ? Segments.of(new double[0]) : Segments.of(new float[0])).getClass();
  }

  long rowStride() {
    return layout.rowStride();
  }

  long columnStride() {
    return layout.columnStride();
  }

  boolean fits(long length, long offset) {
    return offset >= 0 && offset <= length - span;
  }

  /** False for an empty one, which has no byte to {@link #touch}. */
  boolean fits(MemorySegment memory, long offset) {
    return bytes > 0
        && fits(memory.byteSize() >> shift, offset)
        && memory.getClass() != otherPrecision;
  }

  /** Whether the two share an element, if they are at these offsets of one array. */
  boolean meets(long offset, KernelOperand other, long otherOffset) {
    return meetsAt((otherOffset - offset) << shift, other);
  }

  /** The same for segments that they fit. A heap segment's address counts within its array. */
  boolean mayMeet(
      MemorySegment memory,
      long offset,
      KernelOperand other,
      MemorySegment otherMemory,
      long otherOffset) {
    long distance = otherMemory.address() - memory.address() + ((otherOffset - offset) << shift);
    return meetsAt(distance, other)
        && ((memory.isNative() && otherMemory.isNative())
            || memory.asOverlappingSlice(otherMemory).isPresent());
  }

  /**
   * Reads its last byte, which fails if that cannot be had: see {@link
   * dev.gatun.internal.MemoryChecks}.
   */
  int touch(MemorySegment memory, long offset) {
    return memory.get(ValueLayout.JAVA_BYTE, (offset << shift) + bytes - 1);
  }

  MemorySegment originAt(MemorySegment memory, long offset) {
    return offset == 0 ? memory : memory.asSlice(offset << shift);
  }

  BatchOperand entryAt(MemorySegment memory, long offset) {
    return BatchOperand.single(
        originAt(memory, offset),
        layout.form(),
        layout.nativeRowStride(),
        layout.nativeColumnStride());
  }

  /** Returns the operand as a view, or throws with its name. */
  View at(MemorySegment memory, long offset) {
    try {
      return View.general(
          memory,
          layout.type(),
          offset,
          layout.rows(),
          layout.columns(),
          rowStride(),
          columnStride());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(name + " does not suit the kernel: " + e.getMessage(), e);
    }
  }

  @Override
  public String toString() {
    return name
        + " "
        + layout.shape()
        + " with strides ("
        + rowStride()
        + ", "
        + columnStride()
        + ")";
  }

  private boolean meetsAt(long bytesToOther, KernelOperand other) {
    return bytesToOther < bytes
        && -bytesToOther < other.bytes
        && Overlap.atDistance(
            layout.footprint(), other.layout.footprint(), bytesToOther, 1 << shift);
  }

  /** Stands for any memory while the layout is measured, and is never read. */
  @SuppressWarnings("restricted")
  private static MemorySegment allMemory() {
    return MemorySegment.NULL.reinterpret(Long.MAX_VALUE);
  }
}
