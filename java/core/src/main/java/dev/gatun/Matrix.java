package dev.gatun;

import dev.gatun.internal.Form;
import dev.gatun.internal.RecurringProducts;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A two-dimensional view of memory: an array, a buffer, an arena's segment or a mapped file.
 *
 * <p>Element (i, j) is number {@code offset + i * rowStride + j * columnStride} of the memory. A
 * view is immutable and copies nothing, so a write through it shows in the memory and in every
 * other view. Its bounds are checked when it is made: a view that does not fit its memory gets an
 * {@link IllegalArgumentException}. The memory may be longer than the view.
 */
public final class Matrix {
  private final View view;
  // What a recurring small product needs, kept one load away: see Gemm.plain.
  final long key;
  final @Nullable Object array;
  final long index;

  Matrix(View view) {
    this.view = view;
    int size = view.type().byteSize();
    long start = view.origin().address();
    boolean isPlain = !view.type().isComplex() && view.footprint().isWritable();
    key =
        RecurringProducts.keyOf(
            size, view.rows(), view.columns(), view.rowStride(), view.columnStride());
    int shift = Integer.numberOfTrailingZeros(size);
    index = start >> shift;
    array = isPlain && index << shift == start ? view.footprint().array() : null;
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
    return new Matrix(View.general(segment, type, offset, rows, columns, rowStride, columnStride));
  }

  /** Views a segment in which each row is contiguous. */
  public static Matrix rowMajor(MemorySegment segment, DType type, long rows, long columns) {
    return strided(segment, type, 0, rows, columns, columns, 1);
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
    return strided(segment, type, 0, rows, columns, 1, rows);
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

  /** Views an array of interleaved real and imaginary parts, in which each row is contiguous. */
  public static Matrix complexRowMajor(double[] data, long rows, long columns) {
    return rowMajor(Segments.of(data), DType.COMPLEX_F64, rows, columns);
  }

  /** Views an array of interleaved real and imaginary parts, in which each row is contiguous. */
  public static Matrix complexRowMajor(float[] data, long rows, long columns) {
    return rowMajor(Segments.of(data), DType.COMPLEX_F32, rows, columns);
  }

  /** Views an array of interleaved real and imaginary parts, in which each column is contiguous. */
  public static Matrix complexColumnMajor(double[] data, long rows, long columns) {
    return columnMajor(Segments.of(data), DType.COMPLEX_F64, rows, columns);
  }

  /** Views an array of interleaved real and imaginary parts, in which each column is contiguous. */
  public static Matrix complexColumnMajor(float[] data, long rows, long columns) {
    return columnMajor(Segments.of(data), DType.COMPLEX_F32, rows, columns);
  }

  /** Allocates a row-major matrix, which lives as long as the arena. The JDK's arenas zero it. */
  public static Matrix allocate(Arena arena, DType type, long rows, long columns) {
    Segments.checkSize(type, rows, columns);
    return rowMajor(
        Segments.allocate(arena, rows * columns * type.byteSize()), type, rows, columns);
  }

  /** Returns the memory that this view was made from. */
  public MemorySegment segment() {
    return view.segment();
  }

  /** Returns the type of the elements. */
  public DType type() {
    return view.type();
  }

  /** Returns the place of element (0, 0) in the segment, in elements. */
  public long offset() {
    return view.offset();
  }

  /** Returns the number of rows. */
  public long rows() {
    return view.rows();
  }

  /** Returns the number of columns. */
  public long columns() {
    return view.columns();
  }

  /** Returns the distance from an element to the one below it, in elements. */
  public long rowStride() {
    return view.rowStride();
  }

  /** Returns the distance from an element to the one on its right, in elements. */
  public long columnStride() {
    return view.columnStride();
  }

  /** Returns whether each element is the complex conjugate of what the memory holds. */
  public boolean isConjugated() {
    return view.has(Form.CONJUGATE);
  }

  /**
   * Returns one real element.
   *
   * @throws UnsupportedOperationException if the type is complex: use {@link #getComplex}
   */
  public double get(long row, long column) {
    return Elements.get(view, row, column);
  }

  /** Returns one element of any type. */
  public Complex getComplex(long row, long column) {
    return Elements.getComplex(view, row, column);
  }

  /** Sets one element, rounded to the matrix's type. An imaginary part becomes 0. */
  public void set(long row, long column, double value) {
    Elements.set(view, row, column, value, 0);
  }

  /** Sets one element, rounded to the matrix's type. A real type takes no imaginary part but 0. */
  public void setComplex(long row, long column, Complex value) {
    Elements.setComplex(view, row, column, value);
  }

  /** Returns the view in which rows and columns have changed places. */
  public Matrix transposed() {
    return new Matrix(view.transposed());
  }

  /**
   * Returns the view in which each element is its complex conjugate. If the type is complex, that
   * view cannot be an operation's output. If it is real, nothing changes.
   */
  public Matrix conjugated() {
    return new Matrix(view.conjugated());
  }

  /** Returns the conjugate transpose, as a view. */
  public Matrix adjoint() {
    return new Matrix(view.transposed().conjugated());
  }

  /** Returns the diagonal and the elements over it. The matrix must be square. */
  public Triangle upper() {
    return new Triangle(view.triangle(Form.UPPER));
  }

  /** Returns the diagonal and the elements under it. The matrix must be square. */
  public Triangle lower() {
    return new Triangle(view.triangle(Form.LOWER));
  }

  /**
   * Returns the block of {@code rows} by {@code columns} elements whose first is at ({@code row},
   * {@code column}).
   *
   * @throws IndexOutOfBoundsException if the block is not inside this matrix
   */
  public Matrix slice(long row, long column, long rows, long columns) {
    if ((row | column | rows | columns) < 0
        || rows > rows() - row
        || columns > columns() - column) {
      throw Elements.outside(view, "the " + rows + "x" + columns + " slice at", row, column);
    }
    return new Matrix(view.block(row, column, rows, columns));
  }

  /** Returns a view of one row. */
  public Vector row(long row) {
    return new Vector(slice(row, 0, 1, columns()).view.transposed());
  }

  /** Returns a view of one column. */
  public Vector column(long column) {
    return new Vector(slice(0, column, rows(), 1).view);
  }

  /** Describes the view, without reading its elements. */
  @Override
  public String toString() {
    return view.toString();
  }

  View view() {
    return view;
  }
}
