package dev.gatun;

import dev.gatun.internal.bindings.GatunH;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/** The type of an element. Elements are in the platform's byte order. More types may be added. */
public enum DType {
  /** IEEE 754 single precision: Java's {@code float}. */
  F32(Float.BYTES),
  /** IEEE 754 double precision: Java's {@code double}. */
  F64(Double.BYTES);

  private final int byteSize;

  DType(int byteSize) {
    this.byteSize = byteSize;
  }

  /** Returns the size of one element in bytes. */
  public int byteSize() {
    return byteSize;
  }

  int nativeCode() {
    return this == F32 ? GatunH.GATUN_F32() : GatunH.GATUN_F64();
  }

  double read(MemorySegment memory, long byteOffset) {
    return this == F32
        ? memory.get(ValueLayout.JAVA_FLOAT_UNALIGNED, byteOffset)
        : memory.get(ValueLayout.JAVA_DOUBLE_UNALIGNED, byteOffset);
  }

  void write(MemorySegment memory, long byteOffset, double value) {
    if (this == F32) {
      memory.set(ValueLayout.JAVA_FLOAT_UNALIGNED, byteOffset, (float) value);
    } else {
      memory.set(ValueLayout.JAVA_DOUBLE_UNALIGNED, byteOffset, value);
    }
  }
}
