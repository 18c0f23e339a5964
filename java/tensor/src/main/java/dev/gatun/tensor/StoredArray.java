package dev.gatun.tensor;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;

import dev.gatun.DType;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;

/** An array as a file holds it. The layout gives only its shape. */
record StoredArray(StoredType type, ByteOrder order, Layout layout, boolean columnMajor) {
  private static final int CHUNK_ELEMENTS = 1 << 14;

  /** Checks a shape that a file claims. */
  static StoredArray of(StoredType type, ByteOrder order, long[] shape, boolean columnMajor)
      throws IOException {
    try {
      return new StoredArray(type, order, Layout.rowMajor(shape), columnMajor);
    } catch (IllegalArgumentException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  static ValueLayout element(DType type) {
    return type == DType.F32 ? JAVA_FLOAT_UNALIGNED : JAVA_DOUBLE_UNALIGNED;
  }

  long byteSize() {
    return layout.size() * type.size;
  }

  /** Whether a tensor can view the file's own bytes. */
  boolean isNative() {
    return !type.needsConversion() && order.equals(ByteOrder.nativeOrder());
  }

  /** Views elements that have the result's type and the file's order of axes. */
  Tensor view(MemorySegment elements) {
    long[] shape = layout.shape;
    long[] reversed =
        IntStream.range(0, shape.length).mapToLong(i -> shape[shape.length - 1 - i]).toArray();
    Tensor rows = Tensor.of(elements.asReadOnly(), type.result, columnMajor ? reversed : shape);
    return columnMajor ? rows.transposed() : rows;
  }

  /** Reads and converts the elements. The caller has made sure that the file can hold them. */
  Tensor read(Arena arena, InputStream in) throws IOException {
    long size = layout.size();
    MemorySegment elements = Tensor.allocate(arena, type.result, size).segment();
    byte[] chunk = new byte[(int) Math.min(size, CHUNK_ELEMENTS) * type.size];
    for (long done = 0; done < size; done += CHUNK_ELEMENTS) {
      int count = (int) Math.min(size - done, CHUNK_ELEMENTS);
      InputFile.fill(in, chunk, count * type.size, "the elements");
      convert(chunk, count, elements.asSlice(done * type.result.byteSize()));
    }
    return view(elements);
  }

  @Override
  public String toString() {
    return "shape " + Shapes.describe(layout.shape) + " of " + type;
  }

  private void convert(byte[] chunk, int count, MemorySegment target) {
    if (!type.needsConversion()) {
      ValueLayout element = element(type.result);
      MemorySegment.copy(
          MemorySegment.ofArray(chunk), element.withOrder(order), 0, target, element, 0, count);
      return;
    }
    ByteBuffer source = ByteBuffer.wrap(chunk).order(order);
    for (int i = 0; i < count; i++) {
      double value = type.get(source, i);
      if (type.result == DType.F32) {
        target.setAtIndex(JAVA_FLOAT_UNALIGNED, i, (float) value);
      } else {
        target.setAtIndex(JAVA_DOUBLE_UNALIGNED, i, value);
      }
    }
  }
}
