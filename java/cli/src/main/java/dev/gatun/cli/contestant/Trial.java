package dev.gatun.cli.contestant;

/** A contestant that is ready to work on one problem. */
@FunctionalInterface
public interface Trial {
  /**
   * Calls the routine so many times. The loop is on this side, because a megamorphic call would
   * count in routines that take nanoseconds.
   */
  void run(int calls);

  /** Restores, outside the timing, the contestant's own copies of inputs that a call destroys. */
  default void restore() {}

  /** Moves the result to the problem's C, for a contestant that keeps it elsewhere. */
  default void deliver() {}

  /** Whether the JIT's last tier has compiled the loop, where that can be told. */
  default boolean isFullyCompiled() {
    return true;
  }
}
