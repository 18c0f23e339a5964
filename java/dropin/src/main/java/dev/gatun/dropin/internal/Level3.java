package dev.gatun.dropin.internal;

import dev.gatun.internal.Dispatch;
import dev.gatun.internal.Form;
import dev.gatun.internal.Job;
import dev.gatun.internal.Operation;
import java.lang.foreign.MemorySegment;

/** Level 3. Nothing is written until every argument has been checked. */
public final class Level3 {
  // Up to this value of m n k, Java loops are faster than a job.
  private static final int MOST_WITHOUT_A_JOB = 216;

  /** A matrix with any strides. One that is not read may lie anywhere. */
  private record Operand(int form, Object data, int offset, int rowStride, int columnStride) {
    static Operand of(int form, Object data, int offset, int leading, boolean transposed) {
      return new Operand(
          transposed ? Form.transposed(form) : form,
          data,
          offset,
          transposed ? leading : 1,
          transposed ? 1 : leading);
    }

    static Operand of(Object data, int offset, int leading, boolean transposed) {
      return of(Form.GENERAL, data, offset, leading, transposed);
    }

    Operand transposed() {
      return new Operand(Form.transposed(form), data, offset, columnStride, rowStride);
    }

    MemorySegment memory(int type) {
      return Memory.from(type, data, offset);
    }
  }

  private Level3() {}

  public static void gemm(
      int type,
      String transa,
      String transb,
      int m,
      int n,
      int k,
      double alpha,
      Object a,
      int aOffset,
      int lda,
      Object b,
      int bOffset,
      int ldb,
      double beta,
      Object c,
      int cOffset,
      int ldc) {
    Arguments check = new Arguments(type, "gemm");
    boolean turnsA = check.transposes(1, transa);
    boolean turnsB = check.transposes(2, transb);
    check.extent(3, "m", m);
    check.extent(4, "n", n);
    check.extent(5, "k", k);
    check.leading(8, "lda", lda, turnsA ? k : m);
    check.leading(10, "ldb", ldb, turnsB ? n : k);
    check.leading(13, "ldc", ldc, m);
    if (m == 0 || n == 0 || ((alpha == 0 || k == 0) && beta == 1)) {
      return;
    }
    check.matrix("a", a, aOffset, turnsA ? k : m, turnsA ? m : k, lda);
    check.matrix("b", b, bOffset, turnsB ? n : k, turnsB ? k : n, ldb);
    check.matrix("c", c, cOffset, m, n, ldc);
    multiply(
        type,
        k,
        alpha,
        Operand.of(a, aOffset, lda, turnsA),
        Operand.of(b, bOffset, ldb, turnsB),
        beta,
        Stored.general(m, n, cOffset, ldc),
        c);
  }

  public static void symm(
      int type,
      String side,
      String uplo,
      int m,
      int n,
      double alpha,
      Object a,
      int aOffset,
      int lda,
      Object b,
      int bOffset,
      int ldb,
      double beta,
      Object c,
      int cOffset,
      int ldc) {
    Arguments check = new Arguments(type, "symm");
    boolean left = check.isLeft(1, side);
    int form = check.triangle(2, uplo) | Form.SYMMETRIC;
    int order = left ? m : n;
    check.extent(3, "m", m);
    check.extent(4, "n", n);
    check.leading(7, "lda", lda, order);
    check.leading(9, "ldb", ldb, m);
    check.leading(12, "ldc", ldc, m);
    if (m == 0 || n == 0 || (alpha == 0 && beta == 1)) {
      return;
    }
    Stored shape = check.full("a", form, a, aOffset, order, lda);
    check.matrix("b", b, bOffset, m, n, ldb);
    check.matrix("c", c, cOffset, m, n, ldc);
    Operand other = Operand.of(b, bOffset, ldb, false);
    Operand sum = Operand.of(c, cOffset, ldc, false);
    if (isTiny(c, m, n, order)) {
      eachColumn(
          Operation.GEMV,
          shape,
          false,
          a,
          left ? n : m,
          left ? other : other.transposed(),
          left ? sum : sum.transposed(),
          alpha,
          beta);
    } else {
      Operand half = Operand.of(form, a, aOffset, lda, false);
      runJob(
          Operation.GEMM,
          type,
          m,
          n,
          order,
          alpha,
          left ? half : other,
          left ? other : half,
          beta,
          sum);
    }
  }

