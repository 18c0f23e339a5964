package dev.gatun;

import dev.gatun.internal.Form;
import java.util.Objects;

/** Reads and writes one element of any view. */
final class Elements {
  private Elements() {}

  static double get(View view, long row, long column) {
    if (view.type().isComplex()) {
      throw new UnsupportedOperationException(view + " has complex elements: use getComplex");
    }
    return view.type().readPart(view.segment(), byteOffsetOf(view, row, column));
  }

  static Complex getComplex(View view, long row, long column) {
    DType type = view.type();
    long at = byteOffsetOf(view, row, column);
    double imaginary = type.isComplex() ? type.readPart(view.segment(), at + type.partSize()) : 0;
    return new Complex(type.readPart(view.segment(), at), signed(view, imaginary));
  }

  static void set(View view, long row, long column, double real, double imaginary) {
    if (view.segment().isReadOnly()) {
      throw new IllegalArgumentException("the " + view.shape() + " matrix is read-only");
    }
    DType type = view.type();
    long at = byteOffsetOf(view, row, column);
    type.writePart(view.segment(), at, real);
    if (type.isComplex()) {
      type.writePart(view.segment(), at + type.partSize(), signed(view, imaginary));
    }
  }

  static void setComplex(View view, long row, long column, Complex value) {
    Operands.checkScalar("value", Objects.requireNonNull(value, "value").imaginary(), view);
    set(view, row, column, value.real(), value.imaginary());
  }

  static IndexOutOfBoundsException outside(View view, String what, long row, long column) {
    return new IndexOutOfBoundsException(
        what + " (" + row + ", " + column + ") is outside the " + view.shape() + " matrix");
  }

  private static double signed(View view, double imaginary) {
    return view.has(Form.CONJUGATE) ? -imaginary : imaginary;
  }

  private static long byteOffsetOf(View view, long row, long column) {
    if (row < 0 || row >= view.rows() || column < 0 || column >= view.columns()) {
      throw outside(view, "element", row, column);
    }
    if (view.has(Form.ANY_TRIANGLE | Form.BAND)
        && (row - column < view.topDiagonal() || row - column > view.bottomDiagonal())) {
      throw notStored(view, row, column);
    }
    return view.placeOf(row, column) * view.type().byteSize();
  }

  private static IndexOutOfBoundsException notStored(View view, long row, long column) {
    return new IndexOutOfBoundsException(
        "element (" + row + ", " + column + ") is not stored in " + view);
  }
}
