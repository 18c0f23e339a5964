package dev.gatun;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.Buffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.Objects;

/** Turns each kind of memory that users have into a segment. */
final class Segments {
  /** More than any machine addresses, and far enough below 2^63 that no index sum overflows. */
  static final long MAX_ELEMENTS = 1L << 48;

  private static final long CACHE_LINE = 64;

  private Segments() {}

  static MemorySegment of(double[] data) {
    return of("data", data);
  }

  static MemorySegment of(float[] data) {
    return of("data", data);
  }

  static MemorySegment of(String name, double[] data) {
    return MemorySegment.ofArray(Objects.requireNonNull(data, name));
  }

  static MemorySegment of(String name, float[] data) {
    return MemorySegment.ofArray(Objects.requireNonNull(data, name));
  }

  static MemorySegment of(DoubleBuffer data) {
    return of(data, Objects.requireNonNull(data, "data").order());
  }

  static MemorySegment of(FloatBuffer data) {
    return of(data, Objects.requireNonNull(data, "data").order());
  }

  private static MemorySegment of(Buffer data, ByteOrder order) {
    if (!order.equals(ByteOrder.nativeOrder())) {
      throw new IllegalArgumentException(
          "data is a "
              + order
              + " buffer, but this CPU is "
              + ByteOrder.nativeOrder()
              + ": call order(ByteOrder.nativeOrder()) on the ByteBuffer before filling it");
    }
    return MemorySegment.ofBuffer(data);
  }

  /** Refuses a matrix that no arena could hold. */
  static void checkSize(DType type, long rows, long columns) {
    Objects.requireNonNull(type, "type");
    Footprint.checkExtents(rows, columns);
    if (rows > 0 && columns > MAX_ELEMENTS / rows) {
      throw new IllegalArgumentException(
          "a " + rows + "x" + columns + " " + type + " matrix has more than 2^48 elements");
    }
  }

  static MemorySegment allocate(Arena arena, long bytes) {
    return Objects.requireNonNull(arena, "arena").allocate(bytes, CACHE_LINE);
  }
}
