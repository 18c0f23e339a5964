package dev.gatun.tensor;

import java.util.Arrays;
import java.util.Objects;

/** NumPy's matmul, as one contraction. The result's axes are the indices from 0. */
final class Matmul {
  private static final int SUMMED = Shapes.MAX_RANK;

  private Matmul() {}

  static Tensor multiply(Tensor a, Tensor b, Destination destination) {
    long[] shape = shapeOf(Objects.requireNonNull(a, "a"), Objects.requireNonNull(b, "b"));
    int batchAxes = Math.max(Math.max(a.rank(), b.rank()) - 2, 0);
    try (Call call = new Call(Call.typeOf(a, b))) {
      Tensor x = call.input("a", a);
      Tensor y = call.input("b", b);
      Tensor out = call.output(destination, shape);
      if (a.size() == 0 || b.size() == 0) {
        Copies.fill(out, 0);
        return call.finish();
      }
      int[] ofA = counting(batchAxes + 2 - a.rank(), a.rank());
      ofA[a.rank() - 1] = SUMMED;
      int[] ofB = counting(batchAxes + 2 - b.rank(), b.rank());
      ofB[b.rank() - 1] = shape.length - 1;
      ofB[Math.max(b.rank() - 2, 0)] = SUMMED;
      EinsumContraction.multiply(
          EinsumTerm.of(x, ofA),
          EinsumTerm.of(y, ofB),
          EinsumTerm.of(out, counting(0, shape.length)));
      return call.finish();
    }
  }

  private static long[] shapeOf(Tensor a, Tensor b) {
    if (a.rank() == 0 || b.rank() == 0) {
      throw misshapen(a, b, "matmul takes no scalar: Tensors.multiply does");
    }
    long rows = b.extent(Math.max(b.rank() - 2, 0));
    if (a.extent(-1) != rows) {
      throw misshapen(
          a, b, "the extents to sum over, " + a.extent(-1) + " and " + rows + ", differ");
    }
    long[] shape;
    try {
      shape = Shapes.broadcast(batchOf(a), batchOf(b));
    } catch (IllegalArgumentException e) {
      throw misshapen(a, b, "the batches' " + e.getMessage());
    }
    shape = a.rank() == 1 ? shape : Shapes.inserting(shape, shape.length, a.extent(-2));
    shape = b.rank() == 1 ? shape : Shapes.inserting(shape, shape.length, b.extent(-1));
    return Shapes.checked(shape);
  }

  private static long[] batchOf(Tensor tensor) {
    return Arrays.copyOf(tensor.layout().shape, Math.max(tensor.rank() - 2, 0));
  }

  private static int[] counting(int first, int count) {
    int[] numbers = new int[count];
    Arrays.setAll(numbers, i -> first + i);
    return numbers;
  }

  private static IllegalArgumentException misshapen(Tensor a, Tensor b, String cause) {
    return new IllegalArgumentException(
        ("a has the shape " + Shapes.describe(a.shape()) + " and b " + Shapes.describe(b.shape()))
            + (", but " + cause));
  }
}
