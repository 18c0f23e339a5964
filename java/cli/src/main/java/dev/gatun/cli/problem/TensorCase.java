package dev.gatun.cli.problem;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a routine on tensors works on. Each operand is row-major, in aligned memory. */
public sealed interface TensorCase permits Contraction, Convolution, ArrayCall {
  /** Returns the extents of each input. */
  List<List<Integer>> inputs();

  /** Returns the extents of the output. */
  List<Integer> output();

  double flops();

  /** Returns the check of a problem of this case. */
  Reference reference(Problem problem);

  /** Returns an upper estimate of the heap that the check takes. */
  long referenceBytes();

  /** Returns one element of an input. */
  default double draw(SplittableRandom random) {
    return random.nextDouble(-1, 1);
  }

  /** Returns the extents of the inputs, and then of the output. */
  default Stream<List<Integer>> operands() {
    return Stream.concat(inputs().stream(), Stream.of(output()));
  }

  /** Returns the product of some extents, or Long.MAX_VALUE if it is larger. */
  static long size(List<Integer> extents) {
    return (long) extents.stream().mapToDouble(extent -> extent).reduce(1, (x, y) -> x * y);
  }

  /** Reads digits such as {@code 3x4x5}. */
  static List<Integer> parseExtents(String text) {
    List<Integer> extents = Arrays.stream(text.split("[xX]")).map(Shape::size).toList();
    if (extents.contains(0)) {
      throw new IllegalArgumentException("sizes must be at least 1");
    }
    return extents;
  }

  static String describe(List<Integer> extents) {
    return extents.stream().map(String::valueOf).collect(Collectors.joining("x"));
  }
}
