package dev.gatun.internal;

import dev.gatun.internal.BatchKernels.Codes;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Reference;

/** Runs a batch whose operands have been checked, and each lie in one segment. */
public final class BatchDispatch {
  private BatchDispatch() {}

  /**
   * Runs a real batch in one call, and allocates nothing. Returns false, having touched nothing, if
   * it is too large for that.
   */
  public static boolean runSmall(
      int type,
      boolean reduces,
      long count,
      long m,
      long n,
      long k,
      double alpha,
      BatchOperand a,
      BatchOperand b,
      double beta,
      MemorySegment c,
      long cRowStride,
      long cColumnStride,
      long cStride,
      MemorySegment cOffsets) {
    long context = Library.context().address();
    BatchKernels kernels =
        BatchKernels.of(
            Products.partBytes(type),
            BatchKernels.kindOf(
                Products.partBytes(type), reduces, isListed(a, b, cOffsets), count, m, n, k),
            m,
            n,
            k,
            alpha,
            a,
            b,
            beta,
            cRowStride,
            cColumnStride);
    Codes codes = kernels.codes();
    int done;
    try {
      done =
          (int)
              CriticalCalls.BatchSmall.HANDLE.invokeExact(
                  context,
                  type,
                  reduces ? 1 : 0,
                  count,
                  m,
                  n,
                  k,
                  alpha,
                  a.origin(),
                  a.rowStride(),
                  a.columnStride(),
                  a.stride(),
                  a.offsets(),
                  b.origin(),
                  b.rowStride(),
                  b.columnStride(),
                  b.stride(),
                  b.offsets(),
                  beta,
                  c,
                  cRowStride,
                  cColumnStride,
                  cStride,
                  cOffsets,
                  codes.firstAddress(),
                  codes.addingAddress());
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    } finally {
      Reference.reachabilityFence(codes);
    }
    Safepoint.poll();
    if (done != 0) {
      codes.countHits(count);
      kernels.count(count);
    }
    return done != 0;
  }

  /** Runs a batch of any type and size. */
  public static void runJob(Products batch, BatchOperand a, BatchOperand b, BatchOperand c) {
    try (Job job = Job.open()) {
      BatchCall call = job.batchCall();
      call.describe(batch, a, b, c);
      Codes codes = call.takesKernels() ? codesFor(batch, a, b, c, call) : Codes.NONE;
      call.kernels(codes.firstAddress(), codes.addingAddress());
      MemorySegment f = call.sumsBytes() == 0 ? c.offsets() : job.sharedMemory(call.sumsBytes());
      try {
        job.runStages(
            call, a.origin(), b.origin(), c.origin(), new Steps.More(a.offsets(), b.offsets(), f));
      } finally {
        Reference.reachabilityFence(codes);
      }
      codes.countHits(batch.count());
    }
  }

  // Offsets lie on the heap, and NULL does not.
  private static boolean isListed(BatchOperand a, BatchOperand b, MemorySegment cOffsets) {
    return !(a.offsets().isNative() && b.offsets().isNative() && cOffsets.isNative());
  }

  private static Codes codesFor(
      Products batch, BatchOperand a, BatchOperand b, BatchOperand c, BatchCall call) {
    boolean toSums = call.sumsBytes() != 0;
    BatchKernels kernels =
        BatchKernels.of(
            batch.elementBytes(),
            BatchKernels.kindOf(
                batch.elementBytes(),
                batch.reduces(),
                isListed(a, b, c.offsets()),
                batch.count(),
                batch.m(),
                batch.n(),
                batch.k()),
            batch.m(),
            batch.n(),
            batch.k(),
            toSums ? 1 : batch.alpha0(),
            a,
            b,
            toSums ? 0 : batch.beta0(),
            toSums ? call.sumsRowStride() : c.rowStride(),
            toSums ? call.sumsColumnStride() : c.columnStride());
    kernels.count(batch.count());
    return kernels.codes();
  }
}
