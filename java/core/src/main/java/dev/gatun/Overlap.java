package dev.gatun;

import dev.gatun.internal.Form;

/**
 * Says exactly whether views share memory, so that disjoint blocks of one matrix, or its even and
 * odd rows, can be operands of one call.
 *
 * <p>Counted from its lowest element, a view covers the sums {@code i * |rowStride| + j *
 * |columnStride|}. Counted down from its highest, so does the other. They meet if the distance
 * between those two elements is such a sum of all four strides. Equal strides merge into one term,
 * so blocks of one matrix take a few steps, and allocate nothing.
 *
 * <p>If the rectangle around a triangle or a band meets the other view, it is halved until each
 * piece is either all stored or clear of the other.
 */
final class Overlap {
  private Overlap() {}

  /** The views have the same type, and at most one is a triangle or a band. */
  static boolean between(View x, View y) {
    return x.footprint().mayMeet(y.footprint()) && meet(x, y) && storedElementsMeet(x, y);
  }

  /** Whether two vectors of one type and length have the same elements in the same order. */
  static boolean isSameVector(View x, View y) {
    return x.footprint().mayMeet(y.footprint())
        && x.footprint().start() == y.footprint().start()
        && x.nativeRowStride() == y.nativeRowStride()
        && inSameMemory(x, y);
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

  private static boolean storedElementsMeet(View x, View y) {
    if (hasGaps(x)) {
      return meetWithin(x, 0, x.rows(), 0, x.columns(), y);
    }
    return !hasGaps(y) || meetWithin(y, 0, y.rows(), 0, y.columns(), x);
  }

  private static boolean hasGaps(View view) {
    return view.has(Form.ANY_TRIANGLE | Form.BAND) && !view.has(Form.ANY_PACKED);
  }

  /** Whether a stored element of {@code x} in these rows and columns meets {@code y}. */
  private static boolean meetWithin(
      View x, long fromRow, long toRow, long fromColumn, long toColumn, View y) {
    long top = Math.max(fromRow, fromColumn + x.topDiagonal());
    long bottom = Math.min(toRow, toColumn + x.bottomDiagonal());
    long left = Math.max(fromColumn, top - x.bottomDiagonal());
    long right = Math.min(toColumn, bottom - x.topDiagonal());
    if (top >= bottom
        || left >= right
        || x.topDiagonal() > x.bottomDiagonal()
        || !between(x.block(top, left, bottom - top, right - left), y)) {
      return false;
    }
    if (top - (right - 1) >= x.topDiagonal() && bottom - 1 - left <= x.bottomDiagonal()) {
      return true;
    }
    if (bottom - top > right - left) {
      long middle = (top + bottom) / 2;
      return meetWithin(x, top, middle, left, right, y)
          || meetWithin(x, middle, bottom, left, right, y);
    }
    long middle = (left + right) / 2;
    return meetWithin(x, top, bottom, left, middle, y)
        || meetWithin(x, top, bottom, middle, right, y);
  }

  private static boolean meet(View first, View second) {
    Footprint x = first.footprint();
    Footprint y = second.footprint();
    return inSameMemory(first, second)
        && atDistance(x, y, y.start() - x.start(), first.type().byteSize());
  }

  /** Whether two layouts meet if y's lowest element is this many bytes above x's. */
  static boolean atDistance(Footprint x, Footprint y, long bytes, int size) {
    long distance = bytes + (y.end() - y.start()) - size;
    // Views of bytes may lie a fraction of an element apart, and then each element touches two.
    return isSum(Math.floorDiv(distance, size), x, y, Long.MAX_VALUE)
        || (distance % size != 0 && isSum(Math.ceilDiv(distance, size), x, y, Long.MAX_VALUE));
  }

  // Only the JDK can tell whether a read-only segment is over the same array. It is not asked about
  // native ones: it overflows on a pointer that was given the size Long.MAX_VALUE.
  static boolean inSameMemory(View x, View y) {
    return (x.segment().isNative() && y.segment().isNative())
        || (x.footprint().array() != null && y.footprint().array() != null)
        || x.segment().asOverlappingSlice(y.segment()).isPresent();
  }

  /** Whether the strides below {@code bound} can add up to {@code sum}. Tries the largest first. */
  private static boolean isSum(long sum, Footprint x, Footprint y, long bound) {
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

  private static long largestStride(Footprint view, long bound) {
    return Math.max(down(view, bound), across(view, bound));
  }

  /** The largest sum of the view's strides below the bound. */
  private static long reach(Footprint view, long bound) {
    return down(view, bound) * view.downSteps() + across(view, bound) * view.acrossSteps();
  }

  private static long divisor(Footprint view, long bound) {
    return gcd(down(view, bound), across(view, bound));
  }

  private static long down(Footprint view, long bound) {
    return view.down() < bound ? view.down() : 0;
  }

  private static long across(Footprint view, long bound) {
    return view.across() < bound ? view.across() : 0;
  }

  private static long gcd(long x, long y) {
    return y == 0 ? x : gcd(y, x % y);
  }
}
