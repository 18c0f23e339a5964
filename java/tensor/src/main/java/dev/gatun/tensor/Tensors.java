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

  private static Tensor copy(Tensor x, Destination destination, Tensor like) {
    try (Call call = new Call(like.type())) {
      Tensor source = call.inputAsItIs("x", x).broadcastTo(like.shape());
      Copies.copy(source, call.output(destination, like.shape()));
      return call.finish();
    }
  }
}
