package dev.gatun.tensor;

import dev.gatun.DType;
import dev.gatun.internal.TensorCall;
import dev.gatun.internal.TensorOperation;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/** Hands checked operands to the native loop nest. */
final class Loops {
  private static final int OUTPUT = 2;
  private static final int[] INPUTS = {0, 1, 3};

  private Loops() {}

  /** The inputs broadcast to the output's shape. */
  static void map(TensorOperation operation, Tensor out, Tensor... inputs) {
    run(operation, out.type(), out.layout().shape, 0, 0, out, inputs);
  }

  /** Bit i of {@code along} stands for axis i. Every operand broadcasts to the first input. */
  static void fold(
      TensorOperation operation, long along, double epsilon, Tensor out, Tensor... inputs) {
    run(operation, inputs[0].type(), inputs[0].layout().shape, along, epsilon, out, inputs);
  }

  private static void run(
      TensorOperation operation,
      DType type,
      long[] shape,
      long along,
      double epsilon,
      Tensor out,
      Tensor[] inputs) {
    if (Shapes.size(shape) == 0) {
      return;
    }
    TensorCall call = new TensorCall(operation, type, shape, along, epsilon);
    call.setStrides(OUTPUT, stridesOver(shape, out));
    for (int i = 0; i < inputs.length; i++) {
      call.setStrides(INPUTS[i], stridesOver(shape, inputs[i]));
    }
    call.run(origin(inputs, 0), origin(inputs, 1), out.origin(), origin(inputs, 2));
  }

  private static long[] stridesOver(long[] shape, Tensor tensor) {
    Layout layout = tensor.layout();
    return (Arrays.equals(layout.shape, shape) ? layout : layout.broadcastTo(shape)).strides;
  }

  private static MemorySegment origin(Tensor[] inputs, int number) {
    return number < inputs.length ? inputs[number].origin() : MemorySegment.NULL;
  }
}
