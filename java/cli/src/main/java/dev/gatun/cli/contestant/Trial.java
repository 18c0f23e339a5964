package dev.gatun.cli.contestant;

/** A contestant that is ready to work on one problem. */
@FunctionalInterface
public interface Trial {
  /**
   * Computes C = op(A) op(B) so many times. Each contestant has its own loop, because a shared one
   * would add a megamorphic call to products that take nanoseconds.
   */
  void run(int calls);

  /** Moves the result to the problem's C, for a contestant that keeps it elsewhere. */
  default void deliver() {}
}
