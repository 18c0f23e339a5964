package dev.gatun.cli.problem;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Checks every entry of a batch, whose inputs repeat after {@link Problem#PERIOD} entries. */
final class BatchChecks {
  private BatchChecks() {}

  static Reference ofProducts(Problem problem) {
    int n = problem.shape().n();
    int k = problem.shape().k();
    return ofEach(
        problem,
        "product",
        i ->
            new ProductCheck(
                problem.c().entry(i, n),
                problem.a().entry(i, k),
                problem.b().entry(i, n),
                null,
                problem.type()));
  }

  static Reference ofSystems(Problem problem) {
    return ofEach(problem, "system", system -> () -> findResidual(problem, system));
  }

  /** A result that has the bits of a right one is right. If any has not, all are checked. */
  private static Reference ofEach(Problem problem, String noun, IntFunction<Reference> check) {
    int count = problem.shape().count();
    int period = Inputs.period(problem.shape());
    List<Reference> first = IntStream.range(0, period).mapToObj(check).toList();
    return () -> {
      int checked = problem.c().isPeriodic(problem.c().columns() / count * period) ? period : count;
      for (int i = 0; i < checked; i++) {
        Optional<String> error = (i < period ? first.get(i) : check.apply(i)).findError();
        if (error.isPresent()) {
          return Optional.of(noun + " " + i + ": " + error.get());
        }
      }
      return Optional.empty();
    };
  }

  /** Multiplies a solution back. */
  private static Optional<String> findResidual(Problem problem, int system) {
    int n = problem.shape().n();
    Operand[] diagonals = {problem.a(), problem.diagonal(), problem.b()};
    for (int row = 0; row < n; row++) {
      WideSum sum = new WideSum();
      double size = 0;
      for (int column = Math.max(row - 1, 0); column <= Math.min(row + 1, n - 1); column++) {
        double coefficient = diagonals[column - row + 1].get(row, system);
        double unknown = problem.c().get(column, system);
        sum.addProduct(coefficient, unknown);
        size += Math.abs(coefficient * unknown);
      }
      Optional<String> error =
          Expected.sum(WideSum.of(problem.start().get(row, system)), 1, size, problem.type())
              .compare("multiplied back, a row", sum);
      if (error.isPresent()) {
        return error;
      }
    }
    return Optional.empty();
  }
}
