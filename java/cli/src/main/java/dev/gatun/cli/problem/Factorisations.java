package dev.gatun.cli.problem;

import java.util.Optional;
import java.util.stream.IntStream;

/** Checks LAPACK's factors by multiplying them back. */
final class Factorisations {
  private Factorisations() {}

  /** Checks that P A = L U, and that the pivots were the largest of their columns. */
  static Optional<String> findErrorInLu(Problem problem) {
    int n = problem.shape().n();
    Operand factors = problem.c();
    int[] rows = IntStream.range(0, n).toArray();
    for (int j = 0; j < n; j++) {
      int pivot = problem.pivot(j);
      if (pivot < j || pivot >= n) {
        return Optional.of("the pivot of column " + j + " is row " + pivot);
      }
      int displaced = rows[j];
      rows[j] = rows[pivot];
      rows[pivot] = displaced;
      // Large factors would widen their own tolerance.
      for (int i = j + 1; i < n; i++) {
        if (Math.abs(factors.get(i, j)) > 1 + 4 * problem.type().unitRoundoff()) {
          return Optional.of("L[" + i + "," + j + "] is " + factors.get(i, j) + ", beyond 1");
        }
      }
    }
    Entries below = factors.triangular(true);
    return findError(
        problem,
        Entries.of(n, n, (i, j) -> problem.start().get(rows[i], j)),
        Entries.of(n, n, (i, j) -> i == j ? 1 : below.get(i, j)),
        factors.triangular(false));
  }

  /** Checks that A = L L'. */
  static Optional<String> findErrorInCholesky(Problem problem) {
    boolean lower = problem.shape().isLower();
    Entries factor = (lower ? problem.c() : problem.c().transposed()).triangular(true);
    return findError(problem, problem.start().symmetric(lower), factor, factor.transposed());
  }

  private static Optional<String> findError(Problem problem, Entries a, Entries l, Entries u) {
    return problem.info() == 0
        ? Reference.multipliedBack(problem, a, l, u)
        : Optional.of("INFO is " + problem.info());
  }
}
