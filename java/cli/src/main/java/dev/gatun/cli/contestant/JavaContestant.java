package dev.gatun.cli.contestant;

import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Routine;
import dev.gatun.cli.problem.Shape;
import java.util.Optional;

/** A pure-Java peer. It runs on one thread, and would take most of a run's time on large cases. */
interface JavaContestant extends Contestant {
  /** The default also keeps m n k within an int, past which netlib takes its slow path. */
  default double mostFlops(Routine routine) {
    return 4e9;
  }

  /** Says why the peer does not race in a routine at any size, if it does not. */
  default Optional<String> lacks(Routine routine) {
    return routine == Routine.GEMM ? Optional.empty() : Optional.of("it races in real gemm alone");
  }

  @Override
  default Optional<String> reasonToSkip(Shape shape, ElementType type) {
    boolean slow = shape.flops() > mostFlops(shape.routine());
    return lacks(shape.routine())
        .or(() -> slow ? Optional.of("too slow at this size") : Optional.empty());
  }
}
