package dev.gatun.internal;

import java.lang.foreign.MemorySegment;

/** The tasks of a job, with their operands. */
interface Tasks {
  /** Runs one task to its end, on a workspace that no other thread has. */
  void runTask(long task, MemorySegment blocks);

  /** Returns the same tasks for threads other than the caller's: see {@link Lending}. */
  Tasks forHelpers();

  /** Throws if an operand's arena has been closed. */
  void checkOpen();
}
