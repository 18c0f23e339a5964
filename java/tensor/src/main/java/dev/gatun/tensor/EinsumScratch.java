package dev.gatun.tensor;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The memory of one intermediate result. New memory is zeroed and faulted in, which can take longer
 * than the contraction that fills it, so some is kept for later steps and calls.
 */
final class EinsumScratch implements AutoCloseable {
  static final long MAX_IDLE_BYTES = 64 << 20;

  private static final int MAX_IDLE = 32;
  private static final long SMALLEST = 4096;
  private static final long CACHE_LINE = 64;

  /** The one that has been idle longest comes first. */
  private static final List<EinsumScratch> IDLE = new ArrayList<>();

  private final Arena arena;
  private final MemorySegment memory;

  private EinsumScratch(Arena arena, long bytes) {
    this.arena = arena;
    memory = arena.allocate(bytes, CACHE_LINE);
  }

  /** Returns at least this many bytes, which hold anything. Close it once, on this thread. */
  static EinsumScratch take(long bytes) {
    if (bytes > MAX_IDLE_BYTES) {
      return new EinsumScratch(Arena.ofConfined(), bytes);
    }
    EinsumScratch idle = takeIdle(bytes);
    // Rounding up by at most an eighth lets results of like sizes share.
    long grain = Math.max(SMALLEST, Long.highestOneBit(bytes) / 8);
    return idle != null
        ? idle
        : new EinsumScratch(Arena.ofShared(), Math.ceilDiv(bytes, grain) * grain);
  }

  static long idleBytes() {
    synchronized (IDLE) {
      long bytes = 0;
      for (EinsumScratch idle : IDLE) {
        bytes += idle.memory.byteSize();
      }
      return bytes;
    }
  }

  MemorySegment memory() {
    return memory;
  }

  @Override
  public void close() {
    if (memory.byteSize() > MAX_IDLE_BYTES) {
      arena.close();
      return;
    }
    List<EinsumScratch> evicted = new ArrayList<>();
    synchronized (IDLE) {
      IDLE.add(this);
      while (IDLE.size() > MAX_IDLE || idleBytes() > MAX_IDLE_BYTES) {
        evicted.add(IDLE.removeFirst());
      }
    }
    evicted.forEach(old -> old.arena.close());
  }

  /** The smallest that will do, unless it is far too large. The latest is likeliest in a cache. */
  private static @Nullable EinsumScratch takeIdle(long bytes) {
    synchronized (IDLE) {
      int best = -1;
      long least = 4 * Math.max(bytes, SMALLEST);
      for (int i = 0; i < IDLE.size(); i++) {
        long size = IDLE.get(i).memory.byteSize();
        if (size >= bytes && size <= least) {
          best = i;
          least = size;
        }
      }
      return best < 0 ? null : IDLE.remove(best);
    }
  }
}
