package dev.gatun.cli.problem;

/** What one operand of a routine is. */
public enum Storage {
  NONE,
  /** A reduction's result, which is held as a double whatever the element type. */
  SCALAR,
  VECTOR,
  MATRIX,
  /** A matrix with two stored rows, real and imaginary, for each of its own. */
  COMPLEX,
  /** A symmetric matrix in a square array, of which one triangle is used. */
  SYMMETRIC,
  /** A triangular matrix in a square array. */
  TRIANGULAR,
  /** One triangle of a symmetric matrix, with its columns back to back. */
  PACKED;

  /** Returns the rows of the array for an operand of so many. */
  long arrayRows(long rows) {
    return switch (this) {
      case NONE -> 0;
      case SCALAR -> 1;
      case VECTOR, MATRIX, SYMMETRIC, TRIANGULAR -> rows;
      case COMPLEX -> 2 * rows;
      case PACKED -> rows * (rows + 1) / 2;
    };
  }

  int arrayColumns(int columns) {
    return switch (this) {
      case NONE, SCALAR, VECTOR, PACKED -> 1;
      case MATRIX, COMPLEX, SYMMETRIC, TRIANGULAR -> columns;
    };
  }

  long elementsHeld(int rows, int columns) {
    return arrayRows(rows) * arrayColumns(columns);
  }

  /** Returns the elements that a routine has to reach in memory. */
  long elementsUsed(int rows, int columns) {
    return switch (this) {
      case NONE, SCALAR -> 0;
      case VECTOR, MATRIX, COMPLEX -> elementsHeld(rows, columns);
      case SYMMETRIC, TRIANGULAR, PACKED -> PACKED.elementsHeld(rows, columns);
    };
  }
}
