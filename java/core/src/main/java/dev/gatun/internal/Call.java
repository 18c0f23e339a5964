package dev.gatun.internal;

import dev.gatun.internal.bindings.GatunH;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * A {@code gatun_call}, and room for a reduction's result. The layout is repeated here for the
 * reason that {@link Plan} gives. The memory is reused, so each job sets every field.
 */
public final class Call implements Job.Planner {
  static final int OPERATION_AT = 0;
  static final int TYPE_AT = 8;
  static final int M_AT = 16;
  static final int N_AT = 24;
  static final int K_AT = 32;
  static final int BELOW_AT = 40;
  static final int ABOVE_AT = 48;
  static final int ALPHA_AT = 56;
  static final int BETA_AT = 72;
  static final int A_AT = 88;
  static final int B_AT = 112;
  static final int C_AT = 136;
  static final int BYTES = 160;

  static final int FORM_AT = 0;
  static final int ROW_STRIDE_AT = 8;
  static final int COLUMN_STRIDE_AT = 16;

  private final MemorySegment memory;
  private final ByteBuffer fields;
  private final MemorySegment result =
      Arena.ofAuto().allocate(GatunH.GATUN_RESULT_BYTES(), GatunH.GATUN_ALIGNMENT());
  private final ByteBuffer resultParts = result.asByteBuffer().order(ByteOrder.nativeOrder());

  Call() {
    this(Arena.ofAuto().allocate(BYTES, Long.BYTES));
  }

  Call(MemorySegment memory) {
    this.memory = memory;
    fields = memory.asByteBuffer().order(ByteOrder.nativeOrder());
  }

  public Call operation(int operation, int type) {
    fields.putLong(OPERATION_AT, operation).putLong(TYPE_AT, type);
    return this;
  }

  public Call extents(long m, long n, long k) {
    fields.putLong(M_AT, m).putLong(N_AT, n).putLong(K_AT, k);
    return this;
  }

  public Call band(long below, long above) {
    fields.putLong(BELOW_AT, below).putLong(ABOVE_AT, above);
    return this;
  }

  public Call scalars(double alpha0, double alpha1, double beta0, double beta1) {
    fields.putDouble(ALPHA_AT, alpha0).putDouble(ALPHA_AT + Double.BYTES, alpha1);
    fields.putDouble(BETA_AT, beta0).putDouble(BETA_AT + Double.BYTES, beta1);
    return this;
  }

  public Call operandA(int form, long rowStride, long columnStride) {
    return operand(A_AT, form, rowStride, columnStride);
  }

  public Call operandB(int form, long rowStride, long columnStride) {
    return operand(B_AT, form, rowStride, columnStride);
  }

  public Call operandC(int form, long rowStride, long columnStride) {
    return operand(C_AT, form, rowStride, columnStride);
  }

  /** Returns operand c of a reduction. */
  public MemorySegment result() {
    return result;
  }

  /** Returns the first or second double of a reduction that has run. */
  public double resultPart(int part) {
    return resultParts.getDouble(part * Double.BYTES);
  }

  @Override
  public boolean plan(Job job, long stage) {
    return GatunH.gatun_plan(job.plan(), Library.context(), job.threads(), memory, stage) != 0;
  }

  private Call operand(int at, int form, long rowStride, long columnStride) {
    fields.putLong(at + FORM_AT, form);
    fields.putLong(at + ROW_STRIDE_AT, rowStride);
    fields.putLong(at + COLUMN_STRIDE_AT, columnStride);
    return this;
  }
}
