package dev.gatun.internal;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * A {@code gatun_job}. The generated class for the struct would add 60 ms to the first product, so
 * its layout is repeated here, and a test holds the two together.
 */
final class Plan {
  static final int BYTES = 512;
  static final int TASKS_AT = 0;
  static final int THREADS_AT = 8;
  static final int WORKSPACE_BYTES_AT = 16;

  private final MemorySegment memory = Arena.ofAuto().allocate(BYTES, Long.BYTES);
  private final ByteBuffer fields = memory.asByteBuffer().order(ByteOrder.nativeOrder());

  MemorySegment memory() {
    return memory;
  }

  /** For tasks that Java runs, which need no workspace. */
  void share(long tasks, int threads) {
    fields.putLong(TASKS_AT, tasks).putLong(THREADS_AT, threads).putLong(WORKSPACE_BYTES_AT, 0);
  }

  long tasks() {
    return fields.getLong(TASKS_AT);
  }

  int threads() {
    return (int) fields.getLong(THREADS_AT);
  }

  long workspaceBytes() {
    return fields.getLong(WORKSPACE_BYTES_AT);
  }
}
