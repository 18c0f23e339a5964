package dev.gatun.cli.latency;

import dev.gatun.Blas;
import dev.gatun.Matrix;
import dev.gatun.cli.contestant.Trial;
import dev.gatun.cli.contestant.Views;
import dev.gatun.cli.problem.Problem;
import dev.gatun.cli.problem.Reference;
import dev.gatun.cli.problem.Shape;
import java.time.Duration;

/** A product for a probe to repeat on Gatun, in a caller's counted loop. */
final class Workload {
  private static final double FLOPS_PER_WARM_UP_RUN = 20_000;

  private final Problem problem;
  private final Trial trial;

  Workload(Shape shape) {
    this(Problem.random(shape, Reading.TYPE));
  }

  Workload(Problem problem) {
    this.problem = problem;
    Matrix a = Views.matrix(problem.a());
    Matrix b = Views.matrix(problem.b());
    Matrix c = Views.matrix(problem.c());
    this.trial =
        calls -> {
          for (int i = 0; i < calls; i++) {
            Blas.gemm(1.0, a, b, 0.0, c);
          }
        };
  }

  void run(int calls) {
    trial.run(calls);
  }

  /** Runs short loops, so that the JIT compiles the loop itself, and returns the calls made. */
  int warmUp(Duration length) {
    int perRun = (int) Math.max(2, FLOPS_PER_WARM_UP_RUN / problem.shape().flops());
    long start = System.nanoTime();
    int calls = 0;
    do {
      run(perRun);
      calls += perRun;
    } while (System.nanoTime() - start < length.toNanos());
    return calls;
  }

  /** Runs a measurement, and fails unless it left the right result. */
  void checked(Runnable measurement) {
    problem.reset();
    measurement.run();
    Reference.of(problem)
        .findError()
        .ifPresent(
            error -> {
              throw new IllegalStateException("wrong result for " + problem.shape() + ": " + error);
            });
  }
}
