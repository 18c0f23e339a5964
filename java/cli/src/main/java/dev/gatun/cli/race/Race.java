package dev.gatun.cli.race;

import dev.gatun.cli.contestant.Contestant;
import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Problem;
import dev.gatun.cli.problem.Reference;
import dev.gatun.cli.problem.Shape;
import dev.gatun.cli.system.CommandException;
import dev.gatun.cli.system.Quiet;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Times contestants in alternating rounds, so that a machine's drift falls on all alike. */
public final class Race {
  private static final Duration SAMPLE = Duration.ofMillis(20);
  private static final double USABLE_HEAP = 0.85;
  private static final String MORE_HEAP =
      "choose a smaller shape, or a larger heap with -Xmx in JDK_JAVA_OPTIONS";

  private final Map<String, Contestant> contestants;
  private final FmaPeak peak;
  private final int rounds;
  private final Runnable awaitQuiet;

  /** Prepares to race contestants that are already set to use so many threads. */
  public Race(Map<String, Contestant> contestants, String kernelSet, int threads, int rounds) {
    this.contestants = contestants;
    this.peak = new FmaPeak(kernelSet, threads);
    this.rounds = rounds;
    this.awaitQuiet = () -> Quiet.await(threads > 1);
  }

  /** Fails if the heap is too small for a case, so that a run can stop before it starts. */
  public void requireMemory(Shape shape, ElementType type) {
    long copies =
        contestants.values().stream()
            .filter(c -> c.copiesOperands() && c.reasonToSkip(shape, type).isEmpty())
            .count();
    long bytes = (1 + copies) * shape.elements() * type.bytes() + Reference.bytesFor(shape);
    long needed = (long) (bytes / USABLE_HEAP);
    long heap = Runtime.getRuntime().maxMemory();
    if (needed > heap) {
      throw new CommandException(
          "%s in %s needs %s MB of heap, and the JVM has %s MB: %s"
              .formatted(shape, type, needed >> 20, heap >> 20, MORE_HEAP));
    }
  }

  /** Races on one case. */
  public CaseResult run(Shape shape, ElementType type) {
    try {
      return run(Problem.random(shape, type));
    } catch (OutOfMemoryError e) {
      throw new CommandException(
          "out of memory for " + shape + " in " + type + ": " + MORE_HEAP, e);
    }
  }

  private CaseResult run(Problem problem) {
    Reference reference = new Reference(problem);
    Map<String, Lane> lanes = new LinkedHashMap<>();
    contestants.forEach(
        (name, contestant) -> {
          if (contestant.reasonToSkip(problem.shape(), problem.type()).isEmpty()) {
            lanes.put(
                name,
                new Lane(contestant.prepare(problem), problem, reference, SAMPLE, awaitQuiet));
          }
        });
    // Settles the arrays, whose alignment would change if a young collection moved them.
    System.gc();
    List<Lane> order = List.copyOf(lanes.values());
    order.forEach(Lane::warmUp);
    Samples peaks = runRounds(order, problem.type());
    if (order.stream().anyMatch(Lane::spedUpLate)) {
      order.forEach(Lane::forgetSamples);
      peaks = runRounds(order, problem.type());
    }

    Map<String, Outcome> outcomes = new LinkedHashMap<>();
    contestants.forEach(
        (name, contestant) -> {
          Lane lane = lanes.get(name);
          outcomes.put(
              name,
              lane != null
                  ? lane.outcome()
                  : new Outcome.Skipped(
                      contestant.reasonToSkip(problem.shape(), problem.type()).orElseThrow()));
        });
    return new CaseResult(problem.shape(), peaks, outcomes);
  }

  /** Samples every lane in every round, and returns the samples of the peak. */
  private Samples runRounds(List<Lane> lanes, ElementType type) {
    List<Double> peaks = new ArrayList<>();
    for (int round = 1; round <= rounds; round++) {
      awaitQuiet.run();
      peaks.add(peak.sample(type, SAMPLE));
      for (Lane lane : round % 2 == 0 ? lanes.reversed() : lanes) {
        // The first check came after the warm-up. This one covers what the JIT has made since.
        lane.sample(round == rounds);
      }
    }
    return new Samples(peaks);
  }
}
