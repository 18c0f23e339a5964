package dev.gatun;

import dev.gatun.internal.Form;

/**
 * A view of one triangle of a square matrix, with its diagonal, under the same rules as a {@link
 * Matrix}. The other triangle is never read or written. The operation says what it stands for:
 * zeros in {@code trsm}, the mirror image in {@code symm}, the conjugated one in {@code hemm}.
 *
 * <p>A triangle is in full storage ({@link Matrix#upper}, {@link Matrix#lower}), band storage
 * ({@link BandMatrix#upper}, {@link BandMatrix#lower}) or packed storage ({@link #packedUpper},
 * {@link #packedLower}).
 */
public final class Triangle {
  /** The order of the largest triangle that has under 2^48 elements is below this. */
  private static final long TOO_LARGE_TO_PACK = 1L << 25;

  private final View view;

  Triangle(View view) {
    this.view = view;
  }

  /**
   * Views an upper triangle whose columns lie back to back, in {@code order * (order + 1) / 2}
   * elements with stride 1. One whose rows do is {@code packedLower(storage, order).transposed()}.
   */
  public static Triangle packedUpper(Vector storage, long order) {
    return packed(storage, order, Form.UPPER);
  }

  /**
   * Views a lower triangle whose columns lie back to back, in {@code order * (order + 1) / 2}
   * elements with stride 1. One whose rows do is {@code packedUpper(storage, order).transposed()}.
   */
  public static Triangle packedLower(Vector storage, long order) {
    return packed(storage, order, Form.LOWER);
  }

  /** Returns the type of the elements. */
  public DType type() {
    return view.type();
  }

  /** Returns the number of rows, which is the number of columns too. */
  public long order() {
    return view.rows();
  }

  /** Returns whether this is the triangle over the diagonal. */
  public boolean isUpper() {
    return view.has(Form.UPPER);
  }

  /** Returns one stored element, as {@link Matrix#get} does. */
  public double get(long row, long column) {
    return Elements.get(view, row, column);
  }

  /** Returns one stored element, of any type. */
  public Complex getComplex(long row, long column) {
    return Elements.getComplex(view, row, column);
  }

  /** Sets one stored element, as {@link Matrix#set} does. */
  public void set(long row, long column, double value) {
    Elements.set(view, row, column, value, 0);
  }

  /** Sets one stored element, as {@link Matrix#setComplex} does. */
  public void setComplex(long row, long column, Complex value) {
    Elements.setComplex(view, row, column, value);
  }

  /** Returns the view in which rows and columns have changed places, so that upper is lower. */
  public Triangle transposed() {
    return new Triangle(view.transposed());
  }

  /** Returns the view in which each element is its complex conjugate. */
  public Triangle conjugated() {
    return new Triangle(view.conjugated());
  }

  /** Returns the conjugate transpose, as a view. */
  public Triangle adjoint() {
    return new Triangle(view.transposed().conjugated());
  }

  /**
   * Returns the view whose diagonal is taken to be 1, and is not stored. It is for {@code trmv},
   * {@code trsv}, {@code trmm} and {@code trsm}.
   */
  public Triangle unitDiagonal() {
    return new Triangle(view.withUnitDiagonal());
  }

  /** Describes the view, without reading its elements. */
  @Override
  public String toString() {
    return view.toString();
  }

  View view() {
    return view;
  }

  private static Triangle packed(Vector storage, long order, int side) {
    if (order < 0) {
      throw new IllegalArgumentException("order must not be negative, but is " + order);
    }
    long needed = View.triangular(Math.min(order, TOO_LARGE_TO_PACK));
    View memory = Vector.asStorage(storage, needed, "the packed triangle");
    int form = memory.form() | Form.PACKED_COLUMNS;
    return new Triangle(
        View.of(
                memory.segment(),
                memory.type(),
                memory.offset(),
                order,
                order,
                1,
                1,
                form,
                order,
                order)
            .triangle(side));
  }
}
