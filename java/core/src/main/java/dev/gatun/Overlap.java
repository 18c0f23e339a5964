package dev.gatun;

import java.util.Map;
import java.util.TreeMap;

/**
 * Says exactly whether views share memory, so that disjoint blocks of one matrix, or its even and
 * odd rows, can be operands of one call.
 *
 * <p>Counted from its lowest element, a view covers the sums {@code i * |rowStride| + j *
 * |columnStride|}. Counted down from its highest, so does the other. They meet if the distance
 * between those two elements is such a sum of all four strides. Equal strides merge into one term,
 * so blocks of one matrix take a few steps.
 */
final class Overlap {
  // Largest first. Each stride may be taken up to its limit.
  private final long[] strides;
  private final long[] limits;
  // What the terms from each one on can add up to at most, and what divides all their sums.
  private final long[] reach;
  private final long[] divisor;

  private Overlap(Matrix x, Matrix y) {
    TreeMap<Long, Long> terms = new TreeMap<>();
    for (Matrix view : new Matrix[] {x, y}) {
      addTerm(terms, view.rows(), view.rowStride());
      addTerm(terms, view.columns(), view.columnStride());
    }
    int term = terms.size();
    strides = new long[term];
    limits = new long[term];
    reach = new long[term + 1];
    divisor = new long[term + 1];
    for (Map.Entry<Long, Long> entry : terms.entrySet()) {
      term--;
      strides[term] = entry.getKey();
      limits[term] = entry.getValue();
      reach[term] = reach[term + 1] + strides[term] * limits[term];
      divisor[term] = gcd(divisor[term + 1], strides[term]);
    }
  }

  /** The views have the same type. */
  static boolean between(Matrix x, Matrix y) {
    return x.footprint().mayMeet(y.footprint()) && meet(x, y);
  }

  static boolean withItself(long rows, long columns, long rowStride, long columnStride) {
    if (rows == 1 || columns == 1) {
      return (rows > 1 && rowStride == 0) || (columns > 1 && columnStride == 0);
    }
    long down = Math.abs(rowStride);
    long across = Math.abs(columnStride);
    if (down == 0 || across == 0) {
      return true;
    }
    if (across > (rows - 1) * down || down > (columns - 1) * across) {
      return false;
    }
    // The nearest two elements with one place are this many rows and columns apart.
    long common = gcd(down, across);
    return across / common < rows && down / common < columns;
  }

  private static boolean meet(Matrix x, Matrix y) {
    // Only the JDK can tell whether a read-only segment is over the same array. It is not asked
    // about native ones: it overflows on a pointer that was given the size Long.MAX_VALUE.
    boolean bothNative = x.segment().isNative() && y.segment().isNative();
    if (!bothNative && x.segment().asOverlappingSlice(y.segment()).isEmpty()) {
      return false;
    }
    int size = x.type().byteSize();
    long distance = y.footprint().end() - size - x.footprint().start();
    Overlap sums = new Overlap(x, y);
    // Views of bytes may lie a fraction of an element apart, and then each element touches two.
    return sums.include(0, Math.floorDiv(distance, size))
        || (distance % size != 0 && sums.include(0, Math.ceilDiv(distance, size)));
  }

  private boolean include(int term, long sum) {
    if (sum < 0 || sum > reach[term]) {
      return false;
    }
    if (sum == 0) {
      return true;
    }
    if (sum % divisor[term] != 0) {
      return false;
    }
    long fewest = Math.max(0, Math.ceilDiv(sum - reach[term + 1], strides[term]));
    long most = Math.min(limits[term], sum / strides[term]);
    for (long count = fewest; count <= most; count++) {
      if (include(term + 1, sum - count * strides[term])) {
        return true;
      }
    }
    return false;
  }

  private static void addTerm(Map<Long, Long> terms, long extent, long stride) {
    if (extent > 1 && stride != 0) {
      long key = Math.abs(stride);
      terms.put(key, terms.getOrDefault(key, 0L) + extent - 1);
    }
  }

  private static long gcd(long x, long y) {
    return y == 0 ? x : gcd(y, x % y);
  }
}
