package dev.gatun.tensor;

import static dev.gatun.tensor.Shapes.MAX_ELEMENTS;
import static dev.gatun.tensor.Shapes.describe;

import java.util.Arrays;

/**
 * Where a tensor's elements lie, counted in elements. It is immutable: nothing may write to its
 * arrays. A layout that is derived from another reaches no element that the other does not.
 */
final class Layout {
  final long offset;
  final long[] shape;
  final long[] strides;

  /** Takes the arrays as its own. The shape has been checked. */
  Layout(long offset, long[] shape, long[] strides) {
    this.offset = offset;
    this.shape = shape;
    this.strides = strides;
  }

  static Layout rowMajor(long[] shape) {
    long[] own = Shapes.checked(shape);
    return new Layout(0, own, Shapes.rowMajorStrides(own));
  }

  int rank() {
    return shape.length;
  }

  long size() {
    return Shapes.size(shape);
  }

  /** The place of the lowest element, or the offset if there is none. It cannot overflow. */
  long start() {
    return bound(-1);
  }

  /** The place after the highest element, or the offset if there is none. */
  long end() {
    return size() == 0 ? bound(1) : bound(1) + 1;
  }

  boolean isRowMajor() {
    long stride = 1;
    for (int axis = rank() - 1; axis >= 0; axis--) {
      if (shape[axis] > 1 && strides[axis] != stride) {
        return size() == 0;
      }
      stride *= shape[axis];
    }
    return true;
  }

  /** Whether each stride passes all that the smaller ones reach, so that no place is shared. */
  boolean isNested() {
    for (int axis = 0; axis < rank(); axis++) {
      long stride = Math.abs(strides[axis]);
      long inside = 0;
      for (int other = 0; other < rank() && shape[axis] > 1; other++) {
        if (other != axis && Math.abs(strides[other]) <= stride) {
          inside += (shape[other] - 1) * Math.abs(strides[other]);
        }
      }
      if (shape[axis] > 1 && inside >= stride) {
        return size() == 0;
      }
    }
    return true;
  }

  long placeOf(long[] index) {
    if (index.length != rank()) {
      throw new IllegalArgumentException(
          "index " + describe(index) + " does not have the rank of shape " + describe(shape));
    }
    long place = offset;
    for (int axis = 0; axis < rank(); axis++) {
      place += position(axis, index[axis]) * strides[axis];
    }
    return place;
  }

  /** Python's {@code start:stop:step}. */
  Layout slice(int axis, long start, long stop, long step) {
    if (step == 0) {
      throw new IllegalArgumentException("a slice's step must not be 0");
    }
    long extent = shape[axis];
    long by = Math.clamp(step, -MAX_ELEMENTS, MAX_ELEMENTS);
    long least = by < 0 ? -1 : 0;
    long first = Math.clamp(start < 0 ? start + extent : start, least, extent + least);
    long last = Math.clamp(stop < 0 ? stop + extent : stop, least, extent + least);
    long[] newShape = shape.clone();
    long[] newStrides = strides.clone();
    newShape[axis] = Math.max(0, Math.ceilDiv(last - first, by));
    newStrides[axis] *= newShape[axis] > 1 ? by : 1;
    return moved(first * strides[axis], newShape, newStrides);
  }

  Layout select(int axis, long index) {
    long distance = position(axis, index) * strides[axis];
    return moved(distance, Shapes.without(shape, axis), Shapes.without(strides, axis));
  }

  Layout expand(int axis) {
    long[] newShape = Shapes.checked(Shapes.inserting(shape, axis, 1));
    return new Layout(offset, newShape, Shapes.inserting(strides, axis, 1));
  }

