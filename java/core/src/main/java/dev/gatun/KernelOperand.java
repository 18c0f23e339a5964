package dev.gatun;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import org.jspecify.annotations.Nullable;

/**
 * One operand of a prepared kernel: a layout, which each call puts at an offset of its own. The
 * quick tests allocate nothing. A call that fails one is made again through {@link #at views},
 * whose checks name the cause.
 */
final class KernelOperand {
  private final String name;
  private final View layout;
  private final long span;

  /** The strides are positive. */
  KernelOperand(
      String name, DType type, long rows, long columns, long rowStride, long columnStride) {
    this.name = name;
    this.layout = View.general(allMemory(), type, 0, rows, columns, rowStride, columnStride);
    this.span = layout.footprint().end() / type.byteSize();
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

  boolean fits(MemorySegment memory, long offset) {
    int shift = Integer.numberOfTrailingZeros(layout.type().byteSize());
    return fits(memory.byteSize() >> shift, offset)
        && (memory.isNative() || !Footprint.hasOtherParts(arrayOf(memory), layout.type()));
  }

  /** Whether the two share an element, if they are at these offsets of one array. */
  boolean meets(long offset, KernelOperand other, long otherOffset) {
    long size = layout.type().byteSize();
    return meetsAt((otherOffset - offset) * size, other);
  }

  /** The same for segments that they fit. It may be true of heap segments that share nothing. */
  @SuppressWarnings("ReferenceEquality") // the very same array is meant
  boolean mayMeet(
      MemorySegment memory,
      long offset,
      KernelOperand other,
      MemorySegment otherMemory,
      long otherOffset) {
    if (memory.isNative() != otherMemory.isNative()) {
      return false;
    }
    if (!memory.isNative()) {
      Object array = arrayOf(memory);
      if (array != null && array != arrayOf(otherMemory)) {
        return false;
      }
    }
    long size = layout.type().byteSize();
    return meetsAt(otherMemory.address() - memory.address() + (otherOffset - offset) * size, other);
  }

  /** Reads its last byte, which fails if that cannot be had: see {@link MappedFiles}. */
  int touch(MemorySegment memory, long offset) {
    return memory.get(ValueLayout.JAVA_BYTE, (offset + span) * layout.type().byteSize() - 1);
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
    Footprint own = layout.footprint();
    Footprint others = other.layout.footprint();
    return bytesToOther < own.end()
        && -bytesToOther < others.end()
        && Overlap.atDistance(own, others, bytesToOther, layout.type().byteSize());
  }

  private static @Nullable Object arrayOf(MemorySegment memory) {
    return memory.heapBase().orElse(null);
  }

  /** Stands for any memory while the layout is measured, and is never read. */
  @SuppressWarnings("restricted")
  private static MemorySegment allMemory() {
    return MemorySegment.NULL.reinterpret(Long.MAX_VALUE);
  }
}
