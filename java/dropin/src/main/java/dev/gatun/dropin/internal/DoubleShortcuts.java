package dev.gatun.dropin.internal;

import dev.gatun.internal.Form;
import dev.gatun.internal.Operation;
import org.jspecify.annotations.Nullable;

/**
 * The commonest calls, where a few nanoseconds count: sound ones on contiguous vectors. Each method
 * tests for that as cheaply as it can, and leaves every other call, and so every error, to the
 * routine of the same name. The build writes this class's FP32 twin.
 */
@SuppressWarnings("cast") // the twin needs them
public final class DoubleShortcuts {
  static final int TYPE = Double.BYTES == Long.BYTES ? Memory.F64 : Memory.F32;

  private static final int UPPER = Form.UPPER | Form.SYMMETRIC;
  private static final int PACKED_UPPER = UPPER | Form.PACKED_COLUMNS;

  // The longest vectors, and the largest orders, at which Java is faster than a downcall.
  private static final int LONGEST_IN_JAVA = Lanes.USABLE ? 1536 / Double.BYTES : 24;
  private static final int MOST_IN_GEMV = 81;
  private static final int MOST_IN_GER = Lanes.USABLE ? 400 : 81;
  private static final int LARGEST_IN_SYR = Lanes.USABLE ? 24 : 14;
  private static final int LARGEST_IN_SPMV = 15;

  private DoubleShortcuts() {}

  public static double dot(int n, double[] x, int i, int incx, double[] y, int j, int incy) {
    if (!(isShort(n) && holds(x, i, n, incx) && holds(y, j, n, incy))) {
      return (double) Level1.dot(TYPE, n, x, i, incx, y, j, incy);
    }
    return n <= LONGEST_IN_JAVA
        ? dotInJava(n, x, i, y, j)
        : DoubleCalls.reduce(Operation.DOT, n, x, i, y, j);
  }

  public static double nrm2(int n, double[] x, int i, int incx) {
    if (!(isShort(n) && holds(x, i, n, incx))) {
      return (double) Level1.nrm2(TYPE, n, x, i, incx);
    }
    if (n <= LONGEST_IN_JAVA) {
      double squares = dotInJava(n, x, i, x, i);
      if (DoubleVectorLoops.isSafeSum(squares)) {
        return (double) Math.sqrt(squares);
      }
    }
    return DoubleCalls.reduce(Operation.NRM2, n, x, i, x, i);
  }

  public static void axpy(
      int n, double alpha, double[] x, int i, int incx, double[] y, int j, int incy) {
    if (!(isShort(n)
        && holds(x, i, n, incx)
        && holds(y, j, n, incy)
        && alpha != 0
        && areApart(n, x, i, y, j))) {
      Level1.axpy(TYPE, n, alpha, x, i, incx, y, j, incy);
    } else if (n > LONGEST_IN_JAVA) {
      DoubleCalls.update(Operation.AXPY, n, alpha, x, i, y, j);
    } else if (Lanes.USABLE) {
      DoubleLanes.axpy(n, alpha, x, i, y, j);
    } else {
      DoubleTinyLoops.axpy(n, alpha, x, i, y, j);
    }
  }

  public static void scal(int n, double alpha, double[] x, int i, int incx) {
    if (!(isShort(n) && holds(x, i, n, incx) && alpha != 1)) {
      Level1.scal(TYPE, n, alpha, x, i, incx);
    } else if (n > LONGEST_IN_JAVA) {
      DoubleCalls.update(Operation.SCAL, n, alpha, x, i, x, i);
    } else if (Lanes.USABLE) {
      DoubleLanes.scale(n, alpha, x, i);
    } else {
      DoubleTinyLoops.scale(n, alpha, x, i);
    }
  }

  public static void copy(int n, double[] x, int i, int incx, double[] y, int j, int incy) {
    if (isShort(n) && holds(x, i, n, incx) && holds(y, j, n, incy) && areApart(n, x, i, y, j)) {
      System.arraycopy(x, i, y, j, n);
    } else {
      Level1.copy(TYPE, n, x, i, incx, y, j, incy);
    }
  }

  public static void gemv(
      String trans,
      int m,
      int n,
      double alpha,
      double[] a,
      int offset,
      int lda,
      double[] x,
      int i,
      int incx,
      double beta,
      double[] y,
      int j,
      int incy) {
    boolean turned = is('t', trans);
    int rows = turned ? n : m;
    int columns = turned ? m : n;
    int down = turned ? lda : 1;
    int across = turned ? 1 : lda;
    boolean plain =
        (turned || is('n', trans))
            && holds(a, offset, m, n, lda)
            && holds(x, i, columns, incx)
            && holds(y, j, rows, incy)
            && alpha != 0;
    if (plain && m * n <= MOST_IN_GEMV) {
      DoubleTinyLoops.multiply(rows, columns, alpha, a, offset, down, across, x, i, beta, y, j);
    } else if (!plain
        || !DoubleCalls.level2(
            Operation.GEMV,
            Form.GENERAL,
            rows,
            columns,
            a,
            offset,
            down,
            across,
            x,
            i,
            y,
            j,
            alpha,
            beta)) {
      Level2Products.gemv(TYPE, trans, m, n, alpha, a, offset, lda, x, i, incx, beta, y, j, incy);
    }
  }

