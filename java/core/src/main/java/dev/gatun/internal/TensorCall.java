package dev.gatun.internal;

import dev.gatun.DType;
import dev.gatun.internal.bindings.GatunH;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/** An element-wise operation or a reduction without its operands, as {@code gatun.h} has it. */
public final class TensorCall {
  private static final int AXIS_WORDS = GatunH.GATUN_TENSOR_AXIS_WORDS();

  private static final class Small {
    static final MethodHandle HANDLE =
        CriticalCalls.link(
            GatunH.gatun_tensor_small$address(), GatunH.gatun_tensor_small$descriptor());
  }

  private static final class Planning {
    static final MethodHandle HANDLE =
        CriticalCalls.link(
            GatunH.gatun_plan_tensor$address(), GatunH.gatun_plan_tensor$descriptor());
  }

  private final int operation;
  private final int type;
  private final int rank;
  private final long[] axes;
  private final long along;
  private final double epsilon;

  /** Every stride is 0 until it is set. */
  public TensorCall(
      TensorOperation operation, DType type, long[] shape, long along, double epsilon) {
    this.operation = operation.code;
    this.type = type == DType.F32 ? GatunH.GATUN_F32() : GatunH.GATUN_F64();
    this.along = along;
    this.epsilon = epsilon;
    rank = shape.length;
    axes = new long[rank * AXIS_WORDS];
    for (int axis = 0; axis < rank; axis++) {
      axes[axis * AXIS_WORDS] = shape[axis];
    }
  }

  /** Operand a is number 0. */
  public void setStrides(int operand, long[] strides) {
    for (int axis = 0; axis < rank; axis++) {
      axes[axis * AXIS_WORDS + 1 + operand] = strides[axis];
    }
  }

  /** The operands have been checked. One that the operation does not name may be NULL. */
  public void run(MemorySegment a, MemorySegment b, MemorySegment c, MemorySegment d) {
    // A page fault on a file must not hold up a safepoint, as it would in the one call.
    boolean isMapped = a.isMapped() || b.isMapped() || c.isMapped() || d.isMapped();
    if (isMapped || !runSmall(a, b, c, d)) {
      try (Job job = Job.open()) {
        MemorySegment shared = job.sharedMemory(GatunH.GATUN_TENSOR_SHARED_BYTES());
        Steps.More more = new Steps.More(d, shared, MemorySegment.NULL);
        job.runStages((_, stage) -> plan(job, shared, stage), a, b, c, more);
      }
    }
  }

  private boolean runSmall(MemorySegment a, MemorySegment b, MemorySegment c, MemorySegment d) {
    MemorySegment context = Library.context();
    MemorySegment words = MemorySegment.ofArray(axes);
    try {
      int done =
          (int)
              Small.HANDLE.invokeExact(
                  context, operation, type, rank, words, along, epsilon, a, b, c, d);
      Safepoint.poll();
      return done != 0;
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    }
  }

  private boolean plan(Job job, MemorySegment shared, long stage) {
    try {
      int more =
          (int)
              Planning.HANDLE.invokeExact(
                  job.plan(),
                  Library.context(),
                  job.threads(),
                  operation,
                  type,
                  rank,
                  MemorySegment.ofArray(axes),
                  along,
                  epsilon,
                  shared,
                  stage);
      return more != 0;
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    }
  }
}
