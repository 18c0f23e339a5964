package dev.gatun.cli.race;

import dev.gatun.cli.contestant.Lineup;
import dev.gatun.cli.problem.Shape;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * The race on one shape.
 *
 * @param peak the FMA peak in GFLOP/s, sampled in the same rounds
 * @param outcomes by contestant, in the lineup's order
 */
public record CaseResult(Shape shape, Samples peak, Map<String, Outcome> outcomes) {
  /** Returns a contestant's median speed, if it ran and was right. */
  public OptionalDouble gflops(String contestant) {
    return outcomes.get(contestant) instanceof Outcome.Timed(Samples gflops)
        ? OptionalDouble.of(gflops.median())
        : OptionalDouble.empty();
  }

  /** Returns Gatun's speed over a peer's, if both have one. */
  public OptionalDouble ratioTo(String peer) {
    OptionalDouble ours = gflops(Lineup.GATUN);
    OptionalDouble theirs = gflops(peer);
    return ours.isPresent() && theirs.isPresent()
        ? OptionalDouble.of(ours.getAsDouble() / theirs.getAsDouble())
        : OptionalDouble.empty();
  }

  public double shareOfPeak(double gflops) {
    return gflops / peak.median();
  }

  public double nanosPerCall(double gflops) {
    return shape.flops() / gflops;
  }

  public boolean anyWrong() {
    return outcomes.values().stream().anyMatch(Outcome.Wrong.class::isInstance);
  }
}
