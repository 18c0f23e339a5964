package dev.gatun.cli.contestant;

import java.time.Duration;
import java.util.List;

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
    Trial fastest = ways.getFirst();
    double shortest = Double.POSITIVE_INFINITY;
    int calls = 1;
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    for (int pass = 0;
        pass < MOST_PASSES && (pass < LEAST_PASSES || System.nanoTime() - deadline < 0);
        pass++) {
      for (Trial way : ways) {
        long start = System.nanoTime();
        way.run(calls);
        double nanos = (double) (System.nanoTime() - start) / calls;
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
