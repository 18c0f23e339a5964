package dev.gatun;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;

/**
 * A one-dimensional view of memory, under the same rules as a {@link Matrix}. Element i is number
 * {@code offset + i * stride} of the memory.
 */
public final class Vector {
  private final Matrix column;

  Vector(Matrix column) {
    this.column = column;
  }

  /** Views memory with any stride. The offset and the stride count elements. */
  public static Vector strided(
      MemorySegment segment, DType type, long offset, long length, long stride) {
    return new Vector(Matrix.strided(segment, type, offset, checked(length), 1, stride, 1));
  }

  /** Views a whole array. */
  public static Vector of(double[] data) {
    return strided(Segments.of(data), DType.F64, 0, data.length, 1);
  }

  /** Views a whole array. */
  public static Vector of(float[] data) {
    return strided(Segments.of(data), DType.F32, 0, data.length, 1);
  }

  /** Views a buffer in native byte order, from its position to its limit. */
  public static Vector of(DoubleBuffer data) {
    return strided(Segments.of(data), DType.F64, 0, data.remaining(), 1);
  }

  /** Views a buffer in native byte order, from its position to its limit. */
  public static Vector of(FloatBuffer data) {
    return strided(Segments.of(data), DType.F32, 0, data.remaining(), 1);
  }

  /** Allocates a vector, which lives as long as the arena. The JDK's arenas zero it. */
  public static Vector allocate(Arena arena, DType type, long length) {
    return new Vector(Matrix.allocate(arena, type, checked(length), 1));
  }

  /** Returns the memory that this view was made from. */
  public MemorySegment segment() {
    return column.segment();
  }

  /** Returns the type of the elements. */
  public DType type() {
    return column.type();
  }

  /** Returns the place of element 0 in the segment, in elements. */
  public long offset() {
    return column.offset();
  }

  /** Returns the number of elements. */
  public long length() {
    return column.rows();
  }

  /** Returns the distance from an element to the next, in elements. */
  public long stride() {
    return column.rowStride();
  }

  /** Returns one element. */
  public double get(long index) {
    checkRange(index, 1);
    return column.get(index, 0);
  }

  /** Sets one element, rounded to the vector's type. */
  public void set(long index, double value) {
    checkRange(index, 1);
    column.set(index, 0, value);
  }

  /**
   * Returns the {@code length} elements that start at {@code index}.
   *
   * @throws IndexOutOfBoundsException if they are not all inside this vector
   */
  public Vector slice(long index, long length) {
    checkRange(index, length);
    return new Vector(column.slice(index, 0, length, 1));
  }

  /** Returns this vector as a matrix of one column. */
  public Matrix asColumn() {
    return column;
  }

  /** Returns this vector as a matrix of one row. */
  public Matrix asRow() {
    return column.transposed();
  }

  /** Describes the view, without reading its elements. */
  @Override
  public String toString() {
    return "Vector["
        + length()
        + " "
        + type()
        + ", offset "
        + offset()
        + ", stride "
        + stride()
        + "]";
  }

  private static long checked(long length) {
    if (length < 0 || length > Segments.MAX_ELEMENTS) {
      throw new IllegalArgumentException("length must be from 0 to 2^48, but is " + length);
    }
    return length;
  }

  private void checkRange(long index, long count) {
    if (index < 0 || count < 0 || count > length() - index) {
      String what = count == 1 ? "index " + index : "the slice of " + count + " at " + index;
      throw new IndexOutOfBoundsException(what + " is outside the vector of length " + length());
    }
  }
}
