package dev.gatun.cli.problem;

/** A real matrix as a check reads it. Its views copy nothing, and see later changes. */
public interface Entries {
  /** Gives the entries of a view. */
  @FunctionalInterface
  interface Rule {
    double at(int row, int column);
  }

  int rows();

  int columns();

  double get(int row, int column);

  static Entries of(int rows, int columns, Rule rule) {
    return new Entries() {
      @Override
      public int rows() {
        return rows;
      }

      @Override
      public int columns() {
        return columns;
      }

      @Override
      public double get(int row, int column) {
        return rule.at(row, column);
      }
    };
  }

  default Entries transposed() {
    return of(columns(), rows(), (i, j) -> get(j, i));
  }

  /** Returns one triangle, with zeros in the other. */
  default Entries triangular(boolean lower) {
    return of(rows(), columns(), (i, j) -> (lower ? i >= j : i <= j) ? get(i, j) : 0);
  }

  /** Returns one triangle, with its mirror image in the other. */
  default Entries symmetric(boolean lower) {
    return of(rows(), columns(), (i, j) -> (i >= j) == lower ? get(i, j) : get(j, i));
  }

  /** Returns the symmetric matrix of one triangle that is packed into this column. */
  default Entries unpacked(int size, boolean lower) {
    Rule stored =
        lower
            ? (i, j) -> get((int) (i + j * (2L * size - j - 1) / 2), 0)
            : (i, j) -> get((int) (i + j * (j + 1L) / 2), 0);
    return of(size, size, stored).symmetric(lower);
  }

  /** Returns one entry of a batch, which has so many columns. */
  default Entries entry(int index, int width) {
    return of(rows(), width, (i, j) -> get(i, index * width + j));
  }

  /** Returns the entries of a batch, which have so many columns, one under another. */
  default Entries stacked(int width) {
    int height = rows();
    return of(columns() / width * height, width, (i, j) -> get(i % height, i / height * width + j));
  }

  /** Returns this matrix with another to its right. */
  default Entries beside(Entries right) {
    int split = columns();
    return of(
        rows(), split + right.columns(), (i, j) -> j < split ? get(i, j) : right.get(i, j - split));
  }

  /**
   * Takes pairs of rows for complex numbers, and returns the real matrix that multiplies such pairs
   * as they do: x + iy becomes the block [x, -y; y, x].
   */
  default Entries asComplexFactor() {
    return of(
        rows(),
        2 * columns(),
        (i, j) -> j % 2 == 0 ? get(i, j / 2) : (i % 2 == 0 ? -1 : 1) * get(i ^ 1, j / 2));
  }
}
