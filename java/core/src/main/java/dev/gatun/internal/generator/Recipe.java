package dev.gatun.internal.generator;

/**
 * Says how to write one kernel. Equal recipes write the same code, so they are the cache's keys.
 */
interface Recipe {
  int elementBytes();

  /** Tells the kernel from all others, in letters that suit a file name and a symbol. */
  String name();

  /** Returns what {@link VectorMachine#finish} does. */
  byte[] write(VectorMachine machine);
}