  public static void syrk(
      int type,
      String uplo,
      String trans,
      int n,
      int k,
      double alpha,
      Object a,
      int aOffset,
      int lda,
      double beta,
      Object c,
      int cOffset,
      int ldc) {
    Arguments check = new Arguments(type, "syrk");
    int form = check.triangle(1, uplo);
    boolean turned = checkFactor(check, trans, n, k, lda);
    check.leading(10, "ldc", ldc, n);
    if (n == 0 || ((alpha == 0 || k == 0) && beta == 1)) {
      return;
    }
    check.matrix("a", a, aOffset, turned ? k : n, turned ? n : k, lda);
    Operand factor = Operand.of(a, aOffset, lda, turned);
    multiply(
        type,
        k,
        alpha,
        factor,
        factor.transposed(),
        beta,
        check.full("c", form, c, cOffset, n, ldc),
        c);
  }

  public static void syr2k(
      int type,
      String uplo,
      String trans,
      int n,
      int k,
      double alpha,
      Object a,
      int aOffset,
      int lda,
      Object b,
      int bOffset,
      int ldb,
      double beta,
      Object c,
      int cOffset,
      int ldc) {
    Arguments check = new Arguments(type, "syr2k");
    int form = check.triangle(1, uplo);
    boolean turned = checkFactor(check, trans, n, k, lda);
    check.leading(9, "ldb", ldb, turned ? k : n);
    check.leading(12, "ldc", ldc, n);
    if (n == 0 || ((alpha == 0 || k == 0) && beta == 1)) {
      return;
    }
    check.matrix("a", a, aOffset, turned ? k : n, turned ? n : k, lda);
    check.matrix("b", b, bOffset, turned ? k : n, turned ? n : k, ldb);
    Stored shape = check.full("c", form, c, cOffset, n, ldc);
    Operand first = Operand.of(a, aOffset, lda, turned);
    Operand second = Operand.of(b, bOffset, ldb, turned);
    if (k == 0 || isTiny(c, n, n, k)) {
      multiply(type, k, alpha, first, second.transposed(), beta, shape, c);
      multiply(type, k, alpha, second, first.transposed(), 1, shape, c);
    } else {
      runJob(
          Operation.SYR2K,
          type,
          n,
          n,
          k,
          alpha,
          first,
          second,
          beta,
          Operand.of(form, c, cOffset, ldc, false));
    }
  }

  public static void trmm(
      int type,
      String side,
      String uplo,
      String trans,
      String diag,
      int m,
      int n,
      double alpha,
      Object a,
      int aOffset,
      int lda,
      Object b,
      int bOffset,
      int ldb) {
    applyTriangle(
        false,
        new Arguments(type, "trmm"),
        side,
        uplo,
        trans,
        diag,
        m,
        n,
        alpha,
        a,
        aOffset,
        lda,
        b,
        bOffset,
        ldb);
  }

  public static void trsm(
      int type,
      String side,
      String uplo,
      String trans,
      String diag,
      int m,
      int n,
      double alpha,
      Object a,
      int aOffset,
      int lda,
      Object b,
      int bOffset,
      int ldb) {
    applyTriangle(
        true,
        new Arguments(type, "trsm"),
        side,
        uplo,
        trans,
        diag,
        m,
        n,
        alpha,
        a,
        aOffset,
        lda,
        b,
        bOffset,
        ldb);
  }

  /**
   * Checks the second to the seventh argument of syrk or syr2k, and returns whether A is turned.
   */
  private static boolean checkFactor(Arguments check, String trans, int n, int k, int lda) {
    boolean turned = check.transposes(2, trans);
    check.extent(3, "n", n);
    check.extent(4, "k", k);
    check.leading(7, "lda", lda, turned ? k : n);
    return turned;
  }

