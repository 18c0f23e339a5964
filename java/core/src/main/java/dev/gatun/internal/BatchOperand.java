package dev.gatun.internal;

import java.lang.foreign.MemorySegment;

/**
 * One operand of a batch, as gatun.h takes it.
 *
 * @param offsets NULL if the operand is strided
 */
public record BatchOperand(
    MemorySegment origin,
    int form,
    long rowStride,
    long columnStride,
    long stride,
    MemorySegment offsets) {

  /** One matrix, which stands for every entry. */
  public static BatchOperand single(
      MemorySegment origin, int form, long rowStride, long columnStride) {
    return new BatchOperand(origin, form, rowStride, columnStride, 0, MemorySegment.NULL);
  }
}
