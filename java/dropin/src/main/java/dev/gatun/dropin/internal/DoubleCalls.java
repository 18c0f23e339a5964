package dev.gatun.dropin.internal;

import static dev.gatun.dropin.internal.DoubleShortcuts.TYPE;
import static dev.gatun.internal.RecurringProducts.keyOf;

import dev.gatun.internal.CriticalCalls;
import dev.gatun.internal.Failures;
import dev.gatun.internal.Library;
import dev.gatun.internal.RecurringProducts;
import dev.gatun.internal.Safepoint;
import dev.gatun.internal.generator.Code;
import java.lang.foreign.MemorySegment;

/**
 * Downcalls on arrays of one type, which allocate nothing once they are compiled. Vectors are
 * contiguous. The build writes this class's FP32 twin.
 */
@SuppressWarnings("cast") // the twin needs them
final class DoubleCalls {
  private static final MemorySegment CONTEXT = Library.context();
  private static final long ADDRESS = CONTEXT.address();

  private DoubleCalls() {}

  static double reduce(int operation, long n, double[] x, int i, double[] y, int j) {
    try {
      /* wide */ double result =
          (
              /* wide */ double)
              CriticalCalls.ReduceToReal.HANDLE.invokeExact(
                  ADDRESS, operation, TYPE, n, from(x, i), 1L, from(y, j), 1L, 0L);
      Safepoint.poll();
      return (double) result;
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    }
  }

  static void update(
      int operation, long n, /* wide */ double alpha, double[] x, int i, double[] y, int j) {
    try {
      CriticalCalls.UpdateShort.HANDLE.invokeExact(
          ADDRESS, operation, TYPE, n, from(x, i), 1L, from(y, j), 1L, alpha, 0.0, 0.0, 0.0);
      Safepoint.poll();
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    }
  }

  /** Returns false, having done nothing, if the operation needs a job. So does the next. */
  static boolean level2(
      int operation,
      int form,
      long m,
      long n,
      double[] a,
      int offset,
      long rowStride,
      long columnStride,
      double[] x,
      int i,
      double[] y,
      int j, /* wide */
      double alpha, /* wide */
      double beta) {
    try {
      int result =
          (int)
              CriticalCalls.Level2Small.HANDLE.invokeExact(
                  ADDRESS,
                  operation,
                  TYPE,
                  form,
                  m,
                  n,
                  0L,
                  0L,
                  from(a, offset),
                  rowStride,
                  columnStride,
                  from(x, i),
                  1L,
                  from(y, j),
                  1L,
                  alpha,
                  0.0,
                  beta,
                  0.0);
      Safepoint.poll();
      return result != 0;
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    }
  }

  static boolean gemm(
      long m,
      long n,
      long k, /* wide */
      double alpha,
      double[] a,
      int aOffset,
      long aRow,
      long aColumn,
      double[] b,
      int bOffset,
      long bRow,
      long bColumn, /* wide */
      double beta,
      double[] c,
      int cOffset,
      long ldc) {
    Code code =
        RecurringProducts.find(
            keyOf(Double.BYTES, m, k, aRow, aColumn),
            keyOf(Double.BYTES, k, n, bRow, bColumn),
            keyOf(Double.BYTES, m, n, 1, ldc),
            alpha,
            beta);
    if (code != null) {
      code.run(a, aOffset, b, bOffset, c, cOffset, alpha, beta);
      return true;
    }
    try {
      int result =
          (int)
              CriticalCalls.GemmSmall.HANDLE.invokeExact(
                  CONTEXT,
                  TYPE,
                  m,
                  n,
                  k,
                  alpha,
                  from(a, aOffset),
                  aRow,
                  aColumn,
                  from(b, bOffset),
                  bRow,
                  bColumn,
                  beta,
                  from(c, cOffset),
                  1L,
                  ldc);
      Safepoint.poll();
      return result != 0;
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    }
  }

  // The JIT sometimes fails to inline a slice, and must then allocate it.
  private static MemorySegment from(double[] array, int index) {
    MemorySegment whole = MemorySegment.ofArray(array);
    return index == 0 ? whole : whole.asSlice((long) index * Double.BYTES);
  }
}
