package dev.gatun.internal.generator;

/**
 * All that a product's code depends on. Strides count elements. alpha and beta are arguments of the
 * code, which only knows whether it can leave them out.
 */
public record GemmShape(
    int elementBytes,
    long m,
    long n,
    long k,
    Strides a,
    Strides b,
    Strides c,
    Factor alpha,
    Factor beta) {

  private static final long MOST_ROWS_OR_COLUMNS = 1024;
  private static final long MOST_DEPTH = 128;
  private static final long MOST_WORK = 1 << 21;

  /** Keeps an offset within 31 bits, even from a pointer that a loop has left past the end. */
  private static final long MOST_BYTES_SPANNED = 1 << 28;

  /** The distances to the next row and column. Along an extent of 1 that is taken to be 1. */
  public record Strides(long row, long column) {
    static Strides of(long rows, long columns, long row, long column) {
      return new Strides(rows > 1 ? row : 1, columns > 1 ? column : 1);
    }

    Strides transposed() {
      return new Strides(column, row);
    }
  }

  /** The values of a scalar that have code of their own. */
  public enum Factor {
    ZERO,
    ONE,
    OTHER;

    /** Classifies the value as it is once rounded to the element type. */
    public static Factor of(int elementBytes, double value) {
      double rounded = elementBytes == Float.BYTES ? (float) value : value;
      return rounded == 0 ? ZERO : rounded == 1 ? ONE : OTHER;
    }
  }

  public static GemmShape of(
      int elementBytes,
      long m,
      long n,
      long k,
      double alpha,
      long aRowStride,
      long aColumnStride,
      long bRowStride,
      long bColumnStride,
      double beta,
      long cRowStride,
      long cColumnStride) {
    return new GemmShape(
        elementBytes,
        m,
        n,
        k,
        Strides.of(m, k, aRowStride, aColumnStride),
        Strides.of(k, n, bRowStride, bColumnStride),
        Strides.of(m, n, cRowStride, cColumnStride),
        Factor.of(elementBytes, alpha),
        Factor.of(elementBytes, beta));
  }

  /** C' = B' A' is the same product, with the vectors along C's other dimension. */
  GemmShape transposed() {
    return new GemmShape(
        elementBytes, n, m, k, b.transposed(), a.transposed(), c.transposed(), alpha, beta);
  }

  /** Whether a product has extents for which code is generated. */
  public static boolean isSmall(long m, long n, long k) {
    return Math.min(Math.min(m, n), k) > 0
        && Math.max(m, n) <= MOST_ROWS_OR_COLUMNS
        && k <= MOST_DEPTH
        && m * n * k <= MOST_WORK;
  }

  boolean isWithinLimits() {
    return isSmall(m, n, k)
        && alpha != Factor.ZERO
        && isNear(m, k, a)
        && isNear(k, n, b)
        && isNear(m, n, c);
  }

  /** Whether vectors can run down the columns of C. */
  boolean suitsColumnVectors() {
    return c.row() == 1 && (a.row() == 1 || a.column() == 1);
  }

  /** Describes it in the letters of a file name and a symbol. */
  String name() {
    StringBuilder name = new StringBuilder("f").append(elementBytes * Byte.SIZE);
    name.append('_').append(m).append('x').append(n).append('x').append(k);
    name.append("_a").append(a.row()).append('.').append(a.column());
    name.append("_b").append(b.row()).append('.').append(b.column());
    name.append("_c").append(c.row()).append('.').append(c.column());
    return name.append(nameOf(alpha, beta)).toString();
  }

  static String nameOf(Factor alpha, Factor beta) {
    return (alpha == Factor.ONE ? "_alpha1" : "_alphaX")
        .concat(beta == Factor.ZERO ? "_beta0" : beta == Factor.ONE ? "_beta1" : "_betaX");
  }

  private boolean isNear(long rows, long columns, Strides strides) {
    double span = Math.abs((double) strides.row()) * rows;
    span += Math.abs((double) strides.column()) * columns;
    return span * elementBytes <= MOST_BYTES_SPANNED;
  }
}
