package dev.gatun.cli.race;

/** How one contestant did on one case. A wrong answer has no speed. */
public sealed interface Outcome {
  /** The result was right, at these speeds. */
  record Timed(Samples gflops) implements Outcome {}

  /** The result was wrong. */
  record Wrong(String error) implements Outcome {}

  /** The contestant did not run. */
  record Skipped(String reason) implements Outcome {}
}
