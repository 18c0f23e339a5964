package dev.gatun.tensor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The steps of an einsum that has no empty axis. Its values are the operands, and then the result
 * of each step. Each is used once, and the last is the output.
 */
final class EinsumSteps {
  private static final int ALONE = -1;

  /** Contracts two values, or reduces one if the right is ALONE. */
  private record Step(int left, int right) {}

  private final EinsumIndices names;
  private final long[] extents;
  private final int operands;
  private final List<int[]> indicesOfValue = new ArrayList<>();
  private final List<Step> steps = new ArrayList<>();

  EinsumSteps(EinsumIndices names, int operands) {
    this.names = names;
    this.operands = operands;
    extents = names.extents();
    long output = setOf(names.output());
    long once = 0;
    long shared = output;
    for (int operand = 0; operand < operands; operand++) {
      indicesOfValue.add(among(names.input(operand), -1L));
      shared |= once & setOf(names.input(operand));
      once |= setOf(names.input(operand));
    }
    // First each operand is summed over the indices that nothing else has.
    int[] values = new int[2 * operands - 1];
    long[] sets = new long[operands];
    for (int operand = 0; operand < operands; operand++) {
      long all = setOf(names.input(operand));
      sets[operand] = all & shared;
      values[operand] =
          sets[operand] == all && operands > 1 ? operand : add(operand, ALONE, sets[operand]);
    }
    int next = operands;
    for (EinsumOrder.Pair pair : EinsumOrder.of(sets, output, extents)) {
      values[next++] = add(values[pair.left()], values[pair.right()], pair.kept());
    }
    indicesOfValue.set(indicesOfValue.size() - 1, among(names.output(), -1L));
  }

  /** The inputs have the output's type, and do not overlap it. */
  void run(Tensor[] inputs, Tensor out) {
    EinsumTerm[] terms = new EinsumTerm[indicesOfValue.size()];
    @Nullable EinsumScratch[] held = new EinsumScratch[terms.length];
    for (int operand = 0; operand < operands; operand++) {
      terms[operand] = EinsumTerm.of(inputs[operand], names.input(operand));
    }
    terms[terms.length - 1] = EinsumTerm.of(out, names.output());
    try {
      int value = operands;
      for (Step step : steps) {
        if (value < terms.length - 1) {
          int[] indices = indicesOfValue.get(value);
          long[] shape = new long[indices.length];
          Arrays.setAll(shape, axis -> extents[indices[axis]]);
          EinsumScratch scratch = EinsumScratch.take(Shapes.size(shape) * out.type().byteSize());
          held[value] = scratch;
          terms[value] = EinsumTerm.of(Tensor.of(scratch.memory(), out.type(), shape), indices);
        }
        if (step.right == ALONE) {
          EinsumContraction.reduce(terms[step.left], terms[value++]);
        } else {
          EinsumContraction.multiply(terms[step.left], terms[step.right], terms[value++]);
          release(held, step.right);
        }
        release(held, step.left);
      }
    } finally {
      for (int value = operands; value < held.length; value++) {
        release(held, value);
      }
    }
  }

  /** For a sum of one value, its additions. */
  double multiplyAdds() {
    return steps.stream().mapToDouble(this::multiplyAdds).sum();
  }

  /** A line for each step. */
  @Override
  public String toString() {
    StringJoiner lines = new StringJoiner("\n");
    int value = operands;
    for (Step step : steps) {
      String right = step.right == ALONE ? "" : " * " + describe(step.right);
      lines.add("  " + describe(value++) + " = " + describe(step.left) + right);
    }
    return lines.toString();
  }

  private double multiplyAdds(Step step) {
    long right = step.right == ALONE ? 0 : setOf(indicesOfValue.get(step.right));
    return EinsumOrder.size(setOf(indicesOfValue.get(step.left)) | right, extents);
  }

  private String describe(int value) {
    String name =
        value < operands
            ? "x" + value
            : value == indicesOfValue.size() - 1 ? "out" : "t" + (value - operands);
    StringJoiner text = new StringJoiner("", name + "(", ")");
    for (int index : indicesOfValue.get(value)) {
      text.add(names.name(index));
    }
    return text.toString();
  }

  /** Lays the result out as a batch of matrices, which is what a plain product writes. */
  private int add(int left, int right, long kept) {
    int[] x = indicesOfValue.get(left);
    int[] y = right == ALONE ? new int[0] : indicesOfValue.get(right);
    if (EinsumOrder.size(kept, extents) > (double) Shapes.MAX_ELEMENTS) {
      throw new IllegalArgumentException(
          "the best order found for this einsum has an intermediate of more than 2^48 elements");
    }
    int[] batch = among(x, kept & setOf(y));
    indicesOfValue.add(among(joined(joined(batch, x), y), kept));
    steps.add(new Step(left, right));
    return indicesOfValue.size() - 1;
  }

  private static void release(@Nullable EinsumScratch[] held, int value) {
    EinsumScratch scratch = held[value];
    held[value] = null;
    if (scratch != null) {
      scratch.close();
    }
  }

  private static int[] joined(int[] first, int[] second) {
    int[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }

  /** Those that are in a set, each at its first place. */
  private static int[] among(int[] indices, long set) {
    int[] found = new int[indices.length];
    int count = 0;
    long wanted = set;
    for (int index : indices) {
      if (index != EinsumIndices.NONE && (wanted & 1L << index) != 0) {
        wanted ^= 1L << index;
        found[count++] = index;
      }
    }
    return Arrays.copyOf(found, count);
  }

  private static long setOf(int[] indices) {
    long set = 0;
    for (int index : indices) {
      set |= index == EinsumIndices.NONE ? 0 : 1L << index;
    }
    return set;
  }
}
