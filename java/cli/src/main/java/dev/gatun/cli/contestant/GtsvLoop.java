package dev.gatun.cli.contestant;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.gatun.cli.problem.Operand;
import dev.gatun.cli.problem.Problem;
import dev.gatun.cli.system.BenchLoops;
import dev.gatun.cli.system.Downcall;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/**
 * LAPACK's gtsv on one system after another, in a loop of C. It needs each system contiguous and
 * overwrites the coefficients, so it has copies, which are made and restored outside the timing.
 */
final class GtsvLoop implements Trial {
  private final MethodHandle loop =
      Downcall.critical(
          BenchLoops.find("gtsv_loop"),
          FunctionDescriptor.ofVoid(
              ADDRESS, ADDRESS, ADDRESS, ADDRESS, ADDRESS, JAVA_LONG, JAVA_LONG, JAVA_LONG));
  private final MemorySegment gtsv;
  private final Problem problem;
  private final Operand lower;
  private final Operand diagonal;
  private final Operand upper;
  private final Operand sides;

  GtsvLoop(MemorySegment gtsv, Problem problem) {
    this.gtsv = gtsv;
    this.problem = problem;
    lower = room();
    diagonal = room();
    upper = room();
    sides = room();
  }

  private Operand room() {
    return Operand.zeros(problem.type(), problem.shape().n(), problem.shape().count());
  }

  @Override
  public void restore() {
    lower.fillPeriodically(Problem.PERIOD, problem.a()::get);
    diagonal.fillPeriodically(Problem.PERIOD, problem.diagonal()::get);
    upper.fillPeriodically(Problem.PERIOD, problem.b()::get);
    sides.fillPeriodically(Problem.PERIOD, problem.start()::get);
  }

  @Override
  public void run(int calls) {
    long bytes = problem.type().bytes();
    try {
      for (int i = 0; i < calls; i++) {
        loop.invokeExact(
            gtsv,
            // The first row has nothing under the diagonal.
            lower.segment().asSlice(bytes),
            diagonal.segment(),
            upper.segment(),
            sides.segment(),
            bytes,
            (long) sides.rows(),
            (long) sides.columns());
      }
    } catch (Throwable e) {
      throw Downcall.rethrow(e);
    }
  }

  @Override
  public void deliver() {
    for (int system = 0; system < sides.columns(); system++) {
      for (int row = 0; row < sides.rows(); row++) {
        problem.c().set(row, system, sides.get(row, system));
      }
    }
  }
}
