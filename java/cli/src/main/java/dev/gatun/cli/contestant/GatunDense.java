package dev.gatun.cli.contestant;

import dev.gatun.Blas;
import dev.gatun.Matrix;
import dev.gatun.cli.problem.Problem;
import dev.gatun.cli.problem.Routine;

/** Gatun's dense product on a sparse case: {@code Blas.gemm}, or a kernel against a kernel. */
final class GatunDense implements Contestant {
  @Override
  public String description() {
    return "Gatun's dense product";
  }

  @Override
  public Trial prepare(Problem problem) {
    if (problem.shape().routine() == Routine.SPARSE_KERNEL) {
      return GatunExtensions.kernel(problem);
    }
    return Loop.of(
        problem,
        Loop.update((a, b, c) -> Blas.gemm(1, (Matrix) a, (Matrix) b, 0, (Matrix) c)),
        0,
        Views.matrix(problem.a()),
        Views.matrix(problem.b()),
        Views.matrix(problem.c()));
  }
}
