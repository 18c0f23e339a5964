package dev.gatun.cli.problem;

/** The right answers of the routines that turn vectors into one number. */
final class Reductions {
  private Reductions() {}

  static Expected dot(Operand x, Operand y) {
    WideSum sum = new WideSum();
    double squares = 0;
    for (int i = 0; i < x.rows(); i++) {
      double term = x.get(i, 0) * y.get(i, 0);
      sum.addProduct(x.get(i, 0), y.get(i, 0));
      squares += term * term;
    }
    return Expected.sum(sum, x.rows(), Math.sqrt(squares), x.type());
  }

  static Expected asum(Operand x) {
    WideSum sum = new WideSum();
    for (int i = 0; i < x.rows(); i++) {
      sum.addProduct(1, Math.abs(x.get(i, 0)));
    }
    return ofPositiveTerms(sum.value(), x);
  }

  static Expected nrm2(Operand x) {
    return ofPositiveTerms(Math.sqrt(dot(x, x).value().value()), x);
  }

  /** Expects the index from 0. */
  static Expected iamax(Operand x) {
    int largest = 0;
    for (int i = 1; i < x.rows(); i++) {
      if (Math.abs(x.get(i, 0)) > Math.abs(x.get(largest, 0))) {
        largest = i;
      }
    }
    return new Expected(WideSum.of(largest), 0);
  }

  /** A longer sum has inputs that round less. */
  private static Expected ofPositiveTerms(double value, Operand x) {
    int terms = Math.min(x.rows(), Inputs.LONGEST_ROUNDED_SUM);
    return Expected.sum(WideSum.of(value), terms, value, x.type());
  }
}
