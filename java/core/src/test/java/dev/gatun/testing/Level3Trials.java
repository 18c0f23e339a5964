package dev.gatun.testing;

import dev.gatun.Blas;
import dev.gatun.Complex;
import dev.gatun.testing.Operand.Kind;

/** The operands, the call and the right answer of each level 3 {@link Routine}. */
final class Level3Trials {
  private Level3Trials() {}

  static void gemm(Trial t, Kind kind) {
    int rows = kind == Kind.MATRIX ? t.m : t.n;
    Operand a = t.input("a", Kind.MATRIX, rows, t.k);
    Operand b = t.input("b", Kind.MATRIX, t.k, t.n);
    Operand c = t.output("c", kind, rows, t.n);
    if (kind == Kind.MATRIX) {
      t.calls(
          () -> Blas.gemm(t.alpha.real(), a.matrix(), b.matrix(), t.beta.real(), c.matrix()),
          () -> Blas.gemm(t.alpha, a.matrix(), b.matrix(), t.beta, c.matrix()));
    } else {
      t.calls(
          () -> Blas.gemmt(t.alpha.real(), a.matrix(), b.matrix(), t.beta.real(), c.triangle()),
          () -> Blas.gemmt(t.alpha, a.matrix(), b.matrix(), t.beta, c.triangle()));
    }
    t.expects(c, () -> a.values().times(b.values()).times(t.alpha).plus(c.values().times(t.beta)));
  }

  static void symmLeft(Trial t, boolean hermitian) {
    Operand a = t.mirroredInput(Kind.FULL_TRIANGLE, t.m, hermitian);
    Operand b = t.input("b", Kind.MATRIX, t.m, t.n);
    Operand c = t.output("c", Kind.MATRIX, t.m, t.n);
    if (hermitian) {
      t.calls(
          () -> Blas.hemm(t.alpha.real(), a.triangle(), b.matrix(), t.beta.real(), c.matrix()),
          () -> Blas.hemm(t.alpha, a.triangle(), b.matrix(), t.beta, c.matrix()));
    } else {
      t.calls(
          () -> Blas.symm(t.alpha.real(), a.triangle(), b.matrix(), t.beta.real(), c.matrix()),
          () -> Blas.symm(t.alpha, a.triangle(), b.matrix(), t.beta, c.matrix()));
    }
    t.expects(
        c,
        () -> a.whole(hermitian).times(b.values()).times(t.alpha).plus(c.values().times(t.beta)));
  }

  static void symmRight(Trial t, boolean hermitian) {
    Operand a = t.mirroredInput(Kind.FULL_TRIANGLE, t.n, hermitian);
    Operand b = t.input("b", Kind.MATRIX, t.m, t.n);
    Operand c = t.output("c", Kind.MATRIX, t.m, t.n);
    if (hermitian) {
      t.calls(
          () -> Blas.hemm(t.alpha.real(), b.matrix(), a.triangle(), t.beta.real(), c.matrix()),
          () -> Blas.hemm(t.alpha, b.matrix(), a.triangle(), t.beta, c.matrix()));
    } else {
      t.calls(
          () -> Blas.symm(t.alpha.real(), b.matrix(), a.triangle(), t.beta.real(), c.matrix()),
          () -> Blas.symm(t.alpha, b.matrix(), a.triangle(), t.beta, c.matrix()));
    }
    t.expects(
        c,
        () -> b.values().times(a.whole(hermitian)).times(t.alpha).plus(c.values().times(t.beta)));
  }

  static void syrk(Trial t, boolean hermitian) {
    t.alpha = hermitian ? new Complex(t.alpha.real(), 0) : t.alpha;
    t.beta = hermitian ? new Complex(t.beta.real(), 0) : t.beta;
    Operand a = t.input("a", Kind.MATRIX, t.n, t.k);
    Operand c = t.mirroredOutput("c", Kind.FULL_TRIANGLE, t.k, hermitian);
    if (hermitian) {
      t.calls(() -> Blas.herk(t.alpha.real(), a.matrix(), t.beta.real(), c.triangle()));
    } else {
      t.calls(
          () -> Blas.syrk(t.alpha.real(), a.matrix(), t.beta.real(), c.triangle()),
          () -> Blas.syrk(t.alpha, a.matrix(), t.beta, c.triangle()));
    }
    t.expects(
        c,
        () -> Level2Trials.outer(t.alpha, a, a, hermitian).plus(c.whole(hermitian).times(t.beta)));
  }