  private static void applyTriangle(
      boolean solves,
      Arguments check,
      String side,
      String uplo,
      String trans,
      String diag,
      int m,
      int n,
      double alpha,
      Object a,
      int aOffset,
      int lda,
      Object b,
      int bOffset,
      int ldb) {
    boolean left = check.isLeft(1, side);
    int form = check.triangular(2, uplo, trans, diag);
    int order = left ? m : n;
    check.extent(5, "m", m);
    check.extent(6, "n", n);
    check.leading(9, "lda", lda, order);
    check.leading(11, "ldb", ldb, m);
    if (m == 0 || n == 0) {
      return;
    }
    Stored shape = check.full("a", form, a, aOffset, order, lda);
    check.matrix("b", b, bOffset, m, n, ldb);
    // A triangle on the right is the transposed problem.
    boolean turned = check.transposes(3, trans) == left;
    Operand other = Operand.of(b, bOffset, ldb, !left);
    int columns = left ? n : m;
    if (isTiny(b, m, n, order)) {
      eachColumn(
          solves ? Operation.TRSV : Operation.TRMV,
          shape,
          turned,
          a,
          columns,
          other,
          other,
          alpha,
          0);
    } else {
      Operand triangle = Operand.of(form, a, aOffset, lda, turned);
      runJob(
          solves ? Operation.TRSM : Operation.TRMM,
          check.type(),
          order,
          columns,
          order,
          alpha,
          triangle,
          other,
          0,
          other);
    }
  }

  /** C = alpha A B + beta C, where A and B are general. */
  private static void multiply(
      int type, int k, double alpha, Operand a, Operand b, double beta, Stored shape, Object c) {
    int m = shape.rows();
    int n = shape.columns();
    boolean general = shape.form() == Form.GENERAL;
    if (k > 0 && alpha != 0 && !general && isTiny(c, m, n, k)) {
      if (c instanceof double[] doubles) {
        DoubleMatrixLoops.product(
            k,
            alpha,
            (double[]) a.data,
            a.offset,
            a.rowStride,
            a.columnStride,
            (double[]) b.data,
            b.offset,
            b.rowStride,
            b.columnStride,
            beta,
            shape,
            doubles);
      } else {
        FloatMatrixLoops.product(
            k,
            (float) alpha,
            (float[]) a.data,
            a.offset,
            a.rowStride,
            a.columnStride,
            (float[]) b.data,
            b.offset,
            b.rowStride,
            b.columnStride,
            (float) beta,
            shape,
            (float[]) c);
      }
      return;
    }
    Operand sum = Operand.of(shape.form(), c, (int) shape.origin(), shape.columnStride(), false);
    if (k == 0) {
      // An empty operand has no memory to point at.
      Operand unread = Operand.of(c, sum.offset, 1, false);
      runJob(Operation.GEMM, type, m, n, 0, alpha, unread, unread, beta, sum);
    } else if (general) {
      Dispatch.gemm(
          Operation.PACKED_NONE,
          type,
          m,
          n,
          k,
          alpha,
          a.memory(type),
          a.rowStride,
          a.columnStride,
          b.memory(type),
          b.rowStride,
          b.columnStride,
          beta,
          sum.memory(type),
          1,
          sum.columnStride);
    } else {
      runJob(Operation.GEMM, type, m, n, k, alpha, a, b, beta, sum);
    }
  }

  private static boolean isTiny(Object output, int m, int n, int k) {
    return (double) m * n * k <= MOST_WITHOUT_A_JOB && !(output instanceof MemorySegment);
  }

  /** Does a level 2 operation in Java, on each column of x and y. */
  private static void eachColumn(
      int operation,
      Stored shape,
      boolean transposed,
      Object a,
      int columns,
      Operand x,
      Operand y,
      double alpha,
      double beta) {
    for (int column = 0; column < columns; column++) {
      int i = x.offset + column * x.columnStride;
      int j = y.offset + column * y.columnStride;
      Level2.inJava(
          operation,
          shape,
          transposed,
          a,
          x.data,
          i,
          x.rowStride,
          y.data,
          j,
          y.rowStride,
          alpha,
          beta);
    }
  }

  private static void runJob(
      int operation,
      int type,
      int m,
      int n,
      int k,
      double alpha,
      Operand a,
      Operand b,
      double beta,
      Operand c) {
    try (Job job = Job.open()) {
      job.call()
          .operation(operation, type)
          .extents(m, n, k)
          .band(0, 0)
          .scalars(alpha, 0, beta, 0)
          .operandA(a.form, a.rowStride, a.columnStride)
          .operandB(b.form, b.rowStride, b.columnStride)
          .operandC(c.form, c.rowStride, c.columnStride);
      job.runStages(a.memory(type), b.memory(type), c.memory(type));
    }
  }
}
