package dev.gatun.cli.contestant;

import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Shape;
import java.util.Optional;

/** A pure-Java peer. It runs on one thread, and would take most of a run's time on large cases. */
interface JavaContestant extends Contestant {
  /** The default also keeps m n k within an int, past which netlib takes its slow path. */
  default double mostFlops() {
    return 4e9;
  }

  @Override
  default Optional<String> reasonToSkip(Shape shape, ElementType type) {
    return shape.flops() > mostFlops() ? Optional.of("too slow at this size") : Optional.empty();
  }
}
