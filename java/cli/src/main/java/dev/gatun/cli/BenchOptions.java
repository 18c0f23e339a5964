package dev.gatun.cli;

import dev.gatun.cli.contestant.OpenBlasCore;
import dev.gatun.cli.contestant.Peer;
import dev.gatun.cli.contestant.UserBlas;
import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Shape;
import dev.gatun.cli.problem.Suite;
import dev.gatun.cli.report.Destination;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code gatun bench}. Each one is a promise: add few, and remove none. */
final class BenchOptions {
  private static final int MOST_ROUNDS = 1000;

  @Option(
      names = "--suite",
      split = ",",
      paramLabel = "NAME",
      description =
          "Suites to run: ${COMPLETION-CANDIDATES}. Default: quick, unless --shapes is given.")
  List<Suite> suites = new ArrayList<>();

  @Option(
      names = "--shapes",
      split = ",",
      paramLabel = "SHAPE",
      description =
          "Your own cases, as N or MxNxK with optional transposes:"
              + " 512, 100x200x300, TN:32x32x20000.")
  List<Shape> shapes = new ArrayList<>();

  @Option(
      names = "--type",
      split = ",",
      paramLabel = "TYPE",
      defaultValue = "f64,f32",
      description = "Element types. Default: ${DEFAULT-VALUE}.")
  List<ElementType> types = new ArrayList<>();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads for Gatun, the native peers and the peak. Default: ${DEFAULT-VALUE}.")
  int threads = 1;

  @Option(
      names = "--peers",
      split = ",",
      paramLabel = "NAME",
      defaultValue = "openblas,netlib-vector,ejml,java",
      description = "Who races Gatun: ${COMPLETION-CANDIDATES}. Default: all but netlib-jni.")
  List<Peer> peers = new ArrayList<>();

  @Option(
      names = "--blas",
      paramLabel = "NAME=PATH",
      description = "Add a library that has Fortran's dgemm_ or sgemm_. May be repeated.")
  List<UserBlas> libraries = new ArrayList<>();

  @Option(
      names = "--openblas-core",
      paramLabel = "CORE",
      description =
          "Hold OpenBLAS to these kernels: ${COMPLETION-CANDIDATES}."
              + " GATUN_ISA does the same for Gatun.")
  @Nullable OpenBlasCore openBlasCore;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "Timed rounds for each case. Default: ${DEFAULT-VALUE}.")
  int rounds = 7;

  @Option(names = "--csv", paramLabel = "FILE", description = "Also write the results as CSV.")
  @Nullable Destination csv;

  @Option(
      names = "--json",
      paramLabel = "FILE",
      description = "Also write the results as JSON, with every round.")
  @Nullable Destination json;

  /** Describes what is wrong with the options beyond their syntax, if anything is. */
  Optional<String> findMistake() {
    int processors = Runtime.getRuntime().availableProcessors();
    if (threads < 1 || threads > processors) {
      return Optional.of(
          "--threads must be from 1 to the " + processors + " processors here, not " + threads);
    }
    if (rounds < 1 || rounds > MOST_ROUNDS) {
      return Optional.of("--rounds must be from 1 to " + MOST_ROUNDS + ", not " + rounds);
    }
    if (peers.contains(Peer.NONE) && peers.size() > 1) {
      return Optional.of("--peers cannot name both none and a peer");
    }
    if (libraries.stream().map(UserBlas::name).distinct().count() < libraries.size()) {
      return Optional.of("each --blas needs a name of its own");
    }
    if (csv != null && csv.equals(json)) {
      return Optional.of("--csv and --json name the same file");
    }
    return Optional.empty();
  }

  /** Returns the shapes to race on, by the name of their suite. */
  Map<String, List<Shape>> races() {
    Map<String, List<Shape>> races = new LinkedHashMap<>();
    boolean nothingChosen = suites.isEmpty() && shapes.isEmpty();
    for (Suite suite : nothingChosen ? List.of(Suite.QUICK) : Suite.expand(suites)) {
      races.put(suite.toString(), suite.shapes());
    }
    races.put("custom", shapes.stream().distinct().toList());
    races.values().removeIf(List::isEmpty);
    return races;
  }

  boolean wantsLatency() {
    return Suite.expand(suites).contains(Suite.LATENCY);
  }

  /** Returns the ratio to OpenBLAS that Gatun aims for under these options. */
  double goal(ElementType type) {
    if (openBlasCore != null) {
      return 1.0;
    }
    return threads == 1 && type == ElementType.F64 ? 1.15 : 1.05;
  }
}
