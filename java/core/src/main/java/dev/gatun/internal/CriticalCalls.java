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

  private static final class ReduceShort {
    static final MethodHandle HANDLE =
        link(GatunH.gatun_reduce_short$address(), GatunH.gatun_reduce_short$descriptor());
  }

  private static final class UpdateShort {
    static final MethodHandle HANDLE =
        link(GatunH.gatun_update_short$address(), GatunH.gatun_update_short$descriptor());
  }

  private static final class Level2Small {
    static final MethodHandle HANDLE =
        link(GatunH.gatun_level2_small$address(), GatunH.gatun_level2_small$descriptor());
  }

  private static final class Rotg {
    static final MethodHandle HANDLE =
        link(GatunH.gatun_rotg$address(), GatunH.gatun_rotg$descriptor());
  }

  private static final class Rotmg {
    static final MethodHandle HANDLE =
        link(GatunH.gatun_rotmg$address(), GatunH.gatun_rotmg$descriptor());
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

  /** Calls {@code gatun_reduce_short}. */
  public static double reduceShort(
      MemorySegment context,
      int operation,
      int type,
      long n,
      MemorySegment x,
      long xStride,
      MemorySegment y,
      long yStride,
      MemorySegment imaginary) {
    try {
      double result =
          (double)
              ReduceShort.HANDLE.invokeExact(
                  context, operation, type, n, x, xStride, y, yStride, imaginary);
      Safepoint.pollAfter(0);
      return result;
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    }
  }

  /** Calls {@code gatun_update_short}. */
  public static void updateShort(
      MemorySegment context,
      int operation,
      int type,
      long n,
      MemorySegment x,
      long xStride,
      MemorySegment y,
      long yStride,
      double alpha0,
      double alpha1,
      double beta0,
      double beta1) {
    try {
      UpdateShort.HANDLE.invokeExact(
          context, operation, type, n, x, xStride, y, yStride, alpha0, alpha1, beta0, beta1);
      Safepoint.pollAfter(0);
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    }
  }

  /** Calls {@code gatun_level2_small}. */
  public static boolean level2Small(
      MemorySegment context,
      int operation,
      int type,
      int form,
      long m,
      long n,
      long below,
      long above,
      MemorySegment matrix,
      long rowStride,
      long columnStride,
      MemorySegment x,
      long xStride,
      MemorySegment y,
      long yStride,
      double alpha0,
      double alpha1,
      double beta0,
      double beta1) {
    try {
      int done =
          (int)
              Level2Small.HANDLE.invokeExact(
                  context,
                  operation,
                  type,
                  form,
                  m,
                  n,
                  below,
                  above,
                  matrix,
                  rowStride,
                  columnStride,
                  x,
                  xStride,
                  y,
                  yStride,
                  alpha0,
                  alpha1,
                  beta0,
                  beta1);
      return Safepoint.pollAfter(done) != 0;
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    }
  }

  /** Calls {@code gatun_rotg}. */
  public static void rotg(int type, double[] values) {
    try {
      // Throws if the library did not load, before the handle is linked.
      Library.context();
      Rotg.HANDLE.invokeExact(type, MemorySegment.ofArray(values));
      Safepoint.pollAfter(0);
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    }
  }

  /** Calls {@code gatun_rotmg}. */
  public static void rotmg(int type, double[] values) {
    try {
      // Throws if the library did not load, before the handle is linked.
      Library.context();
      Rotmg.HANDLE.invokeExact(type, MemorySegment.ofArray(values));
      Safepoint.pollAfter(0);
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