  static void syr2k(Trial t, boolean hermitian) {
    t.beta = hermitian ? new Complex(t.beta.real(), 0) : t.beta;
    Operand a = t.input("a", Kind.MATRIX, t.n, t.k);
    Operand b = t.input("b", Kind.MATRIX, t.n, t.k);
    Operand c = t.mirroredOutput("c", Kind.FULL_TRIANGLE, t.k, hermitian);
    if (hermitian) {
      t.calls(
          () -> Blas.her2k(t.alpha.real(), a.matrix(), b.matrix(), t.beta.real(), c.triangle()),
          () -> Blas.her2k(t.alpha, a.matrix(), b.matrix(), t.beta.real(), c.triangle()));
    } else {
      t.calls(
          () -> Blas.syr2k(t.alpha.real(), a.matrix(), b.matrix(), t.beta.real(), c.triangle()),
          () -> Blas.syr2k(t.alpha, a.matrix(), b.matrix(), t.beta, c.triangle()));
    }
    t.expects(
        c,
        () -> {
          Values half = Level2Trials.outer(t.alpha, a, b, hermitian);
          return half.plus(half.mirrored(hermitian)).plus(c.whole(hermitian).times(t.beta));
        });
  }

  static void trmm(Trial t, boolean left) {
    Operand a = t.triangularInput(Kind.FULL_TRIANGLE, left ? t.m : t.n);
    Operand b = scaledByAlpha(t);
    if (left) {
      t.calls(
          () -> Blas.trmm(t.alpha.real(), a.triangle(), b.matrix()),
          () -> Blas.trmm(t.alpha, a.triangle(), b.matrix()));
    } else {
      t.calls(
          () -> Blas.trmm(t.alpha.real(), b.matrix(), a.triangle()),
          () -> Blas.trmm(t.alpha, b.matrix(), a.triangle()));
    }
    t.expects(b, () -> product(a, b.values(), left).times(t.alpha));
  }

  static void trsm(Trial t, boolean left) {
    Operand a = t.triangularInput(Kind.FULL_TRIANGLE, left ? t.m : t.n);
    Operand b = scaledByAlpha(t);
    if (left) {
      t.calls(
          () -> Blas.trsm(t.alpha.real(), a.triangle(), b.matrix()),
          () -> Blas.trsm(t.alpha, a.triangle(), b.matrix()));
    } else {
      t.calls(
          () -> Blas.trsm(t.alpha.real(), b.matrix(), a.triangle()),
          () -> Blas.trsm(t.alpha, b.matrix(), a.triangle()));
    }
    if (t.isExact()) {
      Values solution = b.values();
      b.fill(product(a, solution, left)::at);
      t.expects(b, () -> solution.times(t.alpha));
    }
  }

  static void omatcopy(Trial t) {
    t.beta = new Complex(0, 0);
    Operand a = t.input("a", Kind.MATRIX, t.m, t.n);
    Operand b = t.output("b", Kind.MATRIX, t.m, t.n);
    t.calls(
        () -> Blas.omatcopy(t.alpha.real(), a.matrix(), b.matrix()),
        () -> Blas.omatcopy(t.alpha, a.matrix(), b.matrix()));
    t.expects(b, () -> a.values().times(t.alpha));
  }

  private static Operand scaledByAlpha(Trial t) {
    t.beta = t.alpha;
    return t.output("b", Kind.MATRIX, t.m, t.n);
  }

  private static Values product(Operand triangle, Values other, boolean left) {
    return left ? triangle.values().times(other) : other.times(triangle.values());
  }
}
