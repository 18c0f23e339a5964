package dev.gatun.cli.contestant;

import static dev.gatun.cli.contestant.Loop.update;

import dev.gatun.DType;
import dev.gatun.cli.problem.ArrayCall;
import dev.gatun.cli.problem.Contraction;
import dev.gatun.cli.problem.Convolution;
import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Operand;
import dev.gatun.cli.problem.Problem;
import dev.gatun.cli.problem.TensorCase;
import dev.gatun.tensor.Conv2d;
import dev.gatun.tensor.Einsum;
import dev.gatun.tensor.ImageFormat;
import dev.gatun.tensor.Tensor;
import dev.gatun.tensor.Tensors;
import java.lang.foreign.Arena;
import java.lang.invoke.MethodHandle;
import java.util.List;
import java.util.stream.IntStream;

/** Gatun's operations on tensors, into a given output. Plans and layers are made beforehand. */
final class GatunTensors {
  private GatunTensors() {}

  static Trial trial(Problem problem) {
    Tensor[] inputs = inputs(problem);
    MethodHandle call =
        switch (problem.shape().tensors()) {
          case Contraction contraction -> einsum(contraction, inputs);
          case Convolution convolution -> layer(convolution, inputs[1]);
          case ArrayCall array -> operation(array);
        };
    return Loop.of(problem, call, 0, inputs[0], inputs[inputs.length - 1], output(problem));
  }

  static Tensor[] inputs(Problem problem) {
    TensorCase tensors = problem.shape().tensors();
    return IntStream.range(0, tensors.inputs().size())
        .mapToObj(i -> view(problem.tensors().get(i), tensors.inputs().get(i)))
        .toArray(Tensor[]::new);
  }

  static Tensor output(Problem problem) {
    return view(problem.c(), problem.shape().tensors().output());
  }

  static long[] shape(List<Integer> extents) {
    return extents.stream().mapToLong(extent -> extent).toArray();
  }

  private static Tensor view(Operand operand, List<Integer> extents) {
    DType type = operand.type() == ElementType.F64 ? DType.F64 : DType.F32;
    return Tensor.of(operand.segment(), type, shape(extents));
  }

  private static MethodHandle einsum(Contraction contraction, Tensor[] inputs) {
    Einsum plan = Einsum.plan(contraction.expression(), inputs);
    return update((_, _, out) -> plan.run(inputs, (Tensor) out));
  }

  private static MethodHandle layer(Convolution convolution, Tensor weights) {
    Conv2d layer =
        Conv2d.builder(weights)
            .stride(convolution.stride())
            .padding(convolution.padding())
            .format(ImageFormat.valueOf(convolution.order().name()))
            .build(Arena.ofAuto());
    return update((x, _, y) -> layer.forward((Tensor) x, (Tensor) y));
  }

  private static MethodHandle operation(ArrayCall call) {
    int[] axes = call.axes();
    return switch (call.routine()) {
      case ADD -> update((x, y, out) -> Tensors.add((Tensor) x, (Tensor) y, (Tensor) out));
      case MULTIPLY ->
          update((x, y, out) -> Tensors.multiply((Tensor) x, (Tensor) y, (Tensor) out));
      case RELU -> update((x, _, out) -> Tensors.relu((Tensor) x, (Tensor) out));
      case EXP -> update((x, _, out) -> Tensors.exp((Tensor) x, (Tensor) out));
      case LOG -> update((x, _, out) -> Tensors.log((Tensor) x, (Tensor) out));
      case TANH -> update((x, _, out) -> Tensors.tanh((Tensor) x, (Tensor) out));
      case SUM -> update((x, _, out) -> Tensors.sum((Tensor) x, (Tensor) out, axes));
      case MAX -> update((x, _, out) -> Tensors.max((Tensor) x, (Tensor) out, axes));
      case ARGMAX -> update((x, _, out) -> Tensors.argmax((Tensor) x, axes[0], (Tensor) out));
      case SOFTMAX -> update((x, _, out) -> Tensors.softmax((Tensor) x, axes[0], (Tensor) out));
      default -> throw new IllegalArgumentException("Tensors has no " + call.routine());
    };
  }
}
