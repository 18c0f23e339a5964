package dev.gatun.tensor;

import dev.gatun.internal.TensorOperation;
import java.lang.foreign.Arena;
import java.util.Objects;

/**
 * The operations on tensors. Any number of threads may call them at once, and a result has the same
 * bits on any number of threads.
 *
 * <p>Each has two forms. One takes an arena first, and returns a new row-major tensor in it. The
 * other takes an output last, and returns that. As in NumPy, a result is F64 if any operand is, an
 * output of the other type gets it rounded or widened, and an output may overlap the inputs.
 *
 * <p>Each method checks its arguments before it writes anything, and throws as {@link
 * dev.gatun.Blas} does.
 */
public final class Tensors {
  private Tensors() {}

  /** Returns a copy. */
  public static Tensor copy(Arena arena, Tensor x) {
    return copy(Objects.requireNonNull(x, "x"), Destination.in(arena), x);
  }

  /** Copies x, which is broadcast to the output's shape and converted to its type. */
  public static Tensor copy(Tensor x, Tensor out) {
    return copy(Objects.requireNonNull(x, "x"), Destination.into(out), out);
  }

  /** Sets every element, and returns the output. */
  public static Tensor fill(Tensor out, double value) {
    return ElementWise.fill(out, value);
  }

  /** Returns x + y. The two are broadcast. */
  public static Tensor add(Arena arena, Tensor x, Tensor y) {
    return ElementWise.binary(TensorOperation.ADD, x, y, Destination.in(arena));
  }

  /** The same, into an output. */
  public static Tensor add(Tensor x, Tensor y, Tensor out) {
    return ElementWise.binary(TensorOperation.ADD, x, y, Destination.into(out));
  }

  /** Returns x - y. The two are broadcast. */
  public static Tensor subtract(Arena arena, Tensor x, Tensor y) {
    return ElementWise.binary(TensorOperation.SUBTRACT, x, y, Destination.in(arena));
  }

  /** The same, into an output. */
  public static Tensor subtract(Tensor x, Tensor y, Tensor out) {
    return ElementWise.binary(TensorOperation.SUBTRACT, x, y, Destination.into(out));
  }

  /** Returns x y. The two are broadcast. */
  public static Tensor multiply(Arena arena, Tensor x, Tensor y) {
    return ElementWise.binary(TensorOperation.MULTIPLY, x, y, Destination.in(arena));
  }

  /** The same, into an output. */
  public static Tensor multiply(Tensor x, Tensor y, Tensor out) {
    return ElementWise.binary(TensorOperation.MULTIPLY, x, y, Destination.into(out));
  }

  /** Returns x / y. The two are broadcast. */
  public static Tensor divide(Arena arena, Tensor x, Tensor y) {
    return ElementWise.binary(TensorOperation.DIVIDE, x, y, Destination.in(arena));
  }

  /** The same, into an output. */
  public static Tensor divide(Tensor x, Tensor y, Tensor out) {
    return ElementWise.binary(TensorOperation.DIVIDE, x, y, Destination.into(out));
  }

  /** Returns the larger of x and y, or NaN if either is. The two are broadcast. */
  public static Tensor maximum(Arena arena, Tensor x, Tensor y) {
    return ElementWise.binary(TensorOperation.MAXIMUM, x, y, Destination.in(arena));
  }

  /** The same, into an output. */
  public static Tensor maximum(Tensor x, Tensor y, Tensor out) {
    return ElementWise.binary(TensorOperation.MAXIMUM, x, y, Destination.into(out));
  }

  /** Returns the smaller of x and y, or NaN if either is. The two are broadcast. */
  public static Tensor minimum(Arena arena, Tensor x, Tensor y) {
    return ElementWise.binary(TensorOperation.MINIMUM, x, y, Destination.in(arena));
  }

  /** The same, into an output. */
  public static Tensor minimum(Tensor x, Tensor y, Tensor out) {
    return ElementWise.binary(TensorOperation.MINIMUM, x, y, Destination.into(out));
  }

  /** Returns the larger of x and 0. NaN stays NaN. */
  public static Tensor relu(Arena arena, Tensor x) {
    return ElementWise.unary(TensorOperation.RELU, x, Destination.in(arena));
  }

  /** The same, into an output. */
  public static Tensor relu(Tensor x, Tensor out) {
    return ElementWise.unary(TensorOperation.RELU, x, Destination.into(out));
  }

  /** Returns x (1 + erf(x / sqrt(2))) / 2. */
  public static Tensor gelu(Arena arena, Tensor x) {
    return ElementWise.unary(TensorOperation.GELU, x, Destination.in(arena));
  }

  /** The same, into an output. */
  public static Tensor gelu(Tensor x, Tensor out) {
    return ElementWise.unary(TensorOperation.GELU, x, Destination.into(out));
  }

  /** Returns 1 / (1 + exp(-x)). */
  public static Tensor sigmoid(Arena arena, Tensor x) {
    return ElementWise.unary(TensorOperation.SIGMOID, x, Destination.in(arena));
  }

  /** The same, into an output. */
  public static Tensor sigmoid(Tensor x, Tensor out) {
    return ElementWise.unary(TensorOperation.SIGMOID, x, Destination.into(out));
  }

  /** Returns the hyperbolic tangent. */
  public static Tensor tanh(Arena arena, Tensor x) {
    return ElementWise.unary(TensorOperation.TANH, x, Destination.in(arena));
  }

  /** The same, into an output. */
  public static Tensor tanh(Tensor x, Tensor out) {
    return ElementWise.unary(TensorOperation.TANH, x, Destination.into(out));
  }

