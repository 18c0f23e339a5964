package dev.gatun.testing;

import dev.gatun.DType;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The kinds of memory that an operand can be in. */
public enum Storage {
  ARRAY,
  BYTES_AT_ODD_OFFSET,
  HEAP_BUFFER,
  DIRECT_BUFFER,
  ARENA,
  ARENA_AT_ODD_OFFSET,
  AUTOMATIC_ARENA,
  MAPPED_FILE;

  /** Returns zeros. Only the kinds that are named for an arena or a file use {@code arena}. */
  public MemorySegment allocate(Arena arena, DType type, long elements) {
    int count = Math.toIntExact(elements);
    int bytes = Math.multiplyExact(count, type.byteSize());
    return switch (this) {
      case ARRAY ->
          isSingle(type)
              ? MemorySegment.ofArray(new float[bytes / Float.BYTES])
              : MemorySegment.ofArray(new double[bytes / Double.BYTES]);
      case BYTES_AT_ODD_OFFSET -> MemorySegment.ofArray(new byte[bytes + 3]).asSlice(3);
      case HEAP_BUFFER -> typed(ByteBuffer.allocate(bytes), type);
      case DIRECT_BUFFER -> typed(ByteBuffer.allocateDirect(bytes), type);
      case ARENA -> arena.allocate(bytes, 64);
      case ARENA_AT_ODD_OFFSET -> arena.allocate(bytes + 1, 64).asSlice(1);
      case AUTOMATIC_ARENA -> Arena.ofAuto().allocate(bytes, type.byteSize());
      case MAPPED_FILE -> MappedFile.map(arena, bytes);
    };
  }

  public static boolean isSingle(DType type) {
    return type == DType.F32 || type == DType.COMPLEX_F32;
  }

  private static MemorySegment typed(ByteBuffer bytes, DType type) {
    bytes.order(ByteOrder.nativeOrder());
    return MemorySegment.ofBuffer(isSingle(type) ? bytes.asFloatBuffer() : bytes.asDoubleBuffer());
  }
}
