package dev.gatun.cli.problem;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An element-wise operation, a reduction or softmax, on a tensor with two axes.
 *
 * @param flag in arithmetic, whether the second input is All of that shape, one Row or one Column;
 *     in a reduction or softmax, whether it is over All, each Row or each Column; otherwise empty
 */
public record ArrayCall(Routine routine, String flag, int rows, int columns) implements TensorCase {
  private static final Pattern SYNTAX = Pattern.compile("(?:([a-z]):)?(\\d+(?:x\\d+)?)");

  /** Reads {@code 4096}, {@code 32x1000} or {@code r:32x1000}. */
  static ArrayCall parse(Routine routine, String text) {
    String flags =
        switch (routine) {
          case ADD, MULTIPLY, SUM, MAX -> "ARC";
          case ARGMAX, SOFTMAX -> "RC";
          default -> "";
        };
    Matcher parts = SYNTAX.matcher(text);
    if (parts.matches()) {
      String flag =
          parts.group(1) == null
              ? flags.substring(0, Math.min(1, flags.length()))
              : parts.group(1).toUpperCase(Locale.ROOT);
      if (flags.contains(flag)) {
        List<Integer> extents = TensorCase.parseExtents(parts.group(2));
        return new ArrayCall(
            routine, flag, extents.size() == 1 ? 1 : extents.getFirst(), extents.getLast());
      }
    }
    throw new IllegalArgumentException(
        "expected %1$s:N or %1$s:%2$sROWSxCOLUMNS"
            .formatted(routine, flags.isEmpty() ? "" : "[" + flags + "]:"));
  }

  /** Returns the axes that a reduction or softmax runs along. */
  public int[] axes() {
    return switch (flag) {
      case "R" -> new int[] {1};
      case "C" -> new int[] {0};
      default -> new int[] {0, 1};
    };
  }

  @Override
  public List<List<Integer>> inputs() {
    List<Integer> whole = List.of(rows, columns);
    return routine == Routine.ADD || routine == Routine.MULTIPLY
        ? List.of(whole, List.of(flag.equals("R") ? 1 : rows, flag.equals("C") ? 1 : columns))
        : List.of(whole);
  }

  @Override
  public List<Integer> output() {
    if (routine != Routine.SUM && routine != Routine.MAX && routine != Routine.ARGMAX) {
      return List.of(rows, columns);
    }
    return flag.equals("A") ? List.of() : List.of(flag.equals("R") ? rows : columns);
  }

  /** An element counts as one, whatever the function. */
  @Override
  public double flops() {
    return (double) rows * columns;
  }

  /** Wide enough that no function's path for small arguments serves them all. */
  @Override
  public double draw(SplittableRandom random) {
    return routine == Routine.LOG ? random.nextDouble(0.01, 10) : random.nextDouble(-5, 5);
  }

  @Override
  public Reference reference(Problem problem) {
    return new ArrayCheck(this, problem);
  }

  @Override
  public long referenceBytes() {
    return ArrayCheck.bytesFor(this);
  }

  @Override
  public String toString() {
    return (flag.isEmpty() ? "" : flag + ":") + rows + "x" + columns;
  }
}
