package dev.gatun.cli.contestant;

import java.time.Duration;
import java.util.List;
import java.util.function.LongSupplier;

/** Finds a peer's best way for a case, where it has several and leaves the choice to its user. */
final class Fastest {
  private static final int MOST_PASSES = 15;
  private static final int LEAST_PASSES = 3;
  private static final Duration PATIENCE = Duration.ofMillis(100);
  private static final Duration SAMPLE = Duration.ofNanos(200_000);

  private Fastest() {}

  /** Tries the ways in turn, and returns the one with the shortest sample. */
  static Trial of(List<Trial> ways) {
    // Settles the arrays where the race will find them.
    System.gc();
    return of(ways, System::nanoTime);
  }

  static Trial of(List<Trial> ways, LongSupplier clock) {
    Trial fastest = ways.getFirst();
    double shortest = Double.POSITIVE_INFINITY;
    int calls = 1;
    long deadline = clock.getAsLong() + PATIENCE.toNanos();
    for (int pass = 0;
        pass < MOST_PASSES && (pass < LEAST_PASSES || clock.getAsLong() - deadline < 0);
        pass++) {
      for (Trial way : ways) {
        long start = clock.getAsLong();
        way.run(calls);
        double nanos = (double) (clock.getAsLong() - start) / calls;
        if (nanos < shortest) {
          shortest = nanos;
          fastest = way;
        }
      }
      calls = Math.clamp((long) (SAMPLE.toNanos() / shortest), 1, 100_000);
    }
    return fastest;
  }
}
