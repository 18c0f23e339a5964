package dev.gatun.cli.report;

import dev.gatun.cli.latency.Reading;
import dev.gatun.cli.race.SuiteResult;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;

/** Prints results for people. Programs should read the CSV or the JSON. */
public final class Tables {
  private final PrintWriter out;
  private final Setup setup;

  /** Prepares the tables of one run. */
  public Tables(PrintWriter out, Setup setup) {
    this.out = out;
    this.setup = setup;
  }

  /**
   * Prints what is measured, and on what.
   *
   * @param leftOut why some suites will not run, by name
   */
  public void heading(Map<String, String> leftOut) {
    Grid grid = new Grid(2);
    grid.add("CPU", setup.cpu() + "; threads: " + setup.threads() + " of " + setup.processors());
    grid.add("JVM", setup.jvm() + ", " + setup.system());
    setup.lapack().ifPresent(file -> grid.add("LAPACK", file.toString()));
    setup
        .lineup()
        .present()
        .forEach((name, contestant) -> grid.add(name, contestant.description()));
    setup.lineup().missing().forEach((name, reason) -> grid.add(name, "missing: " + reason));
    leftOut.forEach((suite, reason) -> grid.add("suite " + suite, "left out: " + reason));
    grid.print(out);
  }

  /**
   * Prints one suite's speeds and their summary.
   *
   * @param goal the ratio to OpenBLAS that Gatun aims for
   */
  public void suite(SuiteResult suite, double goal) {
    out.println();
    out.printf(
        "%s, %s: GFLOP/s and share of the %s FMA peak; rounds: %s%n",
        suite.suite(), suite.type(), setup.kernelSet(), setup.rounds());
    new SuiteTables(out, suite).print(goal);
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
          Figures.fixed(reading.value(), 2));
    }
    grid.print(out);
  }
}
