package dev.gatun.cli.race;

import dev.gatun.cli.contestant.Lineup;
import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Shape;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The race on one shape.
 *
 * @param peak the FMA peak in GFLOP/s, sampled in the same rounds
 * @param triad sampled likewise, if the case is bound by memory
 * @param outcomes by contestant, in the lineup's order
 * @param implementations the kernel that each chose, for those that tell
 */
public record CaseResult(
    Shape shape,
    ElementType type,
    Samples peak,
    Optional<Bandwidth> triad,
    Map<String, Outcome> outcomes,
    Map<String, String> implementations) {
  /** Makes the result of a race in which nobody names a kernel. */
  public CaseResult(
      Shape shape,
      ElementType type,
      Samples peak,
      Optional<Bandwidth> triad,
      Map<String, Outcome> outcomes) {
    this(shape, type, peak, triad, outcomes, Map.of());
  }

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

  /** Returns Gatun's speed over the fastest peer's, if Gatun and any peer have one. */
  public OptionalDouble ratioToBest() {
    return outcomes.keySet().stream()
        .filter(name -> !name.equals(Lineup.GATUN))
        .flatMapToDouble(peer -> ratioTo(peer).stream())
        .min();
  }

  public double shareOfPeak(double gflops) {
    return gflops / peak.median();
  }

  public double nanosPerCall(double gflops) {
    return shape.flops() / gflops;
  }

  /** Returns the bytes of the operands. */
  public long footprint() {
    return shape.footprint(type);
  }

  public double gigabytesPerSecond(double gflops) {
    return shape.traffic(type) / nanosPerCall(gflops);
  }

  /** Only for a case that has a triad. */
  public double shareOfTriad(double gflops) {
    return gigabytesPerSecond(gflops) / triad.orElseThrow().best().median();
  }

  public boolean anyWrong() {
    return outcomes.values().stream().anyMatch(Outcome.Wrong.class::isInstance);
  }
}
