package dev.gatun.tensor;

import static dev.gatun.tensor.Shapes.describe;

import dev.gatun.internal.TensorOperation;
import java.util.Arrays;
import java.util.Objects;

/** The operations that rescale each row by its own statistics. */
final class Normalisations {
  private Normalisations() {}

  static Tensor softmax(Tensor x, int axis, Destination destination) {
    long along = 1L << Shapes.axis(axis, Objects.requireNonNull(x, "x").rank());
    try (Call call = new Call(x.type())) {
      Tensor input = call.input("x", x);
      Tensor out = call.outputInPlace(destination, x.layout().shape);
      Loops.fold(TensorOperation.SOFTMAX, along, 0, out, input);
      return call.finish();
    }
  }

  static Tensor layerNorm(
      Tensor x, Tensor scale, Tensor shift, double epsilon, Destination destination) {
    long[] shape = Objects.requireNonNull(x, "x").layout().shape;
    long[] row = Objects.requireNonNull(scale, "scale").layout().shape;
    long[] ofShift = Objects.requireNonNull(shift, "shift").layout().shape;
    int first = shape.length - row.length;
    if (row.length == 0
        || first < 0
        || !Arrays.equals(shape, first, shape.length, row, 0, row.length)) {
      throw new IllegalArgumentException(
          ("scale must have one or more of the last axes of x's shape " + describe(shape))
              + (", but has " + describe(row)));
    }
    if (!ElementWise.broadcasts(ofShift, row)) {
      throw new IllegalArgumentException(
          "shift must broadcast to scale's shape "
              + describe(row)
              + ", but has "
              + describe(ofShift));
    }
    if (!Double.isFinite(epsilon) || epsilon < 0) {
      throw new IllegalArgumentException(
          "epsilon must be finite and not negative, but is " + epsilon);
    }
    try (Call call = new Call(Call.typeOf(x, scale, shift))) {
      Tensor[] inputs = {
        call.input("x", x), call.input("scale", scale), call.input("shift", shift)
      };
      // The output is written before the scale and the shift are read.
      boolean isApart =
          !(destination instanceof Destination.Given(_, Tensor given)
              && (Operands.mayOverlap(scale, given) || Operands.mayOverlap(shift, given)));
      Tensor out =
          isApart ? call.outputInPlace(destination, shape) : call.output(destination, shape);
      Loops.fold(TensorOperation.LAYER_NORM, -1L << first, epsilon, out, inputs);
      return call.finish();
    }
  }
}
