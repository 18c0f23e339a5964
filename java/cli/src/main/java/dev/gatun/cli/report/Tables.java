package dev.gatun.cli.report;

import dev.gatun.cli.contestant.Lineup;
import dev.gatun.cli.latency.AgentStartUp;
import dev.gatun.cli.latency.Generation;
import dev.gatun.cli.latency.Reading;
import dev.gatun.cli.problem.ArrayCall;
import dev.gatun.cli.problem.Family;
import dev.gatun.cli.problem.Shape;
import dev.gatun.cli.problem.Suite;
import dev.gatun.cli.race.Samples;
import dev.gatun.cli.race.SuiteResult;
import java.io.PrintWriter;
import java.util.Collections;
import java.util.Comparator;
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
    describe(grid, "", setup.lineup());
    setup.dropIn().ifPresent(lineup -> describe(grid, Suite.DROPIN + ": ", lineup));
    leftOut.forEach((suite, reason) -> grid.add("suite " + suite, "left out: " + reason));
    grid.print(out);
  }

  private static void describe(Grid grid, String prefix, Lineup lineup) {
    lineup.present().forEach((name, entrant) -> grid.add(prefix + name, entrant.description()));
    lineup.missing().forEach((name, reason) -> grid.add(prefix + name, "missing: " + reason));
  }

  /**
   * Prints one suite's speeds and their summary.
   *
   * @param goal the ratio to OpenBLAS that Gatun aims for
   */
  public void suite(SuiteResult suite, double goal) {
    out.println();
    if (suite.suite().equals(Suite.DROPIN.toString())) {
      out.printf(
          "%s, %s: through netlib's interface; rounds: %s%n",
          suite.suite(), suite.type(), setup.rounds());
      new SuiteTables(out, suite).printDropIn();
      return;
    }
    Shape first = suite.cases().getFirst().shape();
    if (first.tensorCase() instanceof ArrayCall) {
      out.printf(
          "%s, %s: elements in a nanosecond; rounds: %s%n",
          suite.suite(), suite.type(), setup.rounds());
      new SuiteTables(out, suite).printArrays();
      return;
    }
    Family family = first.routine().family();
    if (family != Family.BLAS && family != Family.TENSOR) {
      out.printf(
          "%s, %s: %s; time for each and GFLOP/s; rounds: %s%n",
          suite.suite(), suite.type(), subject(first), setup.rounds());
      new SuiteTables(out, suite).printExtension();
      return;
    }
    out.printf(
        "%s, %s: GFLOP/s and share of the %s FMA peak; rounds: %s%n",
        suite.suite(), suite.type(), setup.kernelSet(), setup.rounds());
    if (family == Family.TENSOR) {
      new SuiteTables(out, suite).printTensorProducts();
    } else {
      new SuiteTables(out, suite).print(goal);
    }
  }

  private static String subject(Shape shape) {
    String place =
        (shape.isAligned() ? " in aligned memory" : " in heap arrays")
            + (shape.isPastTheCaches() ? ", past the caches" : "");
    return switch (shape.routine()) {
      case KERNEL -> "products by a prepared kernel" + place;
      case BATCH -> "products of a strided batch" + place;
      case BATCH_LIST -> "products of a shuffled list" + place;
      case BATCH_REDUCE -> "products that are summed" + place;
      case GTSV -> "tridiagonal systems" + place;
      case SPARSE_KERNEL -> "products by a sparse kernel" + place + ", with no flops for zeros";
      default -> "sparse products, with no flops for zeros";
    };
  }

  /** Prints the times to generate kernels of one type. */
  public void generation(List<Generation> results) {
    out.println();
    out.printf(
        "%s, %s: microseconds to make one kernel, warm; kernels of each shape: %s%n",
        Suite.GENERATE, results.getFirst().type(), results.getFirst().micros().values().size());
    List<Generation> timed = results.stream().filter(r -> r.failure().isEmpty()).toList();
    if (!timed.isEmpty()) {
      Grid grid = new Grid(1);
      grid.add("shape", "median", "worst");
      for (Generation result : timed) {
        grid.add(
            result.shape().toString(),
            Figures.fixed(result.micros().median(), 1),
            Figures.fixed(result.worst(), 1));
      }
      grid.print(out);
      Samples all = new Samples(timed.stream().flatMap(r -> r.micros().values().stream()).toList());
      Generation slowest =
          Collections.max(timed, Comparator.comparingDouble(r -> r.micros().median()));
      out.printf(
          "gatun: median %s, worst %s; the highest median is at %s%n",
          Figures.fixed(all.median(), 1),
          Figures.fixed(Collections.max(all.values()), 1),
          slowest.shape());
      out.printf(
          "  goal: no median above %s, %s%n",
          Figures.fixed(Generation.GOAL_MICROS, 0),
          Goal.verdict(slowest.micros().median() <= Generation.GOAL_MICROS));
    }
    for (Generation result : results) {
      String word = result.isWrong() ? "WRONG" : "skipped";
      result
          .failure()
          .map(Status::of)
          .ifPresent(why -> out.printf("%s: gatun at %s: %s%n", word, result.shape(), why.note()));
    }
  }

  /** Prints what the agent adds to a program's time. */
  public void agent(AgentStartUp agent) {
    out.println();
    out.printf(
        "%s: a program that uses no BLAS, from launch to exit; JVMs of each kind: %s%n",
        Suite.DROPIN, agent.plain().values().size());
    Grid grid = new Grid(1);
    grid.add("agent", "ms", "added");
    double plain = agent.plain().median();
    agent
        .byName()
        .forEach(
            (name, millis) ->
                grid.add(
                    name,
                    Figures.fixed(millis.median(), 1),
                    Figures.fixed(millis.median() - plain, 1)));
    grid.print(out);
    out.printf(
        "gatun adds %s ms, of which %s beyond an empty agent; target 50%n",
        Figures.fixed(agent.gatun().median() - plain, 1),
        Figures.fixed(agent.gatun().median() - agent.empty().median(), 1));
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
