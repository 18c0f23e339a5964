package dev.gatun.internal.generator;

import dev.gatun.internal.generator.GemmShape.Factor;

/**
 * All that the code of a sparse operator depends on. B and C have {@code n} columns and contiguous
 * rows, {@code ldb} and {@code ldc} elements apart. The code is of {@link Kind#SINGLE}, and its A
 * is the table of values.
 */
public record SparseShape(
    int elementBytes, SparsePattern pattern, int n, int ldb, int ldc, Factor alpha, Factor beta) {

  private static final int MOST_ROWS_OR_COLUMNS = 2048;

  /** Longer code comes from the cache no faster than the fixed kernels run. */
  private static final int MOST_ENTRIES = 8192;

  /** Keeps an offset within 31 bits. */
  private static final long MOST_BYTES_SPANNED = 1 << 30;

  /** The multiply-adds in one call, which holds off the collector. */
  private static final int MOST_WORK = 1 << 21;

  /** Reading or writing an element counts as this many. */
  private static final int WORK_OF_AN_ELEMENT = 8;

  /** A whole number of vectors on every machine, and mostly of strips too. */
  private static final int GRAIN = 48;

  /** Whether code is generated for an operator of this size. */
  public static boolean isWithinLimits(
      int elementBytes, int rows, int columns, int entries, int ldb, int ldc) {
    return entries > 0
        && entries <= MOST_ENTRIES
        && Math.max(rows, columns) <= MOST_ROWS_OR_COLUMNS
        && Math.max((long) columns * ldb, (long) rows * ldc) * elementBytes <= MOST_BYTES_SPANNED;
  }

  /** The largest {@code n} for one call. */
  public static int mostColumns(SparsePattern pattern) {
    int work = pattern.entries() + WORK_OF_AN_ELEMENT * (pattern.rows() + pattern.columns());
    return Math.max(MOST_WORK / work / GRAIN, 1) * GRAIN;
  }

  /** Describes it in the letters of a file name and a symbol. */
  String name() {
    StringBuilder name = new StringBuilder("sparse_f").append(elementBytes * Byte.SIZE);
    name.append('_').append(pattern.rows()).append('x').append(n).append('x');
    name.append(pattern.columns()).append("_entries").append(pattern.entries());
    name.append('.').append(Integer.toHexString(pattern.hashCode()));
    name.append("_b").append(ldb).append("_c").append(ldc);
    return name.append(GemmShape.nameOf(alpha, beta)).toString();
  }
}
