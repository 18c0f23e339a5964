package dev.gatun.cli.report;

import static dev.gatun.cli.report.Figures.fixed;
import static dev.gatun.cli.report.Figures.percent;
import static dev.gatun.cli.report.Figures.withShare;

import dev.gatun.cli.contestant.Lineup;
import dev.gatun.cli.contestant.Peer;
import dev.gatun.cli.problem.DropInCases;
import dev.gatun.cli.problem.Routine;
import dev.gatun.cli.problem.Shape;
import dev.gatun.cli.problem.Suite;
import dev.gatun.cli.race.Bandwidth;
import dev.gatun.cli.race.CaseResult;
import dev.gatun.cli.race.Comparison;
import dev.gatun.cli.race.Outcome;
import dev.gatun.cli.race.Samples;
import dev.gatun.cli.race.SuiteResult;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** Prints one suite's results in one type. */
final class SuiteTables {
  private static final double TINY_FLOPS = Shape.square(32).flops();
  private static final String OPENBLAS = Peer.OPENBLAS.toString();
  private static final String LIBXSMM = Peer.LIBXSMM.toString();
  private static final String JNI = Peer.NETLIB_JNI.toString();
  private static final String VECTOR = Peer.NETLIB_VECTOR.toString();

  /** Stands for each case's fastest peer. No contestant's name has a space. */
  private static final String BEST = "best peer";

  private static final double ANY_CALL_TARGET = 0.9;
  private static final double JNI_TARGET = 1.1;
  private static final double VECTOR_TARGET = 2;

  private final PrintWriter out;
  private final List<CaseResult> all;
  private final List<String> names;

  private final List<Goal> goals;

  /** Who Gatun is measured against in the last column. */
  private final String rival;

  SuiteTables(PrintWriter out, SuiteResult suite) {
    this.out = out;
    all = suite.cases();
    names = List.copyOf(all.getFirst().outcomes().keySet());
    goals = Goal.of(suite.suite(), all.getFirst().shape());
    rival = suite.suite().equals(Suite.SCALING.toString()) ? Lineup.SERIAL : OPENBLAS;
  }

  void print(double goal) {
    sharesOfPeak(rival, LIBXSMM);
    summary(goal);
    notes();
    tinyCases(all.stream().filter(c -> c.shape().flops() <= TINY_FLOPS).toList());
    largeCases(all.stream().filter(c -> c.triad().isPresent()).toList());
  }

  /** Prints a table of einsums or convolutions. */
  void printTensorProducts() {
    sharesOfPeak(names.subList(1, names.size()).toArray(String[]::new));
    summary(1);
    notes();
    Grid chosen = new Grid(2);
    for (CaseResult result : all) {
      result
          .implementations()
          .forEach((name, kernel) -> chosen.add(name + " at " + result.shape(), kernel));
    }
    if (all.stream().anyMatch(result -> !result.implementations().isEmpty())) {
      out.println();
      chosen.print(out);
    }
  }

  /** Prints a table of element-wise operations, reductions and softmax. */
  void printArrays() {
    String[] rivals = names.subList(1, names.size()).toArray(String[]::new);
    table(all, List.of("shape"), _ -> List.of(), (_, rate) -> fixed(rate, 2), rivals);
    compareAndClose(rivals);
  }

  private void sharesOfPeak(String... rivals) {
    table(
        all,
        List.of("shape", "peak"),
        r -> List.of(fixed(r.peak().median(), 1)),
        (r, gflops) -> withShare(gflops, r.shareOfPeak(gflops)),
        rivals);
  }

  /** Prints a table of kernels, batches, sparse products or tridiagonal systems. */
  void printExtension() {
    String[] rivals = names.subList(1, names.size()).toArray(String[]::new);
    table(
        all,
        List.of("shape", "peak"),
        r -> List.of(fixed(r.peak().median(), 1)),
        (r, gflops) ->
            "%s ns %6s"
                .formatted(fixed(r.nanosPerCall(gflops) / r.shape().count(), 1), fixed(gflops, 1)),
        rivals);
    compareAndClose(rivals);
  }