  public static void ger(
      int m,
      int n,
      double alpha,
      double[] x,
      int i,
      int incx,
      double[] y,
      int j,
      int incy,
      double[] a,
      int offset,
      int lda) {
    boolean plain =
        holds(a, offset, m, n, lda) && holds(x, i, m, incx) && holds(y, j, n, incy) && alpha != 0;
    if (plain && m * n <= MOST_IN_GER) {
      DoubleTinyLoops.update(m, n, alpha, x, i, y, j, a, offset, lda);
    } else if (!plain
        || !DoubleCalls.level2(
            Operation.GER, Form.GENERAL, m, n, a, offset, 1, lda, x, i, y, j, alpha, 0)) {
      Level2Updates.ger(TYPE, m, n, alpha, x, i, incx, y, j, incy, a, offset, lda);
    }
  }

  public static void syr(
      String uplo,
      int n,
      double alpha,
      double[] x,
      int i,
      int incx,
      double[] a,
      int offset,
      int lda) {
    boolean plain =
        is('u', uplo) && holds(a, offset, n, n, lda) && holds(x, i, n, incx) && alpha != 0;
    if (plain && n <= LARGEST_IN_SYR) {
      DoubleTinyLoops.updateUpper(n, alpha, x, i, a, offset, lda, 0);
    } else if (!plain
        || !DoubleCalls.level2(
            Operation.SYR, UPPER, n, n, a, offset, 1, lda, x, i, x, i, alpha, 0)) {
      Level2Updates.syr(TYPE, uplo, n, alpha, x, i, incx, a, offset, lda);
    }
  }

  public static void spr(
      String uplo, int n, double alpha, double[] x, int i, int incx, double[] a, int offset) {
    boolean plain =
        is('u', uplo) && holdsPacked(a, offset, n) && holds(x, i, n, incx) && alpha != 0;
    if (plain && n <= LARGEST_IN_SYR) {
      DoubleTinyLoops.updateUpper(n, alpha, x, i, a, offset, 1, 1);
    } else if (!plain
        || !DoubleCalls.level2(
            Operation.SYR, PACKED_UPPER, n, n, a, offset, 1, 1, x, i, x, i, alpha, 0)) {
      Level2Updates.spr(TYPE, uplo, n, alpha, x, i, incx, a, offset);
    }
  }

  public static void spmv(
      String uplo,
      int n,
      double alpha,
      double[] a,
      int offset,
      double[] x,
      int i,
      int incx,
      double beta,
      double[] y,
      int j,
      int incy) {
    boolean plain =
        is('u', uplo)
            && holdsPacked(a, offset, n)
            && holds(x, i, n, incx)
            && holds(y, j, n, incy)
            && alpha != 0;
    if (plain && n <= LARGEST_IN_SPMV) {
      DoubleTinyLoops.multiplyPacked(n, alpha, a, offset, x, i, beta, y, j);
    } else if (!plain
        || !DoubleCalls.level2(
            Operation.GEMV, PACKED_UPPER, n, n, a, offset, 1, 1, x, i, y, j, alpha, beta)) {
      Level2Products.spmv(TYPE, uplo, n, alpha, a, offset, x, i, incx, beta, y, j, incy);
    }
  }

  public static void gemm(
      String transa,
      String transb,
      int m,
      int n,
      int k,
      double alpha,
      double[] a,
      int aOffset,
      int lda,
      double[] b,
      int bOffset,
      int ldb,
      double beta,
      double[] c,
      int cOffset,
      int ldc) {
    boolean turnsA = is('t', transa);
    boolean turnsB = is('t', transb);
    if (!((turnsA || is('n', transa))
        && (turnsB || is('n', transb))
        && holds(a, aOffset, turnsA ? k : m, turnsA ? m : k, lda)
        && holds(b, bOffset, turnsB ? n : k, turnsB ? k : n, ldb)
        && holds(c, cOffset, m, n, ldc)
        && DoubleCalls.gemm(
            m,
            n,
            k,
            alpha,
            a,
            aOffset,
            turnsA ? lda : 1,
            turnsA ? 1 : lda,
            b,
            bOffset,
            turnsB ? ldb : 1,
            turnsB ? 1 : ldb,
            beta,
            c,
            cOffset,
            ldc))) {
      Level3.gemm(
          TYPE, transa, transb, m, n, k, alpha, a, aOffset, lda, b, bOffset, ldb, beta, c, cOffset,
          ldc);
    }
  }

  private static boolean isShort(int n) {
    return n > 0 && n <= Operation.SHORT_VECTOR;
  }

  private static boolean is(char letter, String flag) {
    return Arguments.letter(flag) == letter;
  }

  /** For an n above 0. */
  private static boolean holds(double @Nullable [] x, int offset, int n, int increment) {
    return increment == 1 && x != null && offset >= 0 && offset <= x.length - n;
  }

  private static boolean holds(double @Nullable [] a, int offset, int m, int n, int leading) {
    return isShort(m)
        && isShort(n)
        && leading >= m
        && a != null
        && offset >= 0
        && offset + (n - 1L) * leading + m <= a.length;
  }

  private static boolean holdsPacked(double @Nullable [] a, int offset, int n) {
    return isShort(n) && holds(a, offset, (n * (n + 1)) >> 1, 1);
  }

  @SuppressWarnings("ReferenceEquality") // only the very same array can overlap
  private static boolean areApart(int n, double[] x, int i, double[] y, int j) {
    return x != y || Math.abs(i - j) >= n;
  }

  private static double dotInJava(int n, double[] x, int i, double[] y, int j) {
    return Lanes.USABLE ? DoubleLanes.dot(n, x, i, y, j) : DoubleTinyLoops.dot(n, x, i, y, j);
  }
}
