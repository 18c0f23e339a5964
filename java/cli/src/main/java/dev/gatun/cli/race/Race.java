package dev.gatun.cli.race;

import dev.gatun.cli.contestant.Contestant;
import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Problem;
import dev.gatun.cli.problem.Reference;
import dev.gatun.cli.problem.Shape;
import dev.gatun.cli.system.CommandException;
import dev.gatun.cli.system.Quiet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Times contestants in alternating rounds, so that a machine's drift falls on all alike. */
public final class Race {
  private static final double USABLE_HEAP = 0.85;
  private static final String MORE_HEAP =
      "choose a smaller shape, or a larger heap with -Xmx in JDK_JAVA_OPTIONS";

  /** Operands of this size are past every cache that a core has to itself. */
  private static final long LEAST_BYTES_FOR_TRIAD = 8_000_000;

  private final String kernelSet;
  private final Crew crew;
  private final FmaPeak peak;
  private final int rounds;
  private final Pace pace;
  private final Runnable awaitQuiet;
  private @Nullable Triad triad;

  /** The samples of the machine's limits in one race. There may be none of the triad. */
  private record Limits(List<Double> peak, List<Triad.Sample> triad) {}

  /** Prepares to race contestants that are already set to use so many threads. */
  public Race(String kernelSet, int threads, int rounds, Pace pace) {
    this.kernelSet = kernelSet;
    this.crew = new Crew(threads);
    this.peak = new FmaPeak(kernelSet, crew);
    this.rounds = rounds;
    this.pace = pace;
    this.awaitQuiet = () -> Quiet.await(threads > 1);
  }

  /** Says so if the heap is too small for a case, so that a run can stop before it starts. */
  public static Optional<String> findShortage(
      Map<String, Contestant> contestants, Shape shape, ElementType type, Pace pace) {
    long copies =
        contestants.values().stream()
            .filter(c -> c.copiesOperands(shape.routine()) && c.reasonToSkip(shape, type).isEmpty())
            .count();
    long bytes = (1 + copies) * Problem.bytesFor(shape, type) + Reference.bytesFor(shape);
    // The triad's arrays are off the heap, but the JVM holds those to the same limit.
    long triadBytes = needsTriad(shape, type, pace) ? 3 * Triad.ELEMENTS * Double.BYTES : 0;
    long needed = (long) (Math.max(bytes, triadBytes) / USABLE_HEAP);
    long heap = Runtime.getRuntime().maxMemory();
    return needed <= heap
        ? Optional.empty()
        : Optional.of(
            "%s in %s needs %s MB of heap, and the JVM has %s MB: %s"
                .formatted(shape, type, needed >> 20, heap >> 20, MORE_HEAP));
  }

  private static boolean needsTriad(Shape shape, ElementType type, Pace pace) {
    return pace == Pace.KERNELS
        && shape.routine().level() < 3
        && shape.footprint(type) >= LEAST_BYTES_FOR_TRIAD;
  }

  /** Races on one case. */
  public CaseResult run(Map<String, Contestant> contestants, Shape shape, ElementType type) {
    if (shape.isPastTheCaches()) {
      // Or the heap would grow past the last case's arrays, and new pages can be slow to touch.
      System.gc();
    }
    try {
      return run(contestants, Problem.random(shape, type));
    } catch (OutOfMemoryError e) {
      throw new CommandException(
          "out of memory for " + shape + " in " + type + ": " + MORE_HEAP, e);
    }
  }

  private CaseResult run(Map<String, Contestant> contestants, Problem problem) {
    Reference reference = Reference.of(problem);
    Map<String, Lane> lanes = new LinkedHashMap<>();
    contestants.forEach(
        (name, contestant) -> {
          if (contestant.reasonToSkip(problem.shape(), problem.type()).isEmpty()) {
            lanes.put(
                name,
                new Lane(
                    contestant.prepare(problem), problem, reference, pace.sample(), awaitQuiet));
          }
        });
    // Settles the arrays, whose alignment would change if a young collection moved them.
    System.gc();
    List<Lane> order = List.copyOf(lanes.values());
    order.forEach(pace == Pace.KERNELS ? Lane::warmUp : Lane::warmUpFully);
    Limits limits = runRounds(order, problem);
    if (order.stream().anyMatch(Lane::spedUpLate)) {
      order.forEach(Lane::forgetSamples);
      limits = runRounds(order, problem);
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
    Map<String, String> implementations = new LinkedHashMap<>();
    lanes.forEach(
        (name, lane) -> lane.implementation().ifPresent(i -> implementations.put(name, i)));
    return new CaseResult(
        problem.shape(),
        problem.type(),
        new Samples(limits.peak()),
        limits.triad().isEmpty() ? Optional.empty() : Optional.of(Bandwidth.of(limits.triad())),
        outcomes,
        implementations);
  }

  /** Samples the machine's limits and every lane in every round. */
  private Limits runRounds(List<Lane> lanes, Problem problem) {
    Limits limits = new Limits(new ArrayList<>(), new ArrayList<>());
    for (int round = 1; round <= rounds; round++) {
      awaitQuiet.run();
      limits.peak().add(peak.sample(problem.type(), pace.sample()));
      if (needsTriad(problem.shape(), problem.type(), pace)) {
        limits.triad().add(triad().sample());
      }
      for (Lane lane : round % 2 == 0 ? lanes.reversed() : lanes) {
        // The first check came after the warm-up. This one covers what the JIT has made since.
        lane.sample(round == rounds);
      }
    }
    return limits;
  }

  /** Made at the first need, because its arrays are large. */
  private Triad triad() {
    if (triad == null) {
      triad = new Triad(kernelSet, crew, Triad.ELEMENTS);
    }
    return triad;
  }
}
