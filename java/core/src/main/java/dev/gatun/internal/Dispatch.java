package dev.gatun.internal;

import static dev.gatun.internal.RecurringProducts.keyOf;

import dev.gatun.internal.bindings.GatunH;
import dev.gatun.internal.generator.Code;
import java.lang.foreign.MemorySegment;

/**
 * Runs an operation whose operands have been checked: in one call if it is small, and else as a
 * job. The arguments are those of gatun.h.
 */
public final class Dispatch {
  private Dispatch() {}

  /** A reduction with a real result. */
  public static double reduce(
      int operation,
      int type,
      long n,
      MemorySegment x,
      long xStride,
      MemorySegment y,
      long yStride) {
    return n <= Operation.SHORT_VECTOR
        ? CriticalCalls.reduceToReal(operation, type, n, x, xStride, y, yStride)
        : reduceInJob(operation, type, n, x, xStride, y, yStride, new double[1]);
  }

  /** A reduction that stores the imaginary part of its result. */
  public static double reduce(
      int operation,
      int type,
      long n,
      MemorySegment x,
      long xStride,
      MemorySegment y,
      long yStride,
      double[] imaginary) {
    return n <= Operation.SHORT_VECTOR
        ? CriticalCalls.reduceToComplex(
            operation, type, n, x, xStride, y, yStride, MemorySegment.ofArray(imaginary))
        : reduceInJob(operation, type, n, x, xStride, y, yStride, imaginary);
  }

  public static void update(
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
    if (n <= Operation.SHORT_VECTOR) {
      CriticalCalls.updateShort(
          operation, type, n, x, xStride, y, yStride, alpha0, alpha1, beta0, beta1);
      return;
    }
    try (Job job = Job.open()) {
      describeVectors(job, operation, type, n, xStride, yStride)
          .scalars(alpha0, alpha1, beta0, beta1);
      job.runStages(x, y, y);
    }
  }

  public static void level2(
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
    if (CriticalCalls.level2Small(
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
        beta1)) {
      return;
    }
    try (Job job = Job.open()) {
      Call call =
          job.call()
              .operation(operation, type)
              .extents(m, n, 0)
              .band(below, above)
              .scalars(alpha0, alpha1, beta0, beta1);
      if (operation < Operation.GER) {
        call.operandA(form, rowStride, columnStride)
            .operandB(Form.GENERAL, xStride, 1)
            .operandC(Form.GENERAL, yStride, 1);
        job.runStages(matrix, x, y);
      } else {
        call.operandA(Form.GENERAL, xStride, 1)
            .operandB(Form.GENERAL, yStride, 1)
            .operandC(form, rowStride, columnStride);
        job.runStages(x, y, matrix);
      }
    }
  }

  /** A real product, where {@code packed} says which operand is in the packed form. */
  public static void gemm(
      int packed,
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
    MemorySegment context = Library.context();
    if (packed == Operation.PACKED_NONE) {
      int bytes = type == GatunH.GATUN_F32() ? Float.BYTES : Double.BYTES;
      Code code =
          RecurringProducts.find(
              keyOf(bytes, m, k, aRowStride, aColumnStride),
              keyOf(bytes, k, n, bRowStride, bColumnStride),
              keyOf(bytes, m, n, cRowStride, cColumnStride),
              alpha,
              beta);
      if (code != null) {
        code.run(a, 0, b, 0, c, 0, alpha, beta);
        return;
      }
    }
    if (packed == Operation.PACKED_NONE
        && CriticalCalls.gemmSmall(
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
            cColumnStride)) {
      return;
    }
    try (Job job = Job.open()) {
      GatunH.gatun_plan_gemm(
          job.plan(),
          context,
          job.threads(),
          type,
          packed,
          m,
          n,
          k,
          alpha,
          aRowStride,
          aColumnStride,
          bRowStride,
          bColumnStride,
          beta,
          cRowStride,
          cColumnStride);
      job.run(a, b, c);
    }
  }

  private static double reduceInJob(
      int operation,
      int type,
      long n,
      MemorySegment x,
      long xStride,
      MemorySegment y,
      long yStride,
      double[] imaginary) {
    try (Job job = Job.open()) {
      Call call = describeVectors(job, operation, type, n, xStride, yStride).scalars(0, 0, 0, 0);
      job.runStages(x, y, call.result());
      imaginary[0] = call.resultPart(1);
      return call.resultPart(0);
    }
  }

  /** A reduction's y is operand b, and an update's is operand c. */
  private static Call describeVectors(
      Job job, int operation, int type, long n, long xStride, long yStride) {
    return job.call()
        .operation(operation, type)
        .extents(0, n, 0)
        .band(0, 0)
        .operandA(Form.GENERAL, xStride, 1)
        .operandB(Form.GENERAL, yStride, 1)
        .operandC(Form.GENERAL, yStride, 1);
  }
}
