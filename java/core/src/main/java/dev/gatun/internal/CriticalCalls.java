package dev.gatun.internal;

import dev.gatun.internal.bindings.GatunH;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/**
 * The generated bindings that take heap arrays, linked again as critical calls. Such a call holds
 * off the collector, so each is short and is followed by a poll. Linking takes milliseconds, so
 * each handle waits in its own class until it is needed.
 */
public final class CriticalCalls {
  private static final class GemmSmall {
    static final MethodHandle HANDLE =
        link(GatunH.gatun_gemm_small$address(), GatunH.gatun_gemm_small$descriptor());
  }

  private static final class Step {
    static final MethodHandle HANDLE =
        link(GatunH.gatun_step$address(), GatunH.gatun_step$descriptor());
  }

  private CriticalCalls() {}

  /** Calls {@code gatun_gemm_small}. */
  public static boolean gemmSmall(
      MemorySegment context,
      int type,
      long m,
      long n,
      long k,
      double alpha,
      MemorySegment a,
      long aRowStride,
      long aColumnStride,
      MemorySegment b,
      long bRowStride,
      long bColumnStride,
      double beta,
      MemorySegment c,
      long cRowStride,
      long cColumnStride) {
    try {
      int done =
          (int)
              GemmSmall.HANDLE.invokeExact(
                  context,
                  type,
                  m,
                  n,
                  k,
                  alpha,
                  a,
                  aRowStride,
                  aColumnStride,
                  b,
                  bRowStride,
                  bColumnStride,
                  beta,
                  c,
                  cRowStride,
                  cColumnStride);
      return Safepoint.pollAfter(done) != 0;
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    }
  }

  /** Calls {@code gatun_step}. */
  static long step(
      MemorySegment plan,
      long task,
      long cursor,
      MemorySegment workspace,
      MemorySegment a,
      MemorySegment b,
      MemorySegment c) {
    try {
      long next = (long) Step.HANDLE.invokeExact(plan, task, cursor, workspace, a, b, c);
      Safepoint.pollAfter(0);
      return next;
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    }
  }

  @SuppressWarnings("restricted")
  private static MethodHandle link(MemorySegment address, FunctionDescriptor descriptor) {
    return Linker.nativeLinker().downcallHandle(address, descriptor, Linker.Option.critical(true));
  }
}
