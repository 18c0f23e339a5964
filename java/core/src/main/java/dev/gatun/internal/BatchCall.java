package dev.gatun.internal;

import dev.gatun.internal.bindings.GatunH;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * A {@code gatun_batch}, followed by its {@code gatun_batch_needs}. The layouts are repeated here
 * for the reason that {@link Plan} gives.
 */
final class BatchCall implements Job.Planner {
  static final int PRODUCT_AT = 0;
  static final int REDUCES_AT = 160;
  static final int COUNT_AT = 168;
  static final int A_STRIDE_AT = 176;
  static final int B_STRIDE_AT = 184;
  static final int C_STRIDE_AT = 192;
  static final int KERNEL_AT = 200;
  static final int ADDING_KERNEL_AT = 208;
  static final int BYTES = 216;

  static final int TAKES_KERNELS_AT = 0;
  static final int SUMS_BYTES_AT = 8;
  static final int SUMS_ROW_STRIDE_AT = 16;
  static final int SUMS_COLUMN_STRIDE_AT = 24;
  static final int NEEDS_BYTES = 32;

  private final MemorySegment memory = Arena.ofAuto().allocate(BYTES + NEEDS_BYTES, Long.BYTES);
  private final MemorySegment needs = memory.asSlice(BYTES);
  private final ByteBuffer fields = memory.asByteBuffer().order(ByteOrder.nativeOrder());
  private final Call product = new Call(memory.asSlice(PRODUCT_AT, Call.BYTES));

  /** Sets all but the kernels, and asks the library what the batch needs. */
  void describe(Products batch, BatchOperand a, BatchOperand b, BatchOperand c) {
    product
        .operation(Operation.GEMM, batch.type())
        .extents(batch.m(), batch.n(), batch.k())
        .band(0, 0)
        .scalars(batch.alpha0(), batch.alpha1(), batch.beta0(), batch.beta1())
        .operandA(a.form(), a.rowStride(), a.columnStride())
        .operandB(b.form(), b.rowStride(), b.columnStride())
        .operandC(c.form(), c.rowStride(), c.columnStride());
    fields.putLong(REDUCES_AT, batch.reduces() ? 1 : 0).putLong(COUNT_AT, batch.count());
    fields.putLong(A_STRIDE_AT, a.stride()).putLong(B_STRIDE_AT, b.stride());
    fields.putLong(C_STRIDE_AT, c.stride());
    GatunH.gatun_size_batch(needs, Library.context(), memory);
  }

  void kernels(long first, long adding) {
    fields.putLong(KERNEL_AT, first).putLong(ADDING_KERNEL_AT, adding);
  }

  boolean takesKernels() {
    return fields.getLong(BYTES + TAKES_KERNELS_AT) != 0;
  }

  long sumsBytes() {
    return fields.getLong(BYTES + SUMS_BYTES_AT);
  }

  long sumsRowStride() {
    return fields.getLong(BYTES + SUMS_ROW_STRIDE_AT);
  }

  long sumsColumnStride() {
    return fields.getLong(BYTES + SUMS_COLUMN_STRIDE_AT);
  }

  @Override
  public boolean plan(Job job, long stage) {
    return GatunH.gatun_plan_batch(job.plan(), Library.context(), job.threads(), memory, stage)
        != 0;
  }
}