  Layout permute(int[] axes) {
    long[] newShape = new long[rank()];
    long[] newStrides = new long[rank()];
    long seen = 0;
    for (int i = 0; i < Math.min(axes.length, rank()); i++) {
      int axis = Shapes.axis(axes[i], rank());
      seen |= 1L << axis;
      newShape[i] = shape[axis];
      newStrides[i] = strides[axis];
    }
    if (axes.length != rank() || Long.bitCount(seen) != rank()) {
      throw new IllegalArgumentException(
          "axes " + Arrays.toString(axes) + " must name each of the " + rank() + " axes once");
    }
    return new Layout(offset, newShape, newStrides);
  }

  Layout broadcastTo(long[] target) {
    long[] newShape = Shapes.checked(target);
    long[] newStrides = new long[newShape.length];
    for (int axis = 0; axis < rank(); axis++) {
      int newAxis = axis + newShape.length - rank();
      if (newAxis < 0 || (shape[axis] != 1 && shape[axis] != newShape[newAxis])) {
        throw new IllegalArgumentException(
            "shape " + describe(shape) + " does not broadcast to " + describe(newShape));
      }
      newStrides[newAxis] = shape[axis] == 1 ? 0 : strides[axis];
    }
    return new Layout(offset, newShape, newStrides);
  }

  /** Cuts the old axes into the new, from the last on, and joins old ones that run on evenly. */
  Layout reshape(long[] target) {
    long[] newShape = resolve(target);
    long[] newStrides = Shapes.rowMajorStrides(newShape);
    int next = rank() - 1;
    long left = 1;
    long stride = 1;
    for (int axis = newShape.length - 1; axis >= 0 && size() > 0; axis--) {
      for (; left % newShape[axis] != 0; next--) {
        if (left == 1) {
          stride = strides[next];
        } else if (shape[next] > 1 && strides[next] != stride * left) {
          throw new IllegalArgumentException(
              (this + " cannot be viewed as " + describe(newShape))
                  + ": reshape a copy, which Tensors.copy makes");
        }
        left *= shape[next];
      }
      newStrides[axis] = stride;
      stride *= newShape[axis];
      left /= newShape[axis];
    }
    return new Layout(offset, newShape, newStrides);
  }

  @Override
  public String toString() {
    return "shape " + describe(shape) + " with strides " + describe(strides);
  }

  /** Fills in the one extent that may be -1. */
  private long[] resolve(long[] target) {
    long[] known = target.clone();
    int unknown = -1;
    for (int axis = 0; axis < known.length && unknown < 0; axis++) {
      if (known[axis] == -1) {
        known[axis] = 1;
        unknown = axis;
      }
    }
    long product = Shapes.size(Shapes.checked(known));
    if (unknown >= 0 ? product == 0 || size() % product != 0 : product != size()) {
      throw new IllegalArgumentException(
          ("shape " + describe(shape) + " has " + size() + " elements, which do not make ")
              + describe(target));
    }
    if (unknown >= 0) {
      known[unknown] = size() / product;
    }
    return known;
  }

  private long position(int axis, long index) {
    if (index < -shape[axis] || index >= shape[axis]) {
      throw new IndexOutOfBoundsException(
          "index " + index + " is out of bounds for axis " + axis + " of shape " + describe(shape));
    }
    return index < 0 ? index + shape[axis] : index;
  }

  /** An empty view stays where it is, since it could begin outside the memory. */
  private Layout moved(long distance, long[] newShape, long[] newStrides) {
    return new Layout(offset + (Shapes.size(newShape) == 0 ? 0 : distance), newShape, newStrides);
  }

  private long bound(int direction) {
    long bound = Math.clamp(offset, -MAX_ELEMENTS, MAX_ELEMENTS);
    for (int axis = 0; axis < rank() && size() > 0; axis++) {
      if (Long.signum(strides[axis]) == direction) {
        // Exact below 2^53.
        double reach = (shape[axis] - 1) * Math.abs((double) strides[axis]);
        bound += direction * (long) Math.min(reach, 4.0 * MAX_ELEMENTS);
      }
    }
    return bound;
  }
}
