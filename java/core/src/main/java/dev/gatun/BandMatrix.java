package dev.gatun;

import dev.gatun.internal.Form;

/**
 * A view of a matrix in the BLAS's band storage, under the same rules as a {@link Matrix}. Only the
 * main diagonal, {@code below} diagonals under it and {@code above} over it are stored, and the
 * other elements are 0. The unused corners of the storage are never read.
 *
 * {@snippet :
 * // 2 on the diagonal and -1 on either side of it
 * double[] data = {0, 2, -1, -1, 2, -1, -1, 2};
 * BandMatrix a = BandMatrix.columnMajor(Vector.of(data), 3, 3, 1, 1, 3);
 * }
 */
public final class BandMatrix {
  private final View view;

  private BandMatrix(View view) {
    this.view = view;
  }

  /**
   * Views storage in which element (i, j) is number {@code above + i - j + j * leadingDimension},
   * as in the Fortran BLAS. The storage has stride 1, and may end with the band's last element.
   */
  public static BandMatrix columnMajor(
      Vector storage, long rows, long columns, long below, long above, long leadingDimension) {
    check(rows, columns, below, above, leadingDimension);
    return new BandMatrix(byColumns(storage, rows, columns, below, above, leadingDimension));
  }

  /**
   * Views storage in which element (i, j) is number {@code below + j - i + i * leadingDimension},
   * as in the row-major CBLAS. The storage has stride 1, and may end with the band's last element.
   */
  public static BandMatrix rowMajor(
      Vector storage, long rows, long columns, long below, long above, long leadingDimension) {
    check(rows, columns, below, above, leadingDimension);
    return new BandMatrix(
        transposeByColumns(storage, rows, columns, below, above, leadingDimension));
  }

  /** Returns the type of the elements. */
  public DType type() {
    return view.type();
  }

  /** Returns the number of rows. */
  public long rows() {
    return view.rows();
  }

  /** Returns the number of columns. */
  public long columns() {
    return view.columns();
  }

  /** Returns how many diagonals under the main one are stored and lie inside the matrix. */
  public long below() {
    return view.below();
  }

  /** Returns how many diagonals over the main one are stored and lie inside the matrix. */
  public long above() {
    return view.above();
  }

  /** Returns one element inside the band, as {@link Matrix#get} does. */
  public double get(long row, long column) {
    return Elements.get(view, row, column);
  }

  /** Returns one element inside the band, of any type. */
  public Complex getComplex(long row, long column) {
    return Elements.getComplex(view, row, column);
  }

  /** Sets one element inside the band, as {@link Matrix#set} does. */
  public void set(long row, long column, double value) {
    Elements.set(view, row, column, value, 0);
  }

  /** Sets one element inside the band, as {@link Matrix#setComplex} does. */
  public void setComplex(long row, long column, Complex value) {
    Elements.setComplex(view, row, column, value);
  }

  /** Returns the view in which rows and columns have changed places. */
  public BandMatrix transposed() {
    return new BandMatrix(view.transposed());
  }

  /** Returns the view in which each element is its complex conjugate. */
  public BandMatrix conjugated() {
    return new BandMatrix(view.conjugated());
  }

  /** Returns the conjugate transpose, as a view. */
  public BandMatrix adjoint() {
    return new BandMatrix(view.transposed().conjugated());
  }

  /** Returns the main diagonal and those over it. The matrix must be square. */
  public Triangle upper() {
    return new Triangle(view.triangle(Form.UPPER));
  }

  /** Returns the main diagonal and those under it. The matrix must be square. */
  public Triangle lower() {
    return new Triangle(view.triangle(Form.LOWER));
  }

  /** Describes the view, without reading its elements. */
  @Override
  public String toString() {
    return view.toString();
  }

  View view() {
    return view;
  }

  private static void check(long rows, long columns, long below, long above, long leading) {
    Footprint.checkExtents(rows, columns);
    if (Math.min(below, above) < 0 || Math.max(below, above) > Segments.MAX_ELEMENTS) {
      throw new IllegalArgumentException(
          "below and above must be from 0 to 2^48, but are " + below + " and " + above);
    }
    if (leading <= below + above || leading > Segments.MAX_ELEMENTS) {
      throw new IllegalArgumentException(
          ("leadingDimension must be from below + above + 1 = " + (below + above + 1))
              + (" to 2^48, but is " + leading));
    }
  }

  @SuppressWarnings("ArgumentSelectionDefectChecker") // the exchange is the point
  private static View transposeByColumns(
      Vector storage, long rows, long columns, long below, long above, long leading) {
    return byColumns(storage, columns, rows, above, below, leading).transposed();
  }

  private static View byColumns(
      Vector storage, long rows, long columns, long below, long above, long leading) {
    boolean empty = rows == 0 || columns == 0;
    long lastRow = Math.min(rows, columns + below) - 1;
    long lastColumn = Math.min(columns, rows + above) - 1;
    long needed = empty ? 0 : above + lastRow + Footprint.reach(lastColumn + 1, leading - 1) + 1;
    View memory = Vector.asStorage(storage, needed, "the band");
    return View.of(
        memory.segment(),
        memory.type(),
        memory.offset() + (empty ? 0 : above),
        rows,
        columns,
        1,
        leading - 1,
        memory.form() | Form.BAND,
        below,
        above);
  }
}
