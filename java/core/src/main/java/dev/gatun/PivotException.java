package dev.gatun;

import java.util.StringJoiner;

/**
 * Says that some systems of a batch have a pivot that is zero or not finite. Their right-hand sides
 * are as they were, and all other systems have been solved.
 */
public final class PivotException extends ArithmeticException {
  private static final long serialVersionUID = 1;
  private static final int NAMED = 5;

  /** The systems that failed. */
  private final long[] systems;

  /** Where each did. */
  private final long[] rows;

  PivotException(long[] systems, long[] rows, long count) {
    super(describe(systems, rows, count));
    this.systems = systems;
    this.rows = rows;
  }

  /** Returns the index of every system that failed, in rising order. */
  public long[] systems() {
    return systems.clone();
  }

  /** Returns the row of the first bad pivot of each of {@link #systems}, counted from 0. */
  public long[] rows() {
    return rows.clone();
  }

  private static String describe(long[] systems, long[] rows, long count) {
    StringJoiner named = new StringJoiner(", ");
    for (int i = 0; i < Math.min(systems.length, NAMED); i++) {
      named.add("system " + systems[i] + " at row " + rows[i]);
    }
    return ("a zero or non-finite pivot left " + systems.length + " of " + count)
        + (" systems unsolved: " + named)
        + (systems.length > NAMED ? " and " + (systems.length - NAMED) + " more" : "");
  }
}
