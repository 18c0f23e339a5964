package dev.gatun.cli.contestant;

import java.util.Optional;

/** A contestant that is ready to work on one problem. */
@FunctionalInterface
public interface Trial {
  /**
   * Calls the routine so many times. The loop is on this side, because a megamorphic call would
   * count in routines that take nanoseconds.
   */
  void run(int calls);

  /** Returns how long the last run took, which a contestant in another process knows better. */
  default long nanosOfLastRun(long seenFromOutside) {
    return seenFromOutside;
  }

  /** Names the kernel that a peer chose for this problem, if it tells. */
  default Optional<String> implementation() {
    return Optional.empty();
  }

  /** Restores, outside the timing, the contestant's own copies of inputs that a call destroys. */
  default void restore() {}

  /** Moves the result to the problem's C, for a contestant that keeps it elsewhere. */
  default void deliver() {}

  /** Whether the JIT's last tier has compiled the loop, where that can be told. */
  default boolean isFullyCompiled() {
    return true;
  }
}
