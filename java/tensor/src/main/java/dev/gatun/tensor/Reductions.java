package dev.gatun.tensor;

import static dev.gatun.internal.TensorOperation.ARGMAX;
import static dev.gatun.internal.TensorOperation.MAX;
import static dev.gatun.internal.TensorOperation.SUM;

import dev.gatun.DType;
import dev.gatun.internal.TensorOperation;
import java.util.Arrays;
import java.util.Objects;

/** The operations that leave one value for the elements along some axes. */
final class Reductions {
  /** Up to here, a float holds every whole number. */
  private static final long LAST_F32_INDEX = 1 << 24;

  private Reductions() {}

  static Tensor reduce(TensorOperation operation, Tensor x, int[] axes, Destination destination) {
    long[] shape = Objects.requireNonNull(x, "x").layout().shape;
    long along = chosen(Objects.requireNonNull(axes, "axes").clone(), x.rank());
    long[] kept = shape.clone();
    long[] dropped = shape;
    long length = 1;
    for (int axis = x.rank() - 1; axis >= 0; axis--) {
      if ((along >> axis & 1) != 0) {
        length *= shape[axis];
        kept[axis] = 1;
        dropped = Shapes.without(dropped, axis);
      }
    }
    if (length == 0 && (operation == MAX || operation == ARGMAX)) {
      throw new IllegalArgumentException(
          "there is no maximum along an empty axis of shape " + Shapes.describe(shape));
    }
    boolean keepsAxes = false;
    if (destination instanceof Destination.Given(String name, Tensor out)) {
      keepsAxes = out.rank() == x.rank();
      if (operation == ARGMAX && out.type() == DType.F32 && length - 1 > LAST_F32_INDEX) {
        throw new IllegalArgumentException(
            name + " must be F64 to hold the indices of an axis of extent " + length);
      }
    }
    try (Call call = new Call(operation == ARGMAX ? DType.F64 : x.type())) {
      Tensor input = call.inputAsItIs("x", x);
      Tensor out = call.output(destination, keepsAxes ? kept : dropped);
      if (length == 0) {
        Copies.fill(out, operation == SUM ? 0 : Double.NaN);
      } else {
        Loops.fold(operation, along, 0, out.reshape(kept), input);
      }
      return call.finish();
    }
  }

  /** Returns a bit for each axis. */
  private static long chosen(int[] axes, int rank) {
    long along = axes.length == 0 ? -1 : 0;
    for (int axis : axes) {
      long bit = 1L << Shapes.axis(axis, rank);
      if ((along & bit) != 0) {
        throw new IllegalArgumentException(
            "axes " + Arrays.toString(axes) + " name axis " + Shapes.axis(axis, rank) + " twice");
      }
      along |= bit;
    }
    return along;
  }
}
