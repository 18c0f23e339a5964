package dev.gatun.tensor;

import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A planned {@link Tensors#einsum}: a checked expression, and the order in which to contract
 * operands of certain shapes. It is immutable and keeps no operand, so any number of threads may
 * run it at once, on tensors of any type and strides.
 */
public final class Einsum {
  private final String expression;
  private final long[][] shapes;
  private final long[] shape;
  // Null if an operand is empty, so that every sum is.
  private final @Nullable EinsumSteps steps;

  private Einsum(String expression, Tensor[] like) {
    EinsumExpression parsed = new EinsumExpression(expression);
    this.expression = expression;
    shapes = new long[like.length][];
    boolean isEmpty = false;
    for (int operand = 0; operand < like.length; operand++) {
      shapes[operand] = like[operand].layout().shape;
      isEmpty |= like[operand].size() == 0;
    }
    EinsumIndices indices = new EinsumIndices(parsed, shapes);
    shape = indices.shape();
    steps = isEmpty ? null : new EinsumSteps(indices, like.length);
  }

  /**
   * Plans an expression for operands with the shapes of these, which are not read.
   *
   * @throws IllegalArgumentException if the expression is wrong, or does not fit the shapes
   */
  public static Einsum plan(String expression, Tensor... like) {
    return new Einsum(expression, own(like));
  }

  /** Returns the result's extents, in a new array. */
  public long[] shape() {
    return shape.clone();
  }

  /** Returns the result as a new row-major tensor in the arena. */
  public Tensor run(Arena arena, Tensor... operands) {
    return run(own(operands), Destination.in(arena));
  }

  /** Writes the result to an output, which may overlap the operands, and returns that. */
  public Tensor run(Tensor[] operands, Tensor out) {
    return run(own(operands), Destination.into(out));
  }

  /** Shows the steps in their order, for people to read. */
  @Override
  public String toString() {
    return String.format(
            Locale.ROOT,
            "Einsum[%s, shape %s, %,.0f multiply-adds]",
            expression,
            Shapes.describe(shape),
            multiplyAdds())
        + (steps == null ? "" : "\n" + steps);
  }

  double multiplyAdds() {
    return steps == null ? 0 : steps.multiplyAdds();
  }

  private Tensor run(Tensor[] operands, Destination destination) {
    checkShapes(operands);
    try (Call call = new Call(Call.typeOf(operands))) {
      Arrays.setAll(operands, operand -> call.input("operand " + operand, operands[operand]));
      Tensor out = call.output(destination, shape);
      if (steps == null) {
        Copies.fill(out, 0);
      } else {
        steps.run(operands, out);
      }
      return call.finish();
    }
  }

  private void checkShapes(Tensor[] operands) {
    if (operands.length != shapes.length) {
      throw new IllegalArgumentException(
          "the plan's number of operands is " + shapes.length + ", not " + operands.length);
    }
    for (int operand = 0; operand < shapes.length; operand++) {
      if (!Arrays.equals(shapes[operand], operands[operand].layout().shape)) {
        throw new IllegalArgumentException(
            ("operand " + operand + " has the shape " + Shapes.describe(operands[operand].shape()))
                + (", but the plan is for " + Shapes.describe(shapes[operand])));
      }
    }
  }

  /** A copy, which no other thread can change once it is checked. */
  private static Tensor[] own(Tensor[] operands) {
    Tensor[] copy = Objects.requireNonNull(operands, "operands").clone();
    for (int operand = 0; operand < copy.length; operand++) {
      if (copy[operand] == null) {
        throw new NullPointerException("operand " + operand);
      }
    }
    return copy;
  }
}
