package dev.gatun.testing;

import dev.gatun.Blas;
import dev.gatun.Complex;
import dev.gatun.testing.Operand.Kind;

/** The operands, the call and the right answer of each level 2 {@link Routine}. */
final class Level2Trials {
  private Level2Trials() {}

  static void gemv(Trial t, Kind kind) {
    Operand a = t.input("a", kind, t.m, t.n);
    Operand x = t.input("x", Kind.VECTOR, t.n, 1);
    Operand y = t.output("y", Kind.VECTOR, t.m, 1);
    if (kind == Kind.BAND) {
      t.calls(
          () -> Blas.gemv(t.alpha.real(), a.band(), x.vector(), t.beta.real(), y.vector()),
          () -> Blas.gemv(t.alpha, a.band(), x.vector(), t.beta, y.vector()));
    } else {
      t.calls(
          () -> Blas.gemv(t.alpha.real(), a.matrix(), x.vector(), t.beta.real(), y.vector()),
          () -> Blas.gemv(t.alpha, a.matrix(), x.vector(), t.beta, y.vector()));
    }
    t.expects(y, () -> a.values().times(x.values()).times(t.alpha).plus(y.values().times(t.beta)));
  }

  static void symv(Trial t, Kind kind, boolean hermitian) {
    Operand a = t.mirroredInput(kind, t.n, hermitian);
    Operand x = t.input("x", Kind.VECTOR, t.n, 1);
    Operand y = t.output("y", Kind.VECTOR, t.n, 1);
    if (hermitian) {
      t.calls(
          () -> Blas.hemv(t.alpha.real(), a.triangle(), x.vector(), t.beta.real(), y.vector()),
          () -> Blas.hemv(t.alpha, a.triangle(), x.vector(), t.beta, y.vector()));
    } else {
      t.calls(
          () -> Blas.symv(t.alpha.real(), a.triangle(), x.vector(), t.beta.real(), y.vector()),
          () -> Blas.symv(t.alpha, a.triangle(), x.vector(), t.beta, y.vector()));
    }
    t.expects(
        y,
        () -> a.whole(hermitian).times(x.values()).times(t.alpha).plus(y.values().times(t.beta)));
  }

  static void trmv(Trial t, Kind kind) {
    t.withoutAlpha();
    t.withoutBeta();
    Operand a = t.triangularInput(kind, t.n);
    Operand x = t.output("x", Kind.VECTOR, t.n, 1);
    t.calls(() -> Blas.trmv(a.triangle(), x.vector()));
    t.expects(x, () -> a.values().times(x.values()));
  }

  static void trsv(Trial t, Kind kind) {
    t.withoutAlpha();
    t.withoutBeta();
    Operand a = t.triangularInput(kind, t.n);
    Operand x = t.output("x", Kind.VECTOR, t.n, 1);
    t.calls(() -> Blas.trsv(a.triangle(), x.vector()));
    if (t.isExact()) {
      Values solution = x.values();
      x.fill(a.values().times(solution)::at);
      t.expects(x, () -> solution);
    }
  }

  static void ger(Trial t, boolean hermitian) {
    t.withoutBeta();
    Operand x = t.input("x", Kind.VECTOR, t.m, 1);
    Operand y = t.input("y", Kind.VECTOR, t.n, 1);
    y.conjugated = t.random.nextInt(3) == 0;
    Operand a = t.output("a", Kind.MATRIX, t.m, t.n);
    if (hermitian) {
      t.calls(
          () -> Blas.gerc(t.alpha.real(), x.vector(), y.vector(), a.matrix()),
          () -> Blas.gerc(t.alpha, x.vector(), y.vector(), a.matrix()));
    } else {
      t.calls(
          () -> Blas.ger(t.alpha.real(), x.vector(), y.vector(), a.matrix()),
          () -> Blas.ger(t.alpha, x.vector(), y.vector(), a.matrix()));
    }
    t.expects(a, () -> outer(t.alpha, x, y, hermitian).plus(a.values()));
  }

  static void syr(Trial t, Kind kind, boolean hermitian) {
    t.withoutBeta();
    t.alpha = hermitian ? new Complex(t.alpha.real(), 0) : t.alpha;
    Operand x = t.input("x", Kind.VECTOR, t.n, 1);
    Operand a = t.mirroredOutput("a", kind, 1, hermitian);
    if (hermitian) {
      t.calls(() -> Blas.her(t.alpha.real(), x.vector(), a.triangle()));
    } else {
      t.calls(
          () -> Blas.syr(t.alpha.real(), x.vector(), a.triangle()),
          () -> Blas.syr(t.alpha, x.vector(), a.triangle()));
    }
    t.expects(a, () -> outer(t.alpha, x, x, hermitian).plus(a.whole(hermitian)));
  }

  static void syr2(Trial t, Kind kind, boolean hermitian) {
    t.withoutBeta();
    Operand x = t.input("x", Kind.VECTOR, t.n, 1);
    Operand y = t.input("y", Kind.VECTOR, t.n, 1);
    Operand a = t.mirroredOutput("a", kind, 1, hermitian);
    if (hermitian) {
      t.calls(
          () -> Blas.her2(t.alpha.real(), x.vector(), y.vector(), a.triangle()),
          () -> Blas.her2(t.alpha, x.vector(), y.vector(), a.triangle()));
    } else {
      t.calls(
          () -> Blas.syr2(t.alpha.real(), x.vector(), y.vector(), a.triangle()),
          () -> Blas.syr2(t.alpha, x.vector(), y.vector(), a.triangle()));
    }
    t.expects(
        a,
        () -> {
          Values half = outer(t.alpha, x, y, hermitian);
          return half.plus(half.mirrored(hermitian)).plus(a.whole(hermitian));
        });
  }

  static Values outer(Complex alpha, Operand x, Operand y, boolean hermitian) {
    return x.values().times(y.values().mirrored(hermitian)).times(alpha);
  }
}
