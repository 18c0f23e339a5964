package dev.gatun.cli.contestant;

import static dev.gatun.cli.contestant.Loop.reduction;
import static dev.gatun.cli.contestant.Loop.update;

import dev.gatun.Blas;
import dev.gatun.Gatun;
import dev.gatun.Matrix;
import dev.gatun.Triangle;
import dev.gatun.Vector;
import dev.gatun.cli.problem.Family;
import dev.gatun.cli.problem.Problem;
import dev.gatun.cli.problem.Routine;
import dev.gatun.cli.problem.Shape;
import java.lang.invoke.MethodHandle;

/** Gatun, through its public API, on views that are made beforehand. */
final class GatunContestant implements Contestant {
  @Override
  public String description() {
    return "Gatun " + Gatun.version() + ", " + Gatun.kernelSet() + " kernels";
  }

  @Override
  public Trial prepare(Problem problem) {
    Shape shape = problem.shape();
    Routine routine = shape.routine();
    if (routine.family() == Family.TENSOR) {
      return GatunTensors.trial(problem);
    }
    if (routine.family() != Family.BLAS) {
      return GatunExtensions.trial(problem);
    }
    return Loop.of(
        problem,
        call(routine, shape.onTheRight(), routine.alpha(), routine.beta()),
        0,
        Views.of(problem.a(), routine.a(), shape),
        Views.of(problem.b(), routine.b(), shape),
        Views.of(problem.c(), routine.c(), shape));
  }

  private static MethodHandle call(Routine routine, boolean right, double alpha, double beta) {
    return switch (routine) {
      case DOT -> reduction((x, y, _) -> Blas.dot((Vector) x, (Vector) y));
      case NRM2 -> reduction((x, _, _) -> Blas.nrm2((Vector) x));
      case ASUM -> reduction((x, _, _) -> Blas.asum((Vector) x));
      case IAMAX -> reduction((x, _, _) -> (double) Blas.iamax((Vector) x));
      case AXPY -> update((x, _, y) -> Blas.axpy(alpha, (Vector) x, (Vector) y));
      case COPY -> update((x, _, y) -> Blas.copy((Vector) x, (Vector) y));
      case SCAL -> update((_, _, x) -> Blas.scal(alpha, (Vector) x));
      case GEMV -> update((a, x, y) -> Blas.gemv(alpha, (Matrix) a, (Vector) x, beta, (Vector) y));
      case GER -> update((x, y, a) -> Blas.ger(alpha, (Vector) x, (Vector) y, (Matrix) a));
      case SYMV, SPMV ->
          update((a, x, y) -> Blas.symv(alpha, (Triangle) a, (Vector) x, beta, (Vector) y));
      case SYR, SPR -> update((x, _, a) -> Blas.syr(alpha, (Vector) x, (Triangle) a));
      case TRSV -> update((a, _, x) -> Blas.trsv((Triangle) a, (Vector) x));
      case GEMM, COMPLEX_GEMM ->
          update((a, b, c) -> Blas.gemm(alpha, (Matrix) a, (Matrix) b, beta, (Matrix) c));
      case SYMM ->
          update(
              right
                  ? (a, b, c) -> Blas.symm(alpha, (Matrix) b, (Triangle) a, beta, (Matrix) c)
                  : (a, b, c) -> Blas.symm(alpha, (Triangle) a, (Matrix) b, beta, (Matrix) c));
      case SYRK -> update((a, _, c) -> Blas.syrk(alpha, (Matrix) a, beta, (Triangle) c));
      case SYR2K ->
          update((a, b, c) -> Blas.syr2k(alpha, (Matrix) a, (Matrix) b, beta, (Triangle) c));
      case TRMM ->
          update(
              right
                  ? (a, _, b) -> Blas.trmm(alpha, (Matrix) b, (Triangle) a)
                  : (a, _, b) -> Blas.trmm(alpha, (Triangle) a, (Matrix) b));
      case TRSM ->
          update(
              right
                  ? (a, _, b) -> Blas.trsm(alpha, (Matrix) b, (Triangle) a)
                  : (a, _, b) -> Blas.trsm(alpha, (Triangle) a, (Matrix) b));
      default -> throw new IllegalArgumentException("Blas has no " + routine);
    };
  }
}
