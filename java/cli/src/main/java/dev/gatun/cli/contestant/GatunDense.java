package dev.gatun.cli.contestant;

import dev.gatun.Blas;
import dev.gatun.Matrix;
import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Problem;
import dev.gatun.cli.problem.Routine;
import dev.gatun.cli.problem.Shape;
import java.util.Optional;

/** Gatun's dense product on a sparse case: {@code Blas.gemm}, or a kernel against a kernel. */
final class GatunDense implements Contestant {
  /** A few seconds of one core. */
  private static final double MOST_FLOPS = 2e11;

  @Override
  public String description() {
    return "Gatun's dense product";
  }

  @Override
  public Optional<String> reasonToSkip(Shape shape, ElementType type) {
    boolean slow = 2.0 * shape.m() * shape.n() * shape.k() > MOST_FLOPS;
    return slow ? Optional.of("too slow at this size") : Optional.empty();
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
