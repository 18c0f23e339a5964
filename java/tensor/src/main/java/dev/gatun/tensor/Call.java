package dev.gatun.tensor;

import dev.gatun.DType;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One operation's operands and temporary memory. It gives the operation checked operands of one
 * type and outputs that overlap nothing, and makes up for the difference by copies, as NumPy does.
 *
 * <p>Check the shapes, ask for the inputs and then the outputs, do the work, and {@link #finish}.
 */
final class Call implements AutoCloseable {
  /** An output, and what the operation writes in its place: the same, or a temporary. */
  private record Output(Tensor wanted, Tensor written) {}

  private final DType type;
  private final List<Tensor> inputs = new ArrayList<>();
  private final List<Output> outputs = new ArrayList<>();
  private @Nullable Arena temporaries;

  /** The operation works in this type. */
  Call(DType type) {
    this.type = type;
  }

  /** The type of a result: F64 if any operand has it. */
  static DType typeOf(Tensor... operands) {
    for (Tensor operand : operands) {
      if (operand.type() == DType.F64) {
        return DType.F64;
      }
    }
    return DType.F32;
  }

  DType type() {
    return type;
  }

  /** Returns the input in the operation's type. An axis that only repeats still does. */
  Tensor input(String name, Tensor tensor) {
    if (inputAsItIs(name, tensor).type() == type) {
      return tensor;
    }
    inputs.removeLast();
    Tensor distinct = tensor;
    for (int axis = 0; axis < tensor.rank(); axis++) {
      distinct = tensor.layout().strides[axis] == 0 ? distinct.slice(axis, 0, 1) : distinct;
    }
    Tensor converted = temporary(distinct.shape());
    Copies.copy(distinct, converted);
    return converted.broadcastTo(tensor.shape());
  }

  /** The same for an operation that takes either type. */
  Tensor inputAsItIs(String name, Tensor tensor) {
    Operands.checkInput(name, tensor);
    inputs.add(tensor);
    return tensor;
  }

  /** Returns what to write to. It holds anything, and has any strides. */
  Tensor output(Destination destination, long... shape) {
    return output(destination, shape, false);
  }

  /** The same for an operation that may write to the very elements that an input has. */
  Tensor outputInPlace(Destination destination, long... shape) {
    return output(destination, shape, true);
  }

  /** Returns row-major memory that lasts until the call is closed. */
  Tensor temporary(long... shape) {
    if (temporaries == null) {
      temporaries = Arena.ofConfined();
    }
    return Tensor.allocate(temporaries, type, shape);
  }

  /** Delivers every output, and returns the first. */
  @SuppressWarnings("ReferenceEquality") // the very same view is meant
  Tensor finish() {
    for (Output output : outputs) {
      if (output.written != output.wanted) {
        Copies.copy(output.written, output.wanted);
      }
    }
    return outputs.getFirst().wanted;
  }

  @Override
  public void close() {
    if (temporaries != null) {
      temporaries.close();
    }
  }

  private Tensor output(Destination destination, long[] shape, boolean mayBeAnInput) {
    Destination.Given given =
        switch (destination) {
          case Destination.Given known -> known;
          case Destination.New(Arena arena) ->
              new Destination.Given("the result", Tensor.allocate(arena, type, shape));
        };
    String name = given.name();
    Tensor wanted = given.tensor();
    Operands.checkInput(name, wanted);
    if (!Arrays.equals(shape, wanted.layout().shape)) {
      throw new IllegalArgumentException(
          (name + " must have the shape " + Shapes.describe(shape))
              + (", but has " + Shapes.describe(wanted.layout().shape)));
    }
    Operands.checkWritable(name, wanted);
    boolean suits = wanted.type() == type;
    for (Tensor input : inputs) {
      suits &=
          !Operands.mayOverlap(input, wanted) || (mayBeAnInput && Operands.areSame(input, wanted));
    }
    for (Output other : outputs) {
      suits &= !Operands.mayOverlap(other.wanted, wanted);
    }
    Operands.claimRoom(name, wanted);
    outputs.add(new Output(wanted, suits ? wanted : temporary(shape)));
    return outputs.getLast().written;
  }
}
