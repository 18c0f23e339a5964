package dev.gatun;

import dev.gatun.internal.Form;
import java.lang.foreign.MemorySegment;
import java.util.Objects;

/**
 * What lies behind each public view: a matrix in any of the forms of gatun.h.
 *
 * @param offset the place of element (0, 0) in the segment
 * @param form a sum of {@link Form}s
 * @param below how many of the diagonals under the main one are stored
 * @param above how many of those over it
 * @param isVector whether the user knows this one column as a vector
 */
record View(
    MemorySegment segment,
    DType type,
    long offset,
    long rows,
    long columns,
    long rowStride,
    long columnStride,
    int form,
    long below,
    long above,
    boolean isVector,
    Footprint footprint) {

  /** Checks the bounds. The bandwidths are cut to those that the extents leave room for. */
  static View of(
      MemorySegment segment,
      DType type,
      long offset,
      long rows,
      long columns,
      long rowStride,
      long columnStride,
      int form,
      long below,
      long above) {
    Objects.requireNonNull(segment, "segment");
    Objects.requireNonNull(type, "type");
    Footprint.checkExtents(rows, columns);
    Footprint footprint =
        (form & Form.ANY_PACKED) != 0
            ? Footprint.of(segment, type, offset, triangular(rows), 1, 1, 1)
            : Footprint.of(
                segment,
                type,
                offset,
                Math.min(rows, columns + below),
                Math.min(columns, rows + above),
                rowStride,
                columnStride);
    return new View(
        segment,
        type,
        offset,
        rows,
        columns,
        rowStride,
        columnStride,
        form,
        Math.max(0, Math.min(below, rows - 1)),
        Math.max(0, Math.min(above, columns - 1)),
        false,
        footprint);
  }

  static View general(
      MemorySegment segment,
      DType type,
      long offset,
      long rows,
      long columns,
      long rowStride,
      long columnStride) {
    return of(
        segment, type, offset, rows, columns, rowStride, columnStride, Form.GENERAL, rows, columns);
  }

  /** The number of elements in a triangle of this order. */
  static long triangular(long order) {
    return order * (order + 1) / 2;
  }

  /** A rectangle of the elements that the strides describe, whether or not the form stores them. */
  View block(long row, long column, long height, long width) {
    // An empty block may start just past the edge, where there is no memory.
    long first = height == 0 || width == 0 ? offset : placeOf(row, column);
    int conjugate = form & Form.CONJUGATE;
    return of(
        segment, type, first, height, width, rowStride, columnStride, conjugate, height, width);
  }

  /** One triangle of a square view, where {@code side} is LOWER or UPPER. */
  View triangle(int side) {
    if (rows != columns) {
      throw new IllegalArgumentException(
          "only a square matrix has a triangle, but this is " + this);
    }
    return with(form | side, side == Form.LOWER ? below : 0, side == Form.UPPER ? above : 0, false);
  }

  View transposed() {
    return new View(
        segment,
        type,
        offset,
        columns,
        rows,
        columnStride,
        rowStride,
        Form.transposed(form),
        above,
        below,
        false,
        footprint);
  }

  View conjugated() {
    return type.isComplex() ? with(form ^ Form.CONJUGATE, below, above, isVector) : this;
  }

  View withUnitDiagonal() {
    return with(form | Form.UNIT, below, above, isVector);
  }

  View knownAsVector(boolean vector) {
    return with(form, below, above, vector);
  }

  /** Whether the form has any of these. */
  boolean has(int forms) {
    return (form & forms) != 0;
  }

  /** The form with SYMMETRIC or HERMITIAN added. A real matrix that is one is the other too. */
  int formAs(int symmetry) {
    return form | (type.isComplex() ? symmetry : Form.SYMMETRIC);
  }

  // A stride that is never taken may be anything, which would overflow in the kernels.
  long nativeRowStride() {
    return rows > 1 && columns > 0 ? rowStride : 1;
  }

  long nativeColumnStride() {
    return columns > 1 && rows > 0 ? columnStride : 1;
  }

  MemorySegment origin() {
    return footprint.origin();
  }

  /** The least {@code row - column} of an element that is stored. */
  long topDiagonal() {
    return has(Form.UNIT) && has(Form.LOWER) ? 1 : -above;
  }

  /** The greatest {@code row - column} of an element that is stored. */
  long bottomDiagonal() {
    return has(Form.UNIT) && has(Form.UPPER) ? -1 : below;
  }

  /** The place of an element in the segment, counted in elements. */
  long placeOf(long row, long column) {
    if (!has(Form.ANY_PACKED)) {
      return offset + row * rowStride + column * columnStride;
    }
    long line = has(Form.PACKED_COLUMNS) ? column : row;
    long along = has(Form.PACKED_COLUMNS) ? row : column;
    boolean linesGrow = has(Form.PACKED_COLUMNS) == has(Form.UPPER);
    return offset + along + (linesGrow ? triangular(line) : line * rows - triangular(line));
  }

  String shape() {
    return rows + "x" + columns;
  }

  /** Describes the view as the user knows it. */
  @Override
  public String toString() {
    String ending = (has(Form.CONJUGATE) ? ", conjugated" : "") + "]";
    if (isVector) {
      return "Vector["
          + rows
          + " "
          + type
          + ", offset "
          + offset
          + ", stride "
          + rowStride
          + ending;
    }
    StringBuilder text = new StringBuilder();
    text.append(has(Form.ANY_TRIANGLE) ? "Triangle" : has(Form.BAND) ? "BandMatrix" : "Matrix");
    text.append('[').append(shape()).append(' ').append(type);
    if (has(Form.ANY_TRIANGLE)) {
      text.append(has(Form.LOWER) ? ", lower" : ", upper");
      text.append(has(Form.UNIT) ? ", unit diagonal" : "");
    }
    if (has(Form.BAND)) {
      text.append(", band of " + below + " below and " + above + " above");
    }
    text.append(", offset ").append(offset);
    if (has(Form.ANY_PACKED)) {
      text.append(has(Form.PACKED_COLUMNS) ? ", packed by columns" : ", packed by rows");
    } else {
      text.append(", strides (" + rowStride + ", " + columnStride + ")");
    }
    return text.append(ending).toString();
  }

  private View with(int newForm, long newBelow, long newAbove, boolean vector) {
    return new View(
        segment,
        type,
        offset,
        rows,
        columns,
        rowStride,
        columnStride,
        newForm,
        newBelow,
        newAbove,
        vector,
        footprint);
  }
}
