package dev.gatun;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.Objects;

/**
 * A two-dimensional view of memory: an array, a buffer, an arena's segment or a mapped file.
 *
 * <p>Element (i, j) is number {@code offset + i * rowStride + j * columnStride} of the memory. A
 * view is immutable and copies nothing, so a write through it shows in the memory and in every
 * other view. Its bounds are checked when it is made: a view that does not fit its memory gets an
 * {@link IllegalArgumentException}. The memory may be longer than the view.
 */
public final class Matrix {
  private final MemorySegment segment;
  private final DType type;
  private final long offset;
  private final long rows;
  private final long columns;
  private final long rowStride;
  private final long columnStride;
  private final Footprint footprint;

  private Matrix(
      MemorySegment segment,
      DType type,
      long offset,
      long rows,
      long columns,
      long rowStride,
      long columnStride) {
    this.segment = Objects.requireNonNull(segment, "segment");
    this.type = Objects.requireNonNull(type, "type");
    this.offset = offset;
    this.rows = rows;
    this.columns = columns;
    this.rowStride = rowStride;
    this.columnStride = columnStride;
    this.footprint = Footprint.of(segment, type, offset, rows, columns, rowStride, columnStride);
  }

  /**
   * Views memory with any layout. The offset and the strides count elements. Strides may be
   * negative or zero, but a view in which two elements share a place cannot be an output.
   */
  public static Matrix strided(
      MemorySegment segment,
      DType type,
      long offset,
      long rows,
      long columns,
      long rowStride,
      long columnStride) {
    return new Matrix(segment, type, offset, rows, columns, rowStride, columnStride);
  }

  /** Views a segment in which each row is contiguous. */
  public static Matrix rowMajor(MemorySegment segment, DType type, long rows, long columns) {
    return new Matrix(segment, type, 0, rows, columns, columns, 1);
  }

  /** Views an array in which each row is contiguous. */
  public static Matrix rowMajor(double[] data, long rows, long columns) {
    return rowMajor(Segments.of(data), DType.F64, rows, columns);
  }

  /** Views an array in which each row is contiguous. */
  public static Matrix rowMajor(float[] data, long rows, long columns) {
    return rowMajor(Segments.of(data), DType.F32, rows, columns);
  }

  /** Views a buffer in native byte order, from its position, in which each row is contiguous. */
  public static Matrix rowMajor(DoubleBuffer data, long rows, long columns) {
    return rowMajor(Segments.of(data), DType.F64, rows, columns);
  }

  /** Views a buffer in native byte order, from its position, in which each row is contiguous. */
  public static Matrix rowMajor(FloatBuffer data, long rows, long columns) {
    return rowMajor(Segments.of(data), DType.F32, rows, columns);
  }

  /** Views a segment in which each column is contiguous. */
  public static Matrix columnMajor(MemorySegment segment, DType type, long rows, long columns) {
    return new Matrix(segment, type, 0, rows, columns, 1, rows);
  }

  /** Views an array in which each column is contiguous. */
  public static Matrix columnMajor(double[] data, long rows, long columns) {
    return columnMajor(Segments.of(data), DType.F64, rows, columns);
  }

  /** Views an array in which each column is contiguous. */
  public static Matrix columnMajor(float[] data, long rows, long columns) {
    return columnMajor(Segments.of(data), DType.F32, rows, columns);
  }

  /** Views a buffer in native byte order, from its position, in which each column is contiguous. */
  public static Matrix columnMajor(DoubleBuffer data, long rows, long columns) {
    return columnMajor(Segments.of(data), DType.F64, rows, columns);
  }

  /** Views a buffer in native byte order, from its position, in which each column is contiguous. */
  public static Matrix columnMajor(FloatBuffer data, long rows, long columns) {
    return columnMajor(Segments.of(data), DType.F32, rows, columns);
  }

  /** Allocates a row-major matrix, which lives as long as the arena. The JDK's arenas zero it. */
  public static Matrix allocate(Arena arena, DType type, long rows, long columns) {
    Segments.checkSize(type, rows, columns);
    return rowMajor(
        Segments.allocate(arena, rows * columns * type.byteSize()), type, rows, columns);
  }

  /** Returns the memory that this view was made from. */
  public MemorySegment segment() {
    return segment;
  }

  /** Returns the type of the elements. */
  public DType type() {
    return type;
  }

  /** Returns the place of element (0, 0) in the segment, in elements. */
  public long offset() {
    return offset;
  }

  /** Returns the number of rows. */
  public long rows() {
    return rows;
  }

  /** Returns the number of columns. */
  public long columns() {
    return columns;
  }

  /** Returns the distance from an element to the one below it, in elements. */
  public long rowStride() {
    return rowStride;
  }

  /** Returns the distance from an element to the one on its right, in elements. */
  public long columnStride() {
    return columnStride;
  }

  /** Returns one element. */
  public double get(long row, long column) {
    return type.read(segment, byteOffsetOf(row, column));
  }

  /** Sets one element, rounded to the matrix's type. */
  public void set(long row, long column, double value) {
    if (segment.isReadOnly()) {
      throw new IllegalArgumentException("the " + shape() + " matrix is read-only");
    }
    type.write(segment, byteOffsetOf(row, column), value);
  }

  /** Returns the view in which rows and columns have changed places. */
  public Matrix transposed() {
    return new Matrix(segment, type, offset, columns, rows, columnStride, rowStride);
  }

  /**
   * Returns the block of {@code rows} by {@code columns} elements whose first is at ({@code row},
   * {@code column}).
   *
   * @throws IndexOutOfBoundsException if the block is not inside this matrix
   */
  public Matrix slice(long row, long column, long rows, long columns) {
    if ((row | column | rows | columns) < 0
        || rows > this.rows - row
        || columns > this.columns - column) {
      throw outside("the " + rows + "x" + columns + " slice at", row, column);
    }
    // An empty slice may start just past the edge, where there is no memory.
    long first = rows == 0 || columns == 0 ? offset : placeOf(row, column);
    return new Matrix(segment, type, first, rows, columns, rowStride, columnStride);
  }

  /** Returns a view of one row. */
  public Vector row(long row) {
    return new Vector(slice(row, 0, 1, columns).transposed());
  }

  /** Returns a view of one column. */
  public Vector column(long column) {
    return new Vector(slice(0, column, rows, 1));
  }

  /** Describes the view, without reading its elements. */
  @Override
  public String toString() {
    return "Matrix[" + shape() + " " + type + ", " + layout() + "]";
  }

  Footprint footprint() {
    return footprint;
  }

  String shape() {
    return rows + "x" + columns;
  }

  String layout() {
    return "offset " + offset + ", strides (" + rowStride + ", " + columnStride + ")";
  }

  long byteOffsetOf(long row, long column) {
    if (row < 0 || row >= rows || column < 0 || column >= columns) {
      throw outside("element", row, column);
    }
    return placeOf(row, column) * type.byteSize();
  }

  private long placeOf(long row, long column) {
    return offset + row * rowStride + column * columnStride;
  }

  private IndexOutOfBoundsException outside(String what, long row, long column) {
    return new IndexOutOfBoundsException(
        what + " (" + row + ", " + column + ") is outside the " + shape() + " matrix");
  }
}
