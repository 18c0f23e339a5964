package dev.gatun.internal;

import dev.gatun.internal.bindings.GatunH;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The off-heap memory of one thread in one job: room for a call, a plan and packed blocks. */
final class Workspace {
  static final AtomicLong BYTES_HELD = new AtomicLong();

  private static final long SMALLEST = 64 * 1024;

  private final Plan plan = new Plan();
  // Made late, since neither a helper nor a real GEMM needs one.
  private @Nullable Call call;
  private @Nullable BatchCall batchCall;
  // Not an automatic arena: those count against the JVM's limit on direct memory, and free late.
  private @Nullable Arena arena;
  private long capacity;
  // A bare address spares each step the atomic updates that guard a shared arena.
  private MemorySegment blocks = MemorySegment.NULL;

  Plan plan() {
    return plan;
  }

  Call call() {
    if (call == null) {
      call = new Call();
    }
    return call;
  }

  BatchCall batchCall() {
    if (batchCall == null) {
      batchCall = new BatchCall();
    }
    return batchCall;
  }

  /** Returns at least this many bytes, which stay put until the next call. */
  MemorySegment blocks(long bytes) {
    if (bytes > capacity) {
      free();
      // Rounding up by at most a quarter keeps growth rare, and little of the zeroing wasted.
      long grain = Math.max(SMALLEST, Long.highestOneBit(bytes) / 4);
      long rounded = Math.ceilDiv(bytes, grain) * grain;
      arena = Arena.ofShared();
      blocks = MemorySegment.ofAddress(arena.allocate(rounded, GatunH.GATUN_ALIGNMENT()).address());
      capacity = rounded;
      BYTES_HELD.addAndGet(capacity);
    }
    return blocks;
  }

  void free() {
    Arena old = arena;
    BYTES_HELD.addAndGet(-capacity);
    arena = null;
    capacity = 0;
    blocks = MemorySegment.NULL;
    if (old != null) {
      old.close();
    }
  }
}
