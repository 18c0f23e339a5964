package dev.gatun.internal;

import dev.gatun.internal.bindings.GatunH;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;

/**
 * The generated bindings that take heap arrays, linked again as critical calls. Such a call holds
 * off the collector, so each is short and is followed by a poll. Linking takes milliseconds, so
 * each handle waits in its own class until it is needed.
 *
 * <p>Some handles are public for a caller that makes its segments anew. The JIT spares their
 * allocation only if they are made in the method that invokes the handle. That caller must poll.
 */
public final class CriticalCalls {
  // The places of two parameters.
  private static final int CONTEXT = 0;
  private static final int IMAGINARY = 8;

  public static final class GemmSmall {
    private GemmSmall() {}

    public static final MethodHandle HANDLE =
        link(GatunH.gatun_gemm_small$address(), GatunH.gatun_gemm_small$descriptor());
  }

  public static final class ReduceToReal {
    private ReduceToReal() {}

    public static final MethodHandle HANDLE =
        link(
            GatunH.gatun_reduce_short$address(),
            withBareAddresses(GatunH.gatun_reduce_short$descriptor(), CONTEXT, IMAGINARY));
  }

  private static final class ReduceToComplex {
    static final MethodHandle HANDLE =
        link(
            GatunH.gatun_reduce_short$address(),
            withBareAddresses(GatunH.gatun_reduce_short$descriptor(), CONTEXT));
  }

  public static final class UpdateShort {
    private UpdateShort() {}

    public static final MethodHandle HANDLE =
        link(
            GatunH.gatun_update_short$address(),
            withBareAddresses(GatunH.gatun_update_short$descriptor(), CONTEXT));
  }

  public static final class Level2Small {
    private Level2Small() {}

    public static final MethodHandle HANDLE =
        link(
            GatunH.gatun_level2_small$address(),
            withBareAddresses(GatunH.gatun_level2_small$descriptor(), CONTEXT));
  }

  private static final class TridiagonalSmall {
    static final MethodHandle HANDLE =
        link(
            GatunH.gatun_tridiagonal_small$address(),
            withBareAddresses(GatunH.gatun_tridiagonal_small$descriptor(), CONTEXT));
  }

  public static final class SparseSmall {
    private SparseSmall() {}

    public static final MethodHandle HANDLE =
        link(
            GatunH.gatun_sparse_small$address(),
            withBareAddresses(GatunH.gatun_sparse_small$descriptor(), CONTEXT));
  }

  static final class BatchSmall {
    private BatchSmall() {}

    static final MethodHandle HANDLE =
        link(
            GatunH.gatun_batch_small$address(),
            withBareAddresses(GatunH.gatun_batch_small$descriptor(), CONTEXT));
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

  private static final class StepWide {
    static final MethodHandle HANDLE =
        link(GatunH.gatun_step_wide$address(), GatunH.gatun_step_wide$descriptor());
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
      Safepoint.poll();
      return done != 0;
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    }
  }

  /** Calls {@code gatun_reduce_short} for a real result. */
  public static double reduceToReal(
      int operation,
      int type,
      long n,
      MemorySegment x,
      long xStride,
      MemorySegment y,
      long yStride) {
    long context = Library.context().address();
    try {
      double result =
          (double)
              ReduceToReal.HANDLE.invokeExact(
                  context, operation, type, n, x, xStride, y, yStride, 0L);
      Safepoint.poll();
      return result;
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    }
  }

  /** Calls {@code gatun_reduce_short} for a complex result. */
  public static double reduceToComplex(
      int operation,
      int type,
      long n,
      MemorySegment x,
      long xStride,
      MemorySegment y,
      long yStride,
      MemorySegment imaginary) {
    long context = Library.context().address();
    try {
      double result =
          (double)
              ReduceToComplex.HANDLE.invokeExact(
                  context, operation, type, n, x, xStride, y, yStride, imaginary);
      Safepoint.poll();
      return result;
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    }
  }

  /** Calls {@code gatun_update_short}. */
  public static void updateShort(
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
    long context = Library.context().address();
    try {
      UpdateShort.HANDLE.invokeExact(
          context, operation, type, n, x, xStride, y, yStride, alpha0, alpha1, beta0, beta1);
      Safepoint.poll();
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    }
  }

  /** Calls {@code gatun_level2_small}. */
  public static boolean level2Small(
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
    long context = Library.context().address();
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
      Safepoint.poll();
      return done != 0;
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    }
  }

  /** Calls {@code gatun_tridiagonal_small}. */
  public static boolean tridiagonalSmall(
      int type,
      long n,
      long count,
      MemorySegment lower,
      long lowerRowStride,
      long lowerColumnStride,
      MemorySegment diagonal,
      long diagonalRowStride,
      long diagonalColumnStride,
      MemorySegment upper,
      long upperRowStride,
      long upperColumnStride,
      MemorySegment sides,
      long sidesRowStride,
      long sidesColumnStride) {
    long context = Library.context().address();
    try {
      int done =
          (int)
              TridiagonalSmall.HANDLE.invokeExact(
                  context,
                  type,
                  n,
                  count,
                  lower,
                  lowerRowStride,
                  lowerColumnStride,
                  diagonal,
                  diagonalRowStride,
                  diagonalColumnStride,
                  upper,
                  upperRowStride,
                  upperColumnStride,
                  sides,
                  sidesRowStride,
                  sidesColumnStride);
      Safepoint.poll();
      return done != 0;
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
      Safepoint.poll();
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
      Safepoint.poll();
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
      Safepoint.poll();
      return next;
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    }
  }

  /** Calls {@code gatun_step_wide}. */
  static long stepWide(
      MemorySegment plan,
      long task,
      long cursor,
      MemorySegment workspace,
      MemorySegment a,
      MemorySegment b,
      MemorySegment c,
      Steps.More more) {
    try {
      long next =
          (long)
              StepWide.HANDLE.invokeExact(
                  plan, task, cursor, workspace, a, b, c, more.d(), more.e(), more.f());
      Safepoint.poll();
      return next;
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    }
  }

  /** A segment may be on the heap, and costs more to pass than a number, which never is. */
  private static FunctionDescriptor withBareAddresses(FunctionDescriptor function, int... places) {
    MemoryLayout[] parameters = function.argumentLayouts().toArray(new MemoryLayout[0]);
    for (int place : places) {
      parameters[place] = ValueLayout.JAVA_LONG;
    }
    MemoryLayout result = function.returnLayout().orElse(null);
    return result == null
        ? FunctionDescriptor.ofVoid(parameters)
        : FunctionDescriptor.of(result, parameters);
  }

  @SuppressWarnings("restricted")
  static MethodHandle link(MemorySegment address, FunctionDescriptor descriptor) {
    return Linker.nativeLinker().downcallHandle(address, descriptor, Linker.Option.critical(true));
  }
}
