package dev.gatun;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/** The type of an element. Elements are in the platform's byte order. More types may be added. */
public enum DType {
  /** IEEE 754 single precision: Java's {@code float}. */
  F32(1, Float.BYTES, 1),
  /** IEEE 754 double precision: Java's {@code double}. */
  F64(2, Double.BYTES, 1),
  /** Two {@code float}s: the real part, then the imaginary part. */
  COMPLEX_F32(3, Float.BYTES, 2),
  /** Two {@code double}s: the real part, then the imaginary part. */
  COMPLEX_F64(4, Double.BYTES, 2);

  // As in gatun.h, and repeated so that a view can be made with no native access.
  private final int nativeCode;
  private final int partSize;
  private final int byteSize;

  DType(int nativeCode, int partSize, int parts) {
    this.nativeCode = nativeCode;
    this.partSize = partSize;
    this.byteSize = partSize * parts;
  }

  /** Returns the size of one element in bytes. */
  public int byteSize() {
    return byteSize;
  }

  /** Returns whether an element has an imaginary part. */
  public boolean isComplex() {
    return byteSize != partSize;
  }

  int nativeCode() {
    return nativeCode;
  }

  int partSize() {
    return partSize;
  }

  double readPart(MemorySegment memory, long byteOffset) {
    return partSize == Float.BYTES
        ? memory.get(ValueLayout.JAVA_FLOAT_UNALIGNED, byteOffset)
        : memory.get(ValueLayout.JAVA_DOUBLE_UNALIGNED, byteOffset);
  }

  void writePart(MemorySegment memory, long byteOffset, double value) {
    if (partSize == Float.BYTES) {
      memory.set(ValueLayout.JAVA_FLOAT_UNALIGNED, byteOffset, (float) value);
    } else {
      memory.set(ValueLayout.JAVA_DOUBLE_UNALIGNED, byteOffset, value);
    }
  }
}
