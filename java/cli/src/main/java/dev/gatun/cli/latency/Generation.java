package dev.gatun.cli.latency;

import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Shape;
import dev.gatun.cli.race.Outcome;
import dev.gatun.cli.race.Samples;
import java.util.Collections;
import java.util.Optional;

/**
 * How long Gatun took to generate kernels of one shape.
 *
 * @param micros the time of each, which counts only if there is no failure
 * @param failure a wrong product, or that no code was generated
 */
public record Generation(Shape shape, ElementType type, Samples micros, Optional<Outcome> failure) {
  /** The time that Gatun aims to stay under. */
  public static final double GOAL_MICROS = 200;

  public double worst() {
    return Collections.max(micros.values());
  }

  public boolean isWrong() {
    return failure.orElse(null) instanceof Outcome.Wrong;
  }
}