  /** Returns e to the power x. */
  public static Tensor exp(Arena arena, Tensor x) {
    return ElementWise.unary(TensorOperation.EXP, x, Destination.in(arena));
  }

  /** The same, into an output. */
  public static Tensor exp(Tensor x, Tensor out) {
    return ElementWise.unary(TensorOperation.EXP, x, Destination.into(out));
  }

  /** Returns the natural logarithm. */
  public static Tensor log(Arena arena, Tensor x) {
    return ElementWise.unary(TensorOperation.LOG, x, Destination.in(arena));
  }

  /** The same, into an output. */
  public static Tensor log(Tensor x, Tensor out) {
    return ElementWise.unary(TensorOperation.LOG, x, Destination.into(out));
  }

  /** Returns the square root. */
  public static Tensor sqrt(Arena arena, Tensor x) {
    return ElementWise.unary(TensorOperation.SQRT, x, Destination.in(arena));
  }

  /** The same, into an output. */
  public static Tensor sqrt(Tensor x, Tensor out) {
    return ElementWise.unary(TensorOperation.SQRT, x, Destination.into(out));
  }

  /** Returns the sum along these axes, or along all if none is given. An empty sum is 0. */
  public static Tensor sum(Arena arena, Tensor x, int... axes) {
    return Reductions.reduce(TensorOperation.SUM, x, axes, Destination.in(arena));
  }

  /** The same, into an output, which may keep the reduced axes with extent 1. */
  public static Tensor sum(Tensor x, Tensor out, int... axes) {
    return Reductions.reduce(TensorOperation.SUM, x, axes, Destination.into(out));
  }

  /** Returns the mean along these axes, or along all if none is given. An empty mean is NaN. */
  public static Tensor mean(Arena arena, Tensor x, int... axes) {
    return Reductions.reduce(TensorOperation.MEAN, x, axes, Destination.in(arena));
  }

  /** The same, into an output, which may keep the reduced axes with extent 1. */
  public static Tensor mean(Tensor x, Tensor out, int... axes) {
    return Reductions.reduce(TensorOperation.MEAN, x, axes, Destination.into(out));
  }

  /**
   * Returns the maximum along these axes, or along all if none is given. It is NaN if any element
   * is, and an empty axis is refused.
   */
  public static Tensor max(Arena arena, Tensor x, int... axes) {
    return Reductions.reduce(TensorOperation.MAX, x, axes, Destination.in(arena));
  }

  /** The same, into an output, which may keep the reduced axes with extent 1. */
  public static Tensor max(Tensor x, Tensor out, int... axes) {
    return Reductions.reduce(TensorOperation.MAX, x, axes, Destination.into(out));
  }

  /**
   * Returns the index of the first maximum along an axis, or of the first NaN, as F64. An empty
   * axis is refused.
   */
  public static Tensor argmax(Arena arena, Tensor x, int axis) {
    return Reductions.reduce(TensorOperation.ARGMAX, x, new int[] {axis}, Destination.in(arena));
  }

  /** The same, into an output, which may keep the reduced axes with extent 1. */
  public static Tensor argmax(Tensor x, int axis, Tensor out) {
    return Reductions.reduce(TensorOperation.ARGMAX, x, new int[] {axis}, Destination.into(out));
  }

  /** Returns exp(x), divided by its sum along an axis. Large elements do not overflow. */
  public static Tensor softmax(Arena arena, Tensor x, int axis) {
    return Normalisations.softmax(x, axis, Destination.in(arena));
  }

  /** The same, into an output. */
  public static Tensor softmax(Tensor x, int axis, Tensor out) {
    return Normalisations.softmax(x, axis, Destination.into(out));
  }

  /**
   * Returns (x - mean) / sqrt(variance + epsilon) scale + shift. The mean and the biased variance
   * are along the last axes, as many as the scale has. The shift is broadcast to the scale's shape.
   */
  public static Tensor layerNorm(
      Arena arena, Tensor x, Tensor scale, Tensor shift, double epsilon) {
    return Normalisations.layerNorm(x, scale, shift, epsilon, Destination.in(arena));
  }

  /** The same, into an output. */
  public static Tensor layerNorm(Tensor x, Tensor scale, Tensor shift, double epsilon, Tensor out) {
    return Normalisations.layerNorm(x, scale, shift, epsilon, Destination.into(out));
  }

  /**
   * Returns NumPy's {@code a @ b}. The last two axes are matrices and the others broadcast. An
   * operand with one axis is a row on the left and a column on the right, and the result lacks it.
   */
  public static Tensor matmul(Arena arena, Tensor a, Tensor b) {
    return Matmul.multiply(a, b, Destination.in(arena));
  }

  /** Writes {@code a @ b} to an output. */
  public static Tensor matmul(Tensor a, Tensor b, Tensor out) {
    return Matmul.multiply(a, b, Destination.into(out));
  }

  /**
   * Returns NumPy's einsum of an expression such as {@code "ij,jk->ik"}, contracted in a good
   * order. To plan only once, keep an {@link Einsum}.
   */
  public static Tensor einsum(Arena arena, String expression, Tensor... operands) {
    return Einsum.plan(expression, operands).run(arena, operands);
  }

  /** Writes an einsum to an output. */
  public static Tensor einsum(String expression, Tensor[] operands, Tensor out) {
    return Einsum.plan(expression, operands).run(operands, out);
  }

  private static Tensor copy(Tensor x, Destination destination, Tensor like) {
    try (Call call = new Call(like.type())) {
      Tensor source = call.inputAsItIs("x", x).broadcastTo(like.shape());
      Copies.copy(source, call.output(destination, like.shape()));
      return call.finish();
    }
  }
}
