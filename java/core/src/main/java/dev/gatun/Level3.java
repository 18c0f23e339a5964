package dev.gatun;

import dev.gatun.internal.Form;
import dev.gatun.internal.Job;
import dev.gatun.internal.Operation;

/** Checks an operation on matrices, other than a real GEMM, and hands it to the native library. */
final class Level3 {
  private static final int COMPACT = Form.BAND | Form.ANY_PACKED;

  /** Both parts of alpha and beta. */
  record Scalars(double alpha0, double alpha1, double beta0, double beta1) {}

  private Level3() {}

  /** A general product, or the triangle of it that {@code c} is. */
  static void multiply(Scalars scalars, View a, View b, View c) {
    checkOperands(scalars, a, b, c);
    Gemm.checkShapes(a.rows(), a.columns(), b.rows(), b.columns(), c);
    MappedFiles.claimRoom("c", c);
    run(Operation.GEMM, scalars, a.columns(), a, a.form(), b, b.form(), c, c.form());
  }

  /** The symmetry is SYMMETRIC or HERMITIAN, here and below. */
  static void multiplyMirrored(
      int symmetry,
      boolean fromLeft,
      Scalars scalars,
      Triangle triangle,
      Matrix other,
      Matrix sum) {
    View a = Operands.view("a", triangle);
    View b = Operands.view("b", other);
    View c = Operands.view("c", sum);
    Operands.checkNot(COMPACT | Form.UNIT, "a", a);
    checkOperands(scalars, a, b, c);
    checkSide(fromLeft, a, b);
    Operands.checkShape("c", c, b.rows(), b.columns(), "b", b);
    MappedFiles.claimRoom("c", c);
    if (fromLeft) {
      run(Operation.GEMM, scalars, a.rows(), a, a.formAs(symmetry), b, b.form(), c, c.form());
    } else {
      run(Operation.GEMM, scalars, a.rows(), b, b.form(), a, a.formAs(symmetry), c, c.form());
    }
  }

  static void rankK(int symmetry, Scalars scalars, Matrix factor, Triangle sum) {
    View a = Operands.view("a", factor);
    View c = Operands.view("c", sum);
    checkOperands(scalars, a, a, c);
    Operands.checkShape("c", c, a.rows(), a.rows(), "a", a);
    MappedFiles.claimRoom("c", c);
    int hermitian = c.formAs(symmetry) & Form.HERMITIAN;
    View b = a.transposed();
    int bForm = hermitian == 0 ? b.form() : b.form() ^ Form.CONJUGATE;
    run(Operation.GEMM, scalars, a.columns(), a, a.form(), b, bForm, c, c.form() | hermitian);
  }

  static void rank2K(int symmetry, Scalars scalars, Matrix first, Matrix second, Triangle sum) {
    View a = Operands.view("a", first);
    View b = Operands.view("b", second);
    View c = Operands.view("c", sum);
    checkOperands(scalars, a, b, c);
    Operands.checkShape("b", b, a.rows(), a.columns(), "a", a);
    Operands.checkShape("c", c, a.rows(), a.rows(), "a", a);
    MappedFiles.claimRoom("c", c);
    int cForm = c.formAs(symmetry) & ~Form.SYMMETRIC;
    run(Operation.SYR2K, scalars, a.columns(), a, a.form(), b, b.form(), c, cForm);
  }

  /** TRMM or TRSM. */
  static void applyTriangle(
      int operation, boolean fromLeft, Scalars scalars, Triangle triangle, Matrix other) {
    View a = Operands.view("a", triangle);
    View b = Operands.view("b", other);
    Operands.checkNot(COMPACT, "a", a);
    checkOperands(scalars, a, b);
    checkSide(fromLeft, a, b);
    MappedFiles.claimRoom("b", b);
    if (fromLeft) {
      run(operation, scalars, a, b);
    } else {
      run(operation, scalars, a.transposed(), b.transposed());
    }
  }

  static void copy(Scalars scalars, Matrix from, Matrix to) {
    View a = Operands.view("a", from);
    View b = Operands.view("b", to);
    checkOperands(scalars, a, b);
    Operands.checkShape("b", b, a.rows(), a.columns(), "a", a);
    MappedFiles.claimRoom("b", b);
    run(Operation.COPY_MATRIX, scalars, a, b);
  }

  private static void checkOperands(Scalars scalars, View a, View b, View c) {
    Operands.checkNot(COMPACT, "c", c);
    Gemm.checkMemory(a, b, c);
    Operands.checkScalars(scalars.alpha1(), scalars.beta1(), c);
  }

  private static void checkOperands(Scalars scalars, View a, View b) {
    Operands.checkOutput("b", b);
    Operands.checkInputFor("a", a, "b", b);
    Operands.checkScalar("alpha", scalars.alpha1(), b);
  }

  private static void checkSide(boolean fromLeft, View a, View b) {
    long order = fromLeft ? b.rows() : b.columns();
    Operands.checkShape("a", a, order, order, "b", b);
  }

  /** For an operation that names no b. */
  private static void run(int operation, Scalars scalars, View a, View c) {
    run(operation, scalars, a.columns(), a, a.form(), a, Form.GENERAL, c, c.form());
  }

  private static void run(
      int operation,
      Scalars scalars,
      long depth,
      View a,
      int aForm,
      View b,
      int bForm,
      View c,
      int cForm) {
    try (Job job = Job.open()) {
      job.call()
          .operation(operation, c.type().nativeCode())
          .extents(c.rows(), c.columns(), depth)
          .band(0, 0)
          .scalars(scalars.alpha0(), scalars.alpha1(), scalars.beta0(), scalars.beta1())
          .operandA(aForm, a.nativeRowStride(), a.nativeColumnStride())
          .operandB(bForm, b.nativeRowStride(), b.nativeColumnStride())
          .operandC(cForm, c.nativeRowStride(), c.nativeColumnStride());
      job.runStages(a.origin(), b.origin(), c.origin());
    }
  }
}
