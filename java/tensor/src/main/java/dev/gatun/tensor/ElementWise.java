package dev.gatun.tensor;

import dev.gatun.internal.TensorOperation;
import java.util.Arrays;
import java.util.Objects;

/** The operations that take each element by itself. */
final class ElementWise {
  private ElementWise() {}

  static Tensor unary(TensorOperation operation, Tensor x, Destination destination) {
    long[] shape = resultShape(Objects.requireNonNull(x, "x").layout().shape, destination);
    try (Call call = new Call(x.type())) {
      Tensor input = call.input("x", x);
      Loops.map(operation, call.outputInPlace(destination, shape), input);
      return call.finish();
    }
  }

  static Tensor binary(TensorOperation operation, Tensor x, Tensor y, Destination destination) {
    Objects.requireNonNull(x, "x");
    Objects.requireNonNull(y, "y");
    long[] shape = resultShape(Shapes.broadcast(x.layout().shape, y.layout().shape), destination);
    try (Call call = new Call(Call.typeOf(x, y))) {
      Tensor first = call.input("x", x);
      Tensor second = call.input("y", y);
      Loops.map(operation, call.outputInPlace(destination, shape), first, second);
      return call.finish();
    }
  }

  static Tensor fill(Tensor out, double value) {
    Destination destination = Destination.into(out);
    try (Call call = new Call(out.type())) {
      Copies.fill(call.output(destination, out.layout().shape), value);
      return call.finish();
    }
  }

  /** As in NumPy, the inputs are broadcast to a larger output, which is itself never broadcast. */
  private static long[] resultShape(long[] shape, Destination destination) {
    if (destination instanceof Destination.Given given) {
      long[] wanted = given.tensor().layout().shape;
      if (!Arrays.equals(shape, wanted) && broadcasts(shape, wanted)) {
        return wanted;
      }
    }
    return shape;
  }

  static boolean broadcasts(long[] shape, long[] target) {
    int missing = target.length - shape.length;
    for (int axis = 0; axis < shape.length; axis++) {
      if (missing < 0 || (shape[axis] != 1 && shape[axis] != target[missing + axis])) {
        return false;
      }
    }
    return true;
  }
}
