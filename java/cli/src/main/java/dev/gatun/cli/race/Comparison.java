package dev.gatun.cli.race;

import dev.gatun.cli.contestant.Lineup;
import dev.gatun.cli.problem.Shape;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Gatun against one peer, over the cases that both got right.
 *
 * @param mean the geometric mean of Gatun's speed over the peer's
 * @param cappedMean the same, but a case whose goal lies above {@link #PEAK_CAP} of the peak counts
 *     as reaching the goal when it reaches the cap
 */
public record Comparison(double mean, double cappedMean, double worst, Shape worstShape) {
  /** No goal asks for more than this share of the FMA peak. */
  public static final double PEAK_CAP = 0.9;

  /**
   * Compares, if there is any case to compare on.
   *
   * @param goal the ratio that Gatun aims for
   */
  public static Optional<Comparison> of(List<CaseResult> cases, String peer, double goal) {
    List<CaseResult> shared = cases.stream().filter(c -> c.ratioTo(peer).isPresent()).toList();
    ToDoubleFunction<CaseResult> ratio = c -> c.ratioTo(peer).orElseThrow();
    ToDoubleFunction<CaseResult> capped =
        c -> {
          double share = c.shareOfPeak(c.gflops(Lineup.GATUN).orElseThrow());
          return Math.max(ratio.applyAsDouble(c), goal * share / PEAK_CAP);
        };
    return shared.stream()
        .min(Comparator.comparingDouble(ratio))
        .map(
            worst ->
                new Comparison(
                    mean(shared, ratio),
                    mean(shared, capped),
                    ratio.applyAsDouble(worst),
                    worst.shape()));
  }

  private static double mean(List<CaseResult> cases, ToDoubleFunction<CaseResult> ratio) {
    return new Samples(cases.stream().map(ratio::applyAsDouble).toList()).geometricMean();
  }
}
