package dev.gatun.tensor;

import dev.gatun.internal.TensorOperation;
import java.lang.foreign.Arena;
import java.util.Objects;

/**
 * The function that ends a layer, from z to y. Each gives the bits of its namesake in {@link
 * Tensors}. Going back through one turns dy, the gradient of y, into dz, which is what a layer's
 * backward passes take.
 */
public enum Activation {
  /** y = z. */
  NONE(0, TensorOperation.COPY, TensorOperation.COPY),
  /** y = max(z, 0). dz is 0 where y is, whatever dy holds. */
  RELU(1, TensorOperation.RELU, TensorOperation.RELU_BACK),
  /** y = z Φ(z), where Φ is the standard normal distribution. */
  GELU(2, TensorOperation.GELU, TensorOperation.GELU_BACK),
  /** y = 1 / (1 + exp(-z)). */
  SIGMOID(3, TensorOperation.SIGMOID, TensorOperation.SIGMOID_BACK),
  /** y = tanh(z). */
  TANH(4, TensorOperation.TANH, TensorOperation.TANH_BACK);

  private final int code;
  private final TensorOperation function;
  private final TensorOperation back;

  Activation(int code, TensorOperation function, TensorOperation back) {
    this.code = code;
    this.function = function;
    this.back = back;
  }

  /**
   * Returns dz, from the layer's output.
   *
   * @throws IllegalArgumentException for GELU, whose slope cannot be told from y
   */
  public Tensor backward(Arena arena, Tensor y, Tensor dy) {
    return goBack(false, y, dy, Destination.in(arena));
  }

  /** Writes dz to {@code out}, which may be dy. */
  public Tensor backward(Tensor y, Tensor dy, Tensor out) {
    return goBack(false, y, dy, Destination.into(out));
  }

  /** Returns dz, from the z that a layer's {@code forward(x, y, z)} has kept. */
  public Tensor backwardFromInput(Arena arena, Tensor z, Tensor dy) {
    return goBack(true, z, dy, Destination.in(arena));
  }

  /** Writes dz to {@code out}, which may be dy. */
  public Tensor backwardFromInput(Tensor z, Tensor dy, Tensor out) {
    return goBack(true, z, dy, Destination.into(out));
  }

  /** Its number in gatun.h. */
  int code() {
    return code;
  }

  /** The two have been checked, and have one shape and type. */
  void apply(Tensor z, Tensor y) {
    Loops.map(function, y, z);
  }

  private Tensor goBack(boolean isInput, Tensor kept, Tensor dy, Destination destination) {
    String name = isInput ? "z" : "y";
    long[] shape = Objects.requireNonNull(kept, name).shape();
    Filters.checkShape("dy", dy, shape);
    if (this == GELU && !isInput) {
      throw new IllegalArgumentException(
          "GELU's slope cannot be told from y: keep z with the layer's forward(x, y, z), and call"
              + " backwardFromInput");
    }
    try (Call call = new Call(Call.typeOf(kept, dy))) {
      Tensor values = call.input(name, kept);
      Tensor gradient = call.input("dy", dy);
      Tensor dz = call.outputInPlace(destination, shape);
      if (isInput && (this == SIGMOID || this == TANH)) {
        Tensor y = call.temporary(shape);
        apply(values, y);
        values = y;
      }
      if (this == NONE) {
        apply(gradient, dz);
      } else {
        Loops.map(back, dz, values, gradient);
      }
      return call.finish();
    }
  }
}