  private void compareAndClose(String... rivals) {
    for (String peer : rivals) {
      compare(peer, 1);
    }
    notes();
    largeCases(all.stream().filter(c -> c.triad().isPresent()).toList());
  }

  /** Prints the drop-in's suite, whose rival in each case is the faster peer. */
  void printDropIn() {
    table(all, List.of("ns per call"), _ -> List.of(), SuiteTables::nanos, BEST);
    compareWithTarget(all, BEST, ANY_CALL_TARGET);
    notes();
    List<CaseResult> products =
        all.stream().filter(c -> DropInCases.isLargeProduct(c.shape())).toList();
    if (!products.isEmpty()) {
      out.println();
      table(
          products,
          List.of("GFLOP/s", "peak"),
          r -> List.of(fixed(r.peak().median(), 1)),
          (r, gflops) -> withShare(gflops, r.shareOfPeak(gflops)),
          JNI,
          VECTOR);
      compareWithTarget(products, JNI, JNI_TARGET);
      compareWithTarget(products, VECTOR, VECTOR_TARGET);
    }
  }

  private void compareWithTarget(List<CaseResult> cases, String peer, double target) {
    List<CaseResult> shared = cases.stream().filter(c -> ratio(c, peer).isPresent()).toList();
    if (shared.isEmpty()) {
      return;
    }
    List<Double> ratios = shared.stream().map(c -> ratio(c, peer).orElseThrow()).toList();
    double worst = Collections.min(ratios);
    out.printf(
        "gatun/%s: geometric mean %s, worst %s at %s; %s of %s below the target of %s%n",
        peer,
        fixed(new Samples(ratios).geometricMean(), 2),
        fixed(worst, 2),
        shared.get(ratios.indexOf(worst)).shape(),
        ratios.stream().filter(ratio -> ratio < target).count(),
        ratios.size(),
        fixed(target, 1));
  }

  private static OptionalDouble ratio(CaseResult result, String peer) {
    return peer.equals(BEST) ? result.ratioToBest() : result.ratioTo(peer);
  }

  private static String nanos(CaseResult result, double gflops) {
    return fixed(result.nanosPerCall(gflops), 1);
  }

  private void summary(double goal) {
    List<Double> shares =
        all.stream()
            .flatMap(c -> c.gflops(Lineup.GATUN).stream().map(c::shareOfPeak).boxed())
            .toList();
    if (!shares.isEmpty()) {
      double mean = new Samples(shares).geometricMean();
      out.println("gatun/peak: geometric mean " + percent(mean));
      if (all.getFirst().shape().routine() == Routine.CONV) {
        out.println("  " + Goal.judgeShare(Goal.CONV_OF_PEAK, mean));
      }
    }
    for (String peer : names.subList(1, names.size())) {
      compare(peer, goal);
    }
  }

  private void compare(String peer, double goalAgainstOpenBlas) {
    Optional<Goal> goal = goals.stream().filter(g -> g.isAgainst(peer)).findFirst();
    Comparison comparison =
        Comparison.of(all, peer, goal.map(Goal::ratio).orElse(goalAgainstOpenBlas)).orElse(null);
    if (comparison == null) {
      return;
    }
    out.printf(
        "gatun/%s: geometric mean %s, worst %s at %s%n",
        peer, fixed(comparison.mean(), 2), fixed(comparison.worst(), 2), comparison.worstShape());
    if (goal.isPresent()) {
      out.println("  " + goal.get().judge(comparison));
    } else if (peer.equals(OPENBLAS)) {
      out.printf(
          "  %s if %s of the peak counts as reaching the goal of %s%n",
          fixed(comparison.cappedMean(), 2),
          percent(Comparison.PEAK_CAP),
          fixed(goalAgainstOpenBlas, 2));
    }
  }

  private void notes() {
    Set<String> notes = new LinkedHashSet<>();
    for (CaseResult result : all) {
      result
          .outcomes()
          .forEach(
              (name, outcome) -> {
                if (outcome instanceof Outcome.Wrong(String error)) {
                  notes.add("WRONG: " + name + " at " + result.shape() + ": " + error);
                } else if (outcome instanceof Outcome.Skipped(String reason)) {
                  notes.add("skipped: " + name + ": " + reason);
                }
              });
    }
    notes.forEach(out::println);
  }

