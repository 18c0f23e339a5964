package dev.gatun.cli.problem;

import java.util.Locale;
import java.util.Optional;

/** A right value, and how far rounding may take a result from it. */
record Expected(WideSum value, double tolerance) {
  /**
   * The error of a sum of k terms grows like sqrt(k) roundings of a typical partial sum, and this
   * many of those are allowed. The worst-case bound would hide a lost term in a long sum.
   */
  private static final double MARGIN = 16;

  /**
   * Expects a sum of so many terms.
   *
   * @param size that of a typical partial sum: for terms of random sign, their 2-norm
   */
  static Expected sum(WideSum value, int terms, double size, ElementType type) {
    return new Expected(value, MARGIN * type.unitRoundoff() * Math.sqrt(terms) * size);
  }

  /** Describes the error, if there is one. */
  Optional<String> compare(String what, WideSum actual) {
    // Written so that NaN fails.
    if (Math.abs(actual.minus(value)) <= tolerance) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "%s is %s, expected %s within %.1e",
            what,
            actual.value(),
            value.value(),
            tolerance));
  }
}
