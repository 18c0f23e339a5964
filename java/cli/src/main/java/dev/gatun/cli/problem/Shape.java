package dev.gatun.cli.problem;

import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The product C = op(A) op(B), where op(A) is m by k and op(B) is k by n. */
public record Shape(boolean transposeA, boolean transposeB, int m, int n, int k) {
  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;
  private static final Pattern SYNTAX =
      Pattern.compile("(?:([NT])([NT]):)?(\\d+)(?:X(\\d+)X(\\d+))?");

  /** Refuses a shape whose operands are empty, or would not fit in Java arrays. */
  public Shape {
    if (m < 1 || n < 1 || k < 1) {
      throw new IllegalArgumentException("sizes must be at least 1");
    }
    if (Math.max((long) m * n, (long) Math.max(m, n) * k) > LONGEST_ARRAY) {
      throw new IllegalArgumentException(
          "too large: each matrix is one Java array, of at most " + LONGEST_ARRAY + " elements");
    }
  }

  /** Returns the untransposed product of two square matrices. */
  public static Shape square(int size) {
    return new Shape(false, false, size, size, size);
  }

  /** Reads {@code 512}, {@code 100x200x300} or {@code TN:32x32x20000}. */
  public static Shape parse(String text) {
    Matcher parts = SYNTAX.matcher(text.strip().toUpperCase(Locale.ROOT));
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "expected N or MxNxK, perhaps after NN:, NT:, TN: or TT:, as in 512 or TN:32x32x20000");
    }
    int m = size(parts.group(3));
    boolean square = parts.group(4) == null;
    return new Shape(
        "T".equals(parts.group(1)),
        "T".equals(parts.group(2)),
        m,
        square ? m : size(parts.group(4)),
        square ? m : size(parts.group(5)));
  }

  /** Saturates, so that the constructor has the one message for all that is too large. */
  private static int size(String digits) {
    return new BigInteger(digits).min(BigInteger.valueOf(Integer.MAX_VALUE)).intValueExact();
  }

  public double flops() {
    return 2.0 * m * n * k;
  }

  /** Returns the number of elements in A, B and C together. */
  public long elements() {
    return (long) m * k + (long) k * n + (long) m * n;
  }

  /** Returns the shape in full, as {@link #parse} reads it. */
  @Override
  public String toString() {
    return (transposeA ? "T" : "N") + (transposeB ? "T" : "N") + ":" + m + "x" + n + "x" + k;
  }
}
