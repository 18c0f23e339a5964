package dev.gatun.cli.report;

import dev.gatun.cli.contestant.Lineup;
import dev.gatun.cli.contestant.Peer;
import dev.gatun.cli.problem.Routine;
import dev.gatun.cli.problem.Shape;
import dev.gatun.cli.problem.Suite;
import dev.gatun.cli.race.Comparison;
import java.util.List;
import java.util.Optional;

/**
 * A ratio to a rival that Gatun aims for on one thread, in the tables of small matrices and
 * tensors.
 *
 * @param inEveryCase whether the worst case must reach it, and not only the mean
 */
record Goal(String rival, double ratio, boolean inEveryCase) {
  /** The share of the triad's bandwidth that tridiagonal systems aim for. */
  private static final double SYSTEMS_OF_TRIAD = 0.9;

  private static final double ARRAYS_OF_TRIAD = 0.85;

  /** The share of the FMA peak that convolutions aim for. */
  static final double CONV_OF_PEAK = 0.75;

  /** Returns the share of the triad's bandwidth that a table with this case aims for. */
  static Optional<Double> shareOfTriad(Shape shape) {
    if (shape.routine() == Routine.GTSV) {
      return Optional.of(SYSTEMS_OF_TRIAD);
    }
    return Optional.of(ARRAYS_OF_TRIAD)
        .filter(_ -> shape.tensorCase() != null && shape.isPastTheCaches());
  }

  /** States a goal for a mean share, and whether it is met. */
  static String judgeShare(double goal, double mean) {
    return "goal: a mean of " + Figures.percent(goal) + ", " + verdict(mean >= goal);
  }

  boolean isAgainst(String contestant) {
    return contestant.equals(rival)
        || (Peer.NUMPY.isNamed(rival) && Peer.NUMPY.isNamed(contestant));
  }

  /** Returns the goals of a suite's table that has this case. */
  static List<Goal> of(String suite, Shape shape) {
    if (shape.isActivationInCache()) {
      return List.of(onAverage(Peer.NUMPY, 1.5));
    }
    return switch (shape.routine()) {
      case EINSUM -> List.of(new Goal(Lineup.GEMM, 0.85, false), onAverage(Peer.NUMPY, 1.3));
      case CONV -> List.of(onAverage(Peer.ONEDNN, 1));
      case KERNEL -> List.of(onAverage(Peer.LIBXSMM, 0.9));
      case BATCH, BATCH_LIST, BATCH_REDUCE -> List.of(onAverage(Peer.LIBXSMM, 1));
      case CSR -> List.of(new Goal(Lineup.DENSE, 3, false), onAverage(Peer.EJML, 3));
      case GTSV -> List.of(onAverage(Peer.OPENBLAS, 4));
      default ->
          suite.equals(Suite.SMALL.toString())
              ? List.of(
                  onAverage(Peer.LIBXSMM, 1.1),
                  neverSlower(Peer.EJML),
                  neverSlower(Peer.EJML_FIXED),
                  neverSlower(Peer.OJALGO))
              : List.of();
    };
  }

  private static Goal onAverage(Peer peer, double ratio) {
    return new Goal(peer.toString(), ratio, false);
  }

  private static Goal neverSlower(Peer peer) {
    return new Goal(peer.toString(), 1, true);
  }

  /** States the goal, and whether it is met. */
  String judge(Comparison comparison) {
    String target = Figures.fixed(ratio, 2).replaceFirst("0$", "");
    if (inEveryCase) {
      return "goal: no case below " + target + ", " + verdict(comparison.worst() >= ratio);
    }
    String line = "goal: a mean of " + target + ", " + verdict(comparison.mean() >= ratio);
    return comparison.cappedMean() >= comparison.mean() + 0.01
        ? "%s; %s if %s of the peak counts as reaching it"
            .formatted(
                line,
                Figures.fixed(comparison.cappedMean(), 2),
                Figures.percent(Comparison.PEAK_CAP))
        : line;
  }

  static String verdict(boolean met) {
    return met ? "met" : "missed";
  }
}
