package dev.gatun.tensor;

import java.util.Objects;
import java.util.StringJoiner;

/** Arithmetic on lists of extents. */
final class Shapes {
  static final int MAX_RANK = 64;

  /** More than any machine addresses, and far enough below 2^63 that no index sum overflows. */
  static final long MAX_ELEMENTS = 1L << 48;

  private Shapes() {}

  /** Returns a checked copy. As in NumPy, an extent of 0 does not excuse the others' product. */
  static long[] checked(long[] shape) {
    long[] copy = Objects.requireNonNull(shape, "shape").clone();
    if (copy.length > MAX_RANK) {
      throw new IllegalArgumentException(
          "a tensor has at most " + MAX_RANK + " axes, but this has " + copy.length);
    }
    long product = 1;
    for (long extent : copy) {
      if (extent < 0) {
        throw new IllegalArgumentException("shape " + describe(copy) + " has a negative extent");
      }
      if (extent > MAX_ELEMENTS / product) {
        throw new IllegalArgumentException(
            "shape " + describe(copy) + " has more than 2^48 elements");
      }
      product *= Math.max(extent, 1);
    }
    return copy;
  }

  static long size(long[] shape) {
    long size = 1;
    for (long extent : shape) {
      size *= extent;
    }
    return size;
  }

  static long[] rowMajorStrides(long[] shape) {
    long[] strides = new long[shape.length];
    long stride = 1;
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      strides[axis] = stride;
      stride *= Math.max(shape[axis], 1);
    }
    return strides;
  }

  /** Counts a negative axis from the end. */
  static int axis(int axis, int rank) {
    if (axis < -rank || axis >= rank) {
      throw new IllegalArgumentException(
          "axis " + axis + " is out of bounds for a tensor of rank " + rank);
    }
    return axis < 0 ? axis + rank : axis;
  }

  /** The shape to which both broadcast. */
  static long[] broadcast(long[] first, long[] second) {
    long[] shape = new long[Math.max(first.length, second.length)];
    for (int back = 1; back <= shape.length; back++) {
      long x = back <= first.length ? first[first.length - back] : 1;
      long y = back <= second.length ? second[second.length - back] : 1;
      if (x != y && x != 1 && y != 1) {
        throw new IllegalArgumentException(
            ("shapes " + describe(first) + " and " + describe(second) + " do not broadcast: ")
                + ("axis " + -back + " has the extents " + x + " and " + y));
      }
      shape[shape.length - back] = x == 1 ? y : x;
    }
    return checked(shape);
  }

  /** Writes it as Python does. */
  static String describe(long[] values) {
    StringJoiner text = new StringJoiner(", ", "(", values.length == 1 ? ",)" : ")");
    for (long value : values) {
      text.add(Long.toString(value));
    }
    return text.toString();
  }

  static long[] without(long[] values, int index) {
    long[] rest = new long[values.length - 1];
    System.arraycopy(values, 0, rest, 0, index);
    System.arraycopy(values, index + 1, rest, index, rest.length - index);
    return rest;
  }

  static long[] inserting(long[] values, int index, long value) {
    long[] more = new long[values.length + 1];
    System.arraycopy(values, 0, more, 0, index);
    more[index] = value;
    System.arraycopy(values, index, more, index + 1, values.length - index);
    return more;
  }
}
