package dev.gatun.testing;

import dev.gatun.Blas;
import dev.gatun.Complex;
import dev.gatun.testing.Operand.Kind;
import java.util.function.ToDoubleFunction;

/** The operands, the call and the right answer of each level 1 {@link Routine}. */
final class Level1Trials {
  private Level1Trials() {}

  static void dot(Trial t, boolean wide) {
    t.largest = wide ? 9000 : t.largest;
    Operand x = read(t, "x");
    Operand y = read(t, "y");
    t.returns(
        () ->
            new Complex(
                wide ? Blas.dotWide(x.vector(), y.vector()) : Blas.dot(x.vector(), y.vector()), 0),
        () -> x.values().transposed().times(y.values()).at(0, 0),
        0);
  }

  static void complexDot(Trial t, boolean conjugating) {
    Operand x = read(t, "x");
    Operand y = read(t, "y");
    t.returns(
        () -> conjugating ? Blas.dotc(x.vector(), y.vector()) : Blas.dotu(x.vector(), y.vector()),
        () -> x.values().mirrored(conjugating).times(y.values()).at(0, 0),
        0);
  }

  static void asum(Trial t) {
    Operand x = read(t, "x");
    t.returns(
        () -> new Complex(Blas.asum(x.vector()), 0),
        () -> new Complex(sum(x, Level1Trials::size), 0),
        0);
  }

  // The sum of the squares is exact, which leaves the rounding of its root.
  static void nrm2(Trial t) {
    Operand x = read(t, "x");
    ToDoubleFunction<Complex> square = z -> z.real() * z.real() + z.imaginary() * z.imaginary();
    t.returns(
        () -> new Complex(Blas.nrm2(x.vector()), 0),
        () -> new Complex(Math.sqrt(sum(x, square)), 0),
        1);
  }

  static void iamax(Trial t) {
    Operand x = read(t, "x");
    // Or the first largest would always be near the start.
    for (int peak = 0; peak < 2 && t.n > 0; peak++) {
      x.set(t.random.nextInt(t.n), 0, new Complex(-3 * t.largest, 0));
    }
    t.returns(
        () -> new Complex(Blas.iamax(x.vector()), 0), () -> new Complex(firstLargest(x), 0), 0);
  }

  static void copy(Trial t) {
    t.withoutAlpha();
    t.beta = new Complex(0, 0);
    Operand x = t.input("x", Kind.VECTOR, t.n, 1);
    Operand y = t.output("y", Kind.VECTOR, t.n, 1);
    t.calls(() -> Blas.copy(x.vector(), y.vector()));
    t.expects(y, x::values);
  }

  static void swap(Trial t) {
    Operand x = changed(t, "x");
    Operand y = changed(t, "y");
    t.calls(() -> Blas.swap(x.vector(), y.vector()));
    t.expects(x, y::values);
    t.expects(y, x::values);
  }

  static void scal(Trial t) {
    Operand x = changed(t, "x");
    t.calls(() -> Blas.scal(t.alpha.real(), x.vector()), () -> Blas.scal(t.alpha, x.vector()));
    t.expects(x, () -> x.values().times(t.alpha));
  }

  static void axpy(Trial t) {
    Operand x = t.input("x", Kind.VECTOR, t.n, 1);
    Operand y = changed(t, "y");
    t.calls(
        () -> Blas.axpy(t.alpha.real(), x.vector(), y.vector()),
        () -> Blas.axpy(t.alpha, x.vector(), y.vector()));
    t.expects(y, () -> x.values().times(t.alpha).plus(y.values()));
  }

  static void axpby(Trial t) {
    Operand x = t.input("x", Kind.VECTOR, t.n, 1);
    Operand y = t.output("y", Kind.VECTOR, t.n, 1);
    t.calls(
        () -> Blas.axpby(t.alpha.real(), x.vector(), t.beta.real(), y.vector()),
        () -> Blas.axpby(t.alpha, x.vector(), t.beta, y.vector()));
    t.expects(y, () -> x.values().times(t.alpha).plus(y.values().times(t.beta)));
  }

  static void rot(Trial t) {
    double c = t.alpha.real();
    double s = t.beta.real();
    Operand x = changed(t, "x");
    Operand y = changed(t, "y");
    t.calls(() -> Blas.rot(x.vector(), y.vector(), c, s));
    t.expects(x, () -> x.values().times(c).plus(y.values().times(s)));
    t.expects(y, () -> y.values().times(c).plus(x.values().times(-s)));
  }

  static void rotm(Trial t) {
    double h11 = t.alpha.real();
    double h21 = t.beta.real();
    Operand x = changed(t, "x");
    Operand y = changed(t, "y");
    t.calls(() -> Blas.rotm(x.vector(), y.vector(), h11, 3, h21, -5));
    t.expects(x, () -> x.values().times(h11).plus(y.values().times(3)));
    t.expects(y, () -> x.values().times(h21).plus(y.values().times(-5)));
  }

  private static Operand read(Trial t, String name) {
    t.withoutAlpha();
    Operand vector = t.input(name, Kind.VECTOR, t.n, 1);
    vector.conjugated = t.random.nextInt(3) == 0;
    return vector;
  }

  private static Operand changed(Trial t, String name) {
    t.withoutBeta();
    return t.output(name, Kind.VECTOR, t.n, 1);
  }

  private static double size(Complex z) {
    return Math.abs(z.real()) + Math.abs(z.imaginary());
  }

  private static double sum(Operand x, ToDoubleFunction<Complex> term) {
    double sum = 0;
    for (int i = 0; i < x.rows; i++) {
      sum += term.applyAsDouble(x.get(i, 0));
    }
    return sum;
  }

  private static int firstLargest(Operand x) {
    int best = x.rows == 0 ? -1 : 0;
    for (int i = 1; i < x.rows; i++) {
      best = size(x.get(i, 0)) > size(x.get(best, 0)) ? i : best;
    }
    return best;
  }
}
