package dev.gatun;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable real matrix that stores only some of its elements. {@link Blas#gemm(double,
 * SparseMatrix, Matrix, double, Matrix)} and its overloads multiply it with dense operands.
 *
 * <p>Unlike a {@link Matrix}, it is a copy, on the heap: later changes to the arrays that it was
 * made from do not reach it. Threads may share it.
 *
 * <p>An element that is not stored takes no part in a product, so it does not turn an infinity or a
 * NaN of the other operand into a NaN. A stored zero does.
 */
public final class SparseMatrix {
  /** What a matrix and its transposed views share. */
  private static final class Storage {
    private final CompressedRows byRows;
    private volatile @Nullable CompressedRows byColumns;

    Storage(CompressedRows byRows) {
      this.byRows = byRows;
    }

    CompressedRows byColumns() {
      CompressedRows known = byColumns;
      return known != null ? known : transposeOnce();
    }

    private synchronized CompressedRows transposeOnce() {
      CompressedRows known = byColumns;
      if (known == null) {
        known = byRows.transpose();
        byColumns = known;
      }
      return known;
    }
  }

  private final Storage storage;
  private final boolean isTransposed;

  private SparseMatrix(Storage storage, boolean isTransposed) {
    this.storage = storage;
    this.isTransposed = isTransposed;
  }

  /**
   * Copies a matrix in compressed sparse rows. Row {@code i} has the entries from {@code
   * rowStarts[i]} up to {@code rowStarts[i + 1]} of the other two arguments, and columns count from
   * 0. A row's entries may come in any order, and those of one column are added. Any argument may
   * be longer than needed. For compressed columns, copy the transpose and call {@link #transposed}.
   *
   * @throws IllegalArgumentException if an index is out of range, which the message names, if an
   *     argument is too short, or if the values are complex
   */
  public static SparseMatrix csr(
      long rows, long columns, int[] rowStarts, int[] columnIndices, Vector values) {
    return new SparseMatrix(
        new Storage(CompressedRows.copyOf(rows, columns, rowStarts, columnIndices, values)), false);
  }

  /** The same, for an F64 matrix. */
  public static SparseMatrix csr(
      long rows, long columns, int[] rowStarts, int[] columnIndices, double[] values) {
    Objects.requireNonNull(values, "values");
    return csr(rows, columns, rowStarts, columnIndices, Vector.of(values));
  }

  /** The same, for an F32 matrix. */
  public static SparseMatrix csr(
      long rows, long columns, int[] rowStarts, int[] columnIndices, float[] values) {
    Objects.requireNonNull(values, "values");
    return csr(rows, columns, rowStarts, columnIndices, Vector.of(values));
  }

  /** Copies the elements of a real matrix that are not zero. */
  public static SparseMatrix of(Matrix dense) {
    return new SparseMatrix(
        new Storage(CompressedRows.nonZerosOf(Operands.view("dense", dense))), false);
  }

  /** Returns the type of the elements. */
  public DType type() {
    return storage.byRows.type();
  }

  /** Returns the number of rows. */
  public long rows() {
    return isTransposed ? storage.byRows.columns() : storage.byRows.rows();
  }

  /** Returns the number of columns. */
  public long columns() {
    return isTransposed ? storage.byRows.rows() : storage.byRows.columns();
  }

  /** Returns how many elements are stored. Duplicates count once, and stored zeros count. */
  public long entries() {
    return storage.byRows.entries();
  }

  /** Returns an element, or 0 if it is not stored. */
  public double get(long row, long column) {
    if (row < 0 || row >= rows() || column < 0 || column >= columns()) {
      throw new IndexOutOfBoundsException(
          "element (" + row + ", " + column + ") is outside the " + shape() + " matrix");
    }
    return isTransposed
        ? storage.byRows.get((int) column, (int) row)
        : storage.byRows.get((int) row, (int) column);
  }

  /**
   * Returns a view of the transpose. The first product that needs the entries by columns makes a
   * second copy of them, which this matrix and all its views then share.
   */
  public SparseMatrix transposed() {
    return new SparseMatrix(storage, !isTransposed);
  }

  /** Describes the matrix, without its elements. */
  @Override
  public String toString() {
    return "SparseMatrix[" + shape() + " " + type() + ", " + entries() + " entries]";
  }

  String shape() {
    return rows() + "x" + columns();
  }

  CompressedRows byRows() {
    return isTransposed ? storage.byColumns() : storage.byRows;
  }

  CompressedRows byColumns() {
    return isTransposed ? storage.byRows : storage.byColumns();
  }
}
