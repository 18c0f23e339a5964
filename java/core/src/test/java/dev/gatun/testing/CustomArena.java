package dev.gatun.testing;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.function.LongFunction;

/** An arena that hands out whatever its allocator makes of a size in bytes. */
public record CustomArena(LongFunction<MemorySegment> allocator) implements Arena {
  @Override
  public MemorySegment allocate(long bytes, long alignment) {
    return allocator.apply(bytes);
  }

  @Override
  public MemorySegment.Scope scope() {
    return Arena.global().scope();
  }

  @Override
  public void close() {}
}
