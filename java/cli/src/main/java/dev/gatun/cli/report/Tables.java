package dev.gatun.cli.report;

import dev.gatun.cli.contestant.Lineup;
import dev.gatun.cli.contestant.Peer;
import dev.gatun.cli.latency.Reading;
import dev.gatun.cli.problem.Shape;
import dev.gatun.cli.race.CaseResult;
import dev.gatun.cli.race.Comparison;
import dev.gatun.cli.race.Outcome;
import dev.gatun.cli.race.Samples;
import dev.gatun.cli.race.SuiteResult;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;

/** Prints results for people. Programs should read the CSV or the JSON. */
public final class Tables {
  private static final double TINY_FLOPS = Shape.square(32).flops();
  private static final String OPENBLAS = Peer.OPENBLAS.toString();

  private final PrintWriter out;
  private final Setup setup;
  private final List<String> names;

  /** Prepares the tables of one run. */
  public Tables(PrintWriter out, Setup setup) {
    this.out = out;
    this.setup = setup;
    this.names = List.copyOf(setup.lineup().present().keySet());
  }

  /** Prints what is measured, and on what. */
  public void heading() {
    Grid grid = new Grid(2);
    grid.add("CPU", setup.cpu() + "; threads: " + setup.threads() + " of " + setup.processors());
    grid.add("JVM", setup.jvm() + ", " + setup.system());
    setup
        .lineup()
        .present()
        .forEach((name, contestant) -> grid.add(name, contestant.description()));
    setup.lineup().missing().forEach((name, reason) -> grid.add(name, "missing: " + reason));
    grid.print(out);
  }

  /**
   * Prints one suite's speeds and their summary.
   *
   * @param goal the ratio to OpenBLAS that Gatun aims for
   */
  public void suite(SuiteResult suite, double goal) {
    out.println();
    out.println(
        suite.suite()
            + ", "
            + suite.type()
            + ": GFLOP/s and share of the "
            + setup.kernelSet()
            + " FMA peak; rounds: "
            + setup.rounds());
    List<CaseResult> cases = suite.cases();
    Grid speeds = new Grid(1);
    speeds.add(row(List.of("shape", "peak"), names, ratioTitle(OPENBLAS)));
    for (CaseResult result : cases) {
      List<String> cells =
          cells(result, (r, gflops) -> fixed(gflops, 1) + pad(percent(r.shareOfPeak(gflops))));
      List<String> start = List.of(result.shape().toString(), fixed(result.peak().median(), 1));
      speeds.add(row(start, cells, ratio(result, OPENBLAS)));
    }
    speeds.print(out);
    summary(cases, goal);
    notes(cases);
    tinyCases(cases.stream().filter(c -> c.shape().flops() <= TINY_FLOPS).toList());
  }

  /** Prints the latency suite's results. */
  public void latency(List<Reading> readings) {
    out.println();
    out.println("latency, " + Reading.TYPE + ": Gatun alone, each line in new JVMs");
    Grid grid = new Grid(3);
    grid.add("measure", "shape", "collector", "value");
    for (Reading reading : readings) {
      grid.add(
          reading.metric().title(),
          reading.shape().toString(),
          reading.collector(),
          fixed(reading.value(), 2));
    }
    grid.print(out);
  }

  private void summary(List<CaseResult> cases, double goal) {
    List<Double> shares =
        cases.stream()
            .flatMap(c -> c.gflops(Lineup.GATUN).stream().map(c::shareOfPeak).boxed())
            .toList();
    if (!shares.isEmpty()) {
      out.println("gatun/peak: geometric mean " + percent(new Samples(shares).geometricMean()));
    }
    for (String peer : names.subList(1, names.size())) {
      Comparison.of(cases, peer, goal).ifPresent(comparison -> compare(peer, comparison, goal));
    }
  }

  private void compare(String peer, Comparison comparison, double goal) {
    out.println(
        "gatun/"
            + peer
            + ": geometric mean "
            + fixed(comparison.mean(), 2)
            + ", worst "
            + fixed(comparison.worst(), 2)
            + " at "
            + comparison.worstShape());
    if (peer.equals(OPENBLAS)) {
      out.println(
          "  "
              + fixed(comparison.cappedMean(), 2)
              + " if "
              + percent(Comparison.PEAK_CAP)
              + " of the peak counts as reaching the goal of "
              + fixed(goal, 2));
    }
  }

  private void notes(List<CaseResult> cases) {
    Set<String> notes = new LinkedHashSet<>();
    for (CaseResult result : cases) {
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
    String jni = Peer.NETLIB_JNI.toString();
    Grid grid = new Grid(1);
    grid.add(row(List.of("ns per call"), names, ratioTitle(jni)));
    for (CaseResult result : cases) {
      List<String> cells = cells(result, (r, gflops) -> fixed(r.nanosPerCall(gflops), 1));
      grid.add(row(List.of(result.shape().toString()), cells, ratio(result, jni)));
    }
    out.println();
    grid.print(out);
  }

  private static List<String> cells(
      CaseResult result, BiFunction<CaseResult, Double, String> figure) {
    return result.outcomes().values().stream()
        .map(
            outcome ->
                switch (outcome) {
                  case Outcome.Timed(Samples gflops) -> figure.apply(result, gflops.median());
                  case Outcome.Wrong _ -> "WRONG";
                  case Outcome.Skipped _ -> "skipped";
                })
        .toList();
  }

  private String ratioTitle(String peer) {
    return names.contains(peer) ? "vs " + peer : "";
  }

  private static String ratio(CaseResult result, String peer) {
    OptionalDouble ratio = result.ratioTo(peer);
    return ratio.isPresent() ? fixed(ratio.getAsDouble(), 2) + "x" : "";
  }

  private static List<String> row(List<String> start, List<String> middle, String end) {
    List<String> row = new ArrayList<>(start);
    row.addAll(middle);
    row.add(end);
    return row;
  }

  private static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  private static String percent(double share) {
    return fixed(100 * share, 0) + "%";
  }

  private static String pad(String percent) {
    return String.format(Locale.ROOT, " %4s", percent);
  }
}
