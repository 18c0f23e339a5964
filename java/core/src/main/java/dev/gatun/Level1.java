package dev.gatun;

import dev.gatun.internal.Call;
import dev.gatun.internal.CriticalCalls;
import dev.gatun.internal.Form;
import dev.gatun.internal.Job;
import dev.gatun.internal.Library;
import dev.gatun.internal.Operation;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Checks an operation on vectors and hands it to the native library. One on short arrays takes only
 * nanoseconds, so each method first tries a test that {@link Vector} has prepared.
 */
final class Level1 {
  private Level1() {}

  /** DOT or DOT_WIDE. */
  static double realDot(int operation, Vector x, Vector y) {
    Objects.requireNonNull(x, "x");
    Objects.requireNonNull(y, "y");
    if (!x.pairsPlainlyWith(y) || x.isComplex()) {
      checkFactors(x, y);
      if (x.isComplex()) {
        throw new IllegalArgumentException("x and y are " + x.type() + ": use dotu or dotc");
      }
    }
    boolean widens = operation == Operation.DOT_WIDE && x.type() == DType.F32;
    return reduce(widens ? Operation.DOT_WIDE : Operation.DOT, x, y, null);
  }

  static Complex complexDot(boolean conjugateX, Vector x, Vector y) {
    Objects.requireNonNull(x, "x");
    Objects.requireNonNull(y, "y");
    boolean conjugateSum = false;
    boolean conjugateStoredX = conjugateX && x.isComplex();
    if (!x.pairsPlainlyWith(y)) {
      checkFactors(x, y);
      // The kernels conjugate only x, but x conj(y) = conj(conj(x) y).
      conjugateSum = y.view().has(Form.CONJUGATE);
      conjugateStoredX ^= x.view().has(Form.CONJUGATE) ^ conjugateSum;
    }
    double[] imaginary = new double[1];
    double real = reduce(conjugateStoredX ? Operation.DOTC : Operation.DOT, x, y, imaginary);
    return new Complex(real, conjugateSum ? -imaginary[0] : imaginary[0]);
  }

  /** ASUM, NRM2 or IAMAX, to which conjugation makes no difference. */
  static double measure(int operation, Vector x) {
    if (!Objects.requireNonNull(x, "x").isPlainInput()) {
      Operands.checkInput("x", x.view());
    }
    return reduce(operation, x, null, null);
  }

  /** SCAL, or SCAL_REAL. */
  static void scale(int operation, double alpha0, double alpha1, Vector x) {
    Operands.checkScalar("alpha", alpha1, Operands.view("x", x));
    if (!x.isPlainOutput()) {
      Operands.checkOutput("x", x.view());
      MappedFiles.claimRoom("x", x.view());
    }
    run(x.isComplex() ? operation : Operation.SCAL, null, x, alpha0, alpha1, 0, 0);
  }

  /** COPY, AXPY or AXPBY. */
  static void update(
      int operation, double alpha0, double alpha1, Vector x, double beta0, double beta1, Vector y) {
    Objects.requireNonNull(x, "x");
    Operands.checkScalars(alpha1, beta1, Operands.view("y", y));
    if (!x.plainlyFeeds(y)) {
      checkUpdate(x.view(), y.view());
      MappedFiles.claimRoom("y", y.view());
    }
    run(operation, x, y, alpha0, alpha1, beta0, beta1);
  }

  /** SWAP or ROT. */
  static void mix(
      int operation, Vector x, Vector y, double h11, double h12, double h21, double h22) {
    checkMix(x, y);
    run(operation, x, y, h11, h12, h21, h22);
  }

  static void checkMix(Vector x, Vector y) {
    Objects.requireNonNull(x, "x");
    Objects.requireNonNull(y, "y");
    if (!x.plainlyFeeds(y) || !x.isPlainOutput()) {
      Operands.checkOutput("x", x.view());
      checkUpdate(x.view(), y.view());
      MappedFiles.claimRoom("x", x.view());
      MappedFiles.claimRoom("y", y.view());
    }
  }

  private static void checkFactors(Vector x, Vector y) {
    Operands.checkInput("x", x.view());
    Operands.checkInput("y", y.view());
    Operands.checkSameType("x", x.view(), "y", y.view());
    Operands.checkLength("y", y.view(), x.length(), "x", x.view());
  }

  private static void checkUpdate(View x, View y) {
    Operands.checkInput("x", x);
    Operands.checkOutput("y", y);
    Operands.checkNot(Form.CONJUGATE, "x", x);
    Operands.checkSameType("x", x, "y", y);
    Operands.checkLength("y", y, x.rows(), "x", x);
    if (!Overlap.isSameVector(x, y)) {
      Operands.checkPair("x", x, "y", y);
    }
  }

  private static double reduce(
      int operation, Vector x, @Nullable Vector y, double @Nullable [] imaginary) {
    if (x.length() > Operation.SHORT_VECTOR) {
      return reduceInJob(operation, x, y, imaginary);
    }
    return CriticalCalls.reduceShort(
        Library.context(),
        operation,
        x.typeCode(),
        x.length(),
        x.origin(),
        x.nativeStride(),
        y == null ? MemorySegment.NULL : y.origin(),
        y == null ? 1 : y.nativeStride(),
        imaginary == null ? MemorySegment.NULL : MemorySegment.ofArray(imaginary));
  }

  private static double reduceInJob(
      int operation, Vector x, @Nullable Vector y, double @Nullable [] imaginary) {
    try (Job job = Job.open()) {
      Call call = describe(job, operation, x);
      call.scalars(0, 0, 0, 0)
          .operandA(Form.GENERAL, x.nativeStride(), 1)
          .operandB(Form.GENERAL, y == null ? 1 : y.nativeStride(), 1)
          .operandC(Form.GENERAL, 1, 1);
      job.runStages(x.origin(), y == null ? MemorySegment.NULL : y.origin(), call.result());
      if (imaginary != null && x.isComplex()) {
        imaginary[0] = call.resultPart(1);
      }
      return call.resultPart(0);
    }
  }

  private static void run(
      int operation,
      @Nullable Vector x,
      Vector y,
      double alpha0,
      double alpha1,
      double beta0,
      double beta1) {
    if (y.length() > Operation.SHORT_VECTOR) {
      runJob(operation, x, y, alpha0, alpha1, beta0, beta1);
      return;
    }
    CriticalCalls.updateShort(
        Library.context(),
        operation,
        y.typeCode(),
        y.length(),
        x == null ? MemorySegment.NULL : x.origin(),
        x == null ? 1 : x.nativeStride(),
        y.origin(),
        y.nativeStride(),
        alpha0,
        alpha1,
        beta0,
        beta1);
  }

  private static void runJob(
      int operation,
      @Nullable Vector x,
      Vector y,
      double alpha0,
      double alpha1,
      double beta0,
      double beta1) {
    try (Job job = Job.open()) {
      describe(job, operation, y)
          .scalars(alpha0, alpha1, beta0, beta1)
          .operandA(Form.GENERAL, x == null ? 1 : x.nativeStride(), 1)
          .operandB(Form.GENERAL, 1, 1)
          .operandC(Form.GENERAL, y.nativeStride(), 1);
      job.runStages(x == null ? MemorySegment.NULL : x.origin(), MemorySegment.NULL, y.origin());
    }
  }

  private static Call describe(Job job, int operation, Vector x) {
    return job.call().operation(operation, x.typeCode()).extents(0, x.length(), 0).band(0, 0);
  }
}