  private void tinyCases(List<CaseResult> cases) {
    if (cases.isEmpty()) {
      return;
    }
    out.println();
    table(cases, List.of("ns per call"), _ -> List.of(), SuiteTables::nanos, JNI, LIBXSMM);
  }

  private void largeCases(List<CaseResult> cases) {
    if (cases.isEmpty()) {
      return;
    }
    out.println();
    table(
        cases,
        List.of("GB/s, share of triad", "MB", "plain triad", "triad"),
        r ->
            List.of(
                fixed(r.footprint() / 1e6, 0),
                fixed(triad(r, Bandwidth::plain), 1),
                fixed(triad(r, Bandwidth::best), 1)),
        (r, gflops) -> withShare(r.gigabytesPerSecond(gflops), r.shareOfTriad(gflops)),
        "");
    OptionalDouble share = compareWithTriad(cases, "triad", Bandwidth::best);
    if (share.isPresent()) {
      Goal.shareOfTriad(cases.getFirst().shape())
          .ifPresent(goal -> out.println("  " + Goal.judgeShare(goal, share.getAsDouble())));
    }
    compareWithTriad(cases, "plain triad", Bandwidth::plain);
    if (cases.stream().anyMatch(c -> c.footprint() < Suite.PAST_THE_CACHES)) {
      out.printf(
          "  below %s MB the last-level cache may hold much of a case: see --suite %s%n",
          Suite.PAST_THE_CACHES / 1_000_000, Suite.MEMORY);
    }
  }

  /** Prints Gatun's share, and returns its mean. */
  private OptionalDouble compareWithTriad(
      List<CaseResult> cases, String name, Function<Bandwidth, Samples> kind) {
    List<CaseResult> timed =
        cases.stream().filter(c -> c.gflops(Lineup.GATUN).isPresent()).toList();
    if (timed.isEmpty()) {
      return OptionalDouble.empty();
    }
    Function<CaseResult, Double> share =
        c -> c.gigabytesPerSecond(c.gflops(Lineup.GATUN).orElseThrow()) / triad(c, kind);
    CaseResult worst = Collections.min(timed, Comparator.comparing(share));
    double mean = new Samples(timed.stream().map(share).toList()).geometricMean();
    out.printf(
        "gatun/%s: geometric mean %s, worst %s at %s%n",
        name, percent(mean), percent(share.apply(worst)), worst.shape());
    return OptionalDouble.of(mean);
  }

  private static double triad(CaseResult result, Function<Bandwidth, Samples> kind) {
    return kind.apply(result.triad().orElseThrow()).median();
  }

  /**
   * Prints a row for each case: its shape, some facts, each contestant's figure, and ratios.
   *
   * @param figure formats a contestant's GFLOP/s
   * @param peers whom the ratios are to; one is left out unless that peer raced
   */
  private void table(
      List<CaseResult> cases,
      List<String> titles,
      Function<CaseResult, List<String>> facts,
      BiFunction<CaseResult, Double, String> figure,
      String... peers) {
    List<String> heading = new ArrayList<>(titles);
    heading.addAll(names);
    List<String> raced =
        Stream.of(peers).filter(peer -> names.contains(peer) || peer.equals(BEST)).toList();
    raced.forEach(peer -> heading.add("vs " + peer));
    Grid grid = new Grid(1);
    grid.add(heading);
    for (CaseResult result : cases) {
      List<String> row = new ArrayList<>(List.of(result.shape().toString()));
      row.addAll(facts.apply(result));
      for (Outcome outcome : result.outcomes().values()) {
        row.add(
            switch (outcome) {
              case Outcome.Timed(Samples gflops) -> figure.apply(result, gflops.median());
              case Outcome.Wrong _ -> "WRONG";
              case Outcome.Skipped _ -> "skipped";
            });
      }
      for (String peer : raced) {
        OptionalDouble ratio = ratio(result, peer);
        row.add(ratio.isPresent() ? fixed(ratio.getAsDouble(), 2) + "x" : "");
      }
      grid.add(row);
    }
    grid.print(out);
  }
}
