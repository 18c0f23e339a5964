package dev.gatun;

/**
 * Says exactly whether views share memory, so that disjoint blocks of one matrix, or its even and
 * odd rows, can be operands of one call.
 *
 * <p>Counted from its lowest element, a view covers the sums {@code i * |rowStride| + j *
 * |columnStride|}. Counted down from its highest, so does the other. They meet if the distance
 * between those two elements is such a sum of all four strides. Equal strides merge into one term,
 * so blocks of one matrix take a few steps, and allocate nothing.
 */
final class Overlap {
  private Overlap() {}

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
    if (!inSameMemory(x, y)) {
      return false;
    }
    int size = x.type().byteSize();
    long distance = y.footprint().end() - size - x.footprint().start();
    // Views of bytes may lie a fraction of an element apart, and then each element touches two.
    return isSum(Math.floorDiv(distance, size), x, y, Long.MAX_VALUE)
        || (distance % size != 0 && isSum(Math.ceilDiv(distance, size), x, y, Long.MAX_VALUE));
  }

  // Only the JDK can tell whether a read-only segment is over the same array. It is not asked about
  // native ones: it overflows on a pointer that was given the size Long.MAX_VALUE.
  private static boolean inSameMemory(Matrix x, Matrix y) {
    return (x.segment().isNative() && y.segment().isNative())
        || (x.footprint().array() != null && y.footprint().array() != null)
        || x.segment().asOverlappingSlice(y.segment()).isPresent();
  }

  /** Whether the strides below {@code bound} can add up to {@code sum}. Tries the largest first. */
  private static boolean isSum(long sum, Matrix x, Matrix y, long bound) {
    long stride = Math.max(largestStride(x, bound), largestStride(y, bound));
    if (sum <= 0 || stride == 0) {
      return sum == 0;
    }
    long rest = reach(x, stride) + reach(y, stride);
    long all = reach(x, bound) + reach(y, bound);
    if (sum > all || sum % gcd(divisor(x, bound), divisor(y, bound)) != 0) {
      return false;
    }
    long most = Math.min(all - rest, sum);
    for (long part = Math.max(0, Math.ceilDiv(sum - rest, stride)) * stride;
        part <= most;
        part += stride) {
      if (isSum(sum - part, x, y, stride)) {
        return true;
      }
    }
    return false;
  }

  private static long largestStride(Matrix view, long bound) {
    return Math.max(down(view, bound), across(view, bound));
  }

  /** The largest sum of the view's strides below the bound. */
  private static long reach(Matrix view, long bound) {
    return down(view, bound) * (view.rows() - 1) + across(view, bound) * (view.columns() - 1);
  }

  private static long divisor(Matrix view, long bound) {
    return gcd(down(view, bound), across(view, bound));
  }

  private static long down(Matrix view, long bound) {
    return usable(view.rows(), view.rowStride(), bound);
  }

  private static long across(Matrix view, long bound) {
    return usable(view.columns(), view.columnStride(), bound);
  }

  /** The stride's size, or 0 if it is never taken or is not below the bound. */
  private static long usable(long extent, long stride, long bound) {
    return extent > 1 && Math.abs(stride) < bound ? Math.abs(stride) : 0;
  }

  private static long gcd(long x, long y) {
    return y == 0 ? x : gcd(y, x % y);
  }
}
