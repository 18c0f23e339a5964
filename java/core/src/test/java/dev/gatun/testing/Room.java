package dev.gatun.testing;

import dev.gatun.DType;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** Where the operands of a {@link Trial} go. */
public interface Room {
  /** Returns memory for exactly this many elements. */
  MemorySegment allocate(DType type, long elements);

  /** How many elements to leave, and to check, on either side of an operand. */
  default int margin() {
    return 32;
  }

  /** What to add to each operand's larger stride. If it is not 0, the gaps are never touched. */
  default long spread() {
    return 0;
  }

  static Room inArrays() {
    return in(Storage.ARRAY, null);
  }

  static Room in(Storage storage, Arena arena) {
    return (type, elements) -> storage.allocate(arena, type, elements);
  }
}
