package dev.gatun.cli.race;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.system.BenchLoops;
import dev.gatun.cli.system.Downcall;
import java.lang.foreign.FunctionDescriptor;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Measures how fast the cores multiply and add in registers. */
final class FmaPeak {
  /** About a millisecond: long beside the cost of the call, short beside a sample. */
  private static final long ROUNDS_PER_CALL = 200_000;

  private final Downcall loop;
  private final Crew crew;

  FmaPeak(String kernelSet, Crew crew) {
    this.crew = crew;
    loop =
        BenchLoops.load("peak", kernelSet, FunctionDescriptor.of(JAVA_LONG, JAVA_INT, JAVA_LONG));
  }

  /** Returns the GFLOP/s of all threads together. */
  double sample(ElementType type, Duration length) {
    // One untimed call, because wide units take a moment to wake, and threads to reach their cores.
    return crew
        .measure(_ -> loop.call(type.bytes(), ROUNDS_PER_CALL), _ -> burst(type, length))
        .stream()
        .mapToDouble(Double::doubleValue)
        .sum();
  }

  /** The median call, because a thread that has just woken may share a core for a while. */
  private double burst(ElementType type, Duration length) {
    List<Double> rates = new ArrayList<>();
    long start = System.nanoTime();
    do {
      long before = System.nanoTime();
      long flops = (long) loop.call(type.bytes(), ROUNDS_PER_CALL);
      rates.add((double) flops / (System.nanoTime() - before));
    } while (System.nanoTime() - start < length.toNanos());
    return new Samples(rates).median();
  }
}
