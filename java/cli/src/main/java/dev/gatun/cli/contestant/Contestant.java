package dev.gatun.cli.contestant;

import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Problem;
import dev.gatun.cli.problem.Routine;
import dev.gatun.cli.problem.Shape;
import java.util.Optional;

/** A library that races. */
public interface Contestant {
  /** Says what really runs: the version, the kernels or the file. */
  String description();

  /** Does, outside the timing, all that a caller could do once for many calls. */
  Trial prepare(Problem problem);

  /** Says why the contestant sits this case out, if it does. */
  default Optional<String> reasonToSkip(Shape shape, ElementType type) {
    return Optional.empty();
  }

  /** Whether {@link #prepare} copies the matrices. */
  default boolean copiesOperands(Routine routine) {
    return false;
  }
}
