package dev.gatun.tensor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.gatun.DType;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Makes and compares tensors by {@code get} and {@code set} alone, so without any kernel. */
final class Samples {
  private Samples() {}

  /** Row-major and off the heap, with elements from -1 to 1. */
  static Tensor random(RandomGenerator random, DType type, long... shape) {
    return fill(Tensor.allocate(Arena.ofAuto(), type, shape), () -> random.nextDouble(-1, 1));
  }

  /** The same on or off the heap, with axes in any order, reversed or stepped, and NaN in gaps. */
  static Tensor scattered(RandomGenerator random, DType type, long... shape) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, shape.length).boxed().toList());
    if (random.nextBoolean()) {
      Collections.shuffle(order, random);
    }
    long[] steps = new long[shape.length];
    long[] outer = new long[shape.length];
    for (int axis = 0; axis < shape.length; axis++) {
      steps[axis] = new long[] {1, 1, 1, 1, 1, -1, 2}[random.nextInt(7)];
      outer[order.get(axis)] = shape[axis] * Math.abs(steps[axis]) + random.nextInt(4) / 3;
    }
    int size = Math.toIntExact(Shapes.size(outer));
    Tensor heap = type == DType.F32 ? Tensor.of(new float[size]) : Tensor.of(new double[size]);
    Tensor all = random.nextBoolean() ? heap : Tensor.allocate(Arena.ofAuto(), type, size);
    all.segment().fill((byte) -1);
    Tensor view = all.reshape(outer).permute(order.stream().mapToInt(axis -> axis).toArray());
    for (int axis = 0; axis < shape.length; axis++) {
      long from = steps[axis] > 0 ? 0 : Long.MAX_VALUE;
      long to = steps[axis] > 0 ? Long.MAX_VALUE : Long.MIN_VALUE;
      view = view.slice(axis, from, to, steps[axis]).slice(axis, 0, shape[axis]);
    }
    return fill(view, () -> random.nextDouble(-1, 1));
  }

  static Tensor fill(Tensor tensor, DoubleSupplier values) {
    forEachIndex(tensor, index -> tensor.set(index, values.getAsDouble()));
    return tensor;
  }

  /** In row-major order. */
  static double[] elements(Tensor tensor) {
    double[] elements = new double[Math.toIntExact(tensor.size())];
    int[] next = {0};
    forEachIndex(tensor, index -> elements[next[0]++] = tensor.get(index));
    return elements;
  }

  /** The type, the shape and the bits, where all NaNs are alike. */
  static void assertSame(Tensor expected, Tensor actual, String what) {
    assertEquals(expected.type(), actual.type(), what);
    assertArrayEquals(expected.shape(), actual.shape(), what);
    assertArrayEquals(elements(expected), elements(actual), what);
  }

  /** The shape, and each element to within an absolute error. */
  static void assertClose(Tensor expected, Tensor actual, double error, String what) {
    assertArrayEquals(expected.shape(), actual.shape(), what);
    assertArrayEquals(elements(expected), elements(actual), error, what);
  }

  private static void forEachIndex(Tensor tensor, Consumer<long[]> action) {
    long[] shape = tensor.shape();
    long[] index = new long[shape.length];
    for (long left = tensor.size(); left > 0; left--) {
      action.accept(index);
      for (int axis = index.length - 1; axis >= 0 && ++index[axis] == shape[axis]; axis--) {
        index[axis] = 0;
      }
    }
  }
}
