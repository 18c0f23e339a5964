package dev.gatun.tensor;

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
