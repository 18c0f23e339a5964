package dev.gatun.cli.problem;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;

/** Checks every element that an {@link ArrayCall} wrote. */
final class ArrayCheck implements Reference {
  private final ArrayCall call;
  private final Problem problem;
  private final Operand x;
  private final Operand y;
  private final int rowStep;
  private final int columnStep;

  /** What is known of each row or column that is reduced, or of the whole. */
  private final Line[] lines;

  private static final class Line {
    private final WideSum sum = new WideSum();
    private double squares;
    private double largest = Double.NEGATIVE_INFINITY;
    private int placeOfLargest;
    private int length;

    void add(double value) {
      sum.addProduct(1, value);
      squares += value * value;
      if (value > largest) {
        largest = value;
        placeOfLargest = length;
      }
      length++;
    }
  }

  ArrayCheck(ArrayCall call, Problem problem) {
    this.call = call;
    this.problem = problem;
    x = problem.tensors().getFirst();
    y = problem.tensors().getLast();
    rowStep = call.flag().equals("R") ? 1 : 0;
    columnStep = call.flag().equals("C") ? 1 : 0;
    lines = new Line[lineCount(call)];
    Arrays.setAll(lines, _ -> new Line());
    for (int row = 0; row < call.rows() && lines.length > 0; row++) {
      for (int column = 0; column < call.columns(); column++) {
        double value = x.load(row * call.columns() + column);
        lineAt(row, column).add(call.routine() == Routine.SOFTMAX ? Math.exp(value) : value);
      }
    }
  }

  static long bytesFor(ArrayCall call) {
    return 80L * lineCount(call);
  }

  private static int lineCount(ArrayCall call) {
    return switch (call.routine()) {
      case SUM, MAX, ARGMAX -> (int) TensorCase.size(call.output());
      case SOFTMAX -> call.flag().equals("R") ? call.rows() : call.columns();
      default -> 0;
    };
  }

  private Line lineAt(int row, int column) {
    return lines[row * rowStep + column * columnStep];
  }

  @Override
  public Optional<String> findError() {
    ElementType type = problem.type();
    return switch (call.routine()) {
      case SUM ->
          compareLines(
              i -> Expected.sum(lines[i].sum, lines[i].length, Math.sqrt(lines[i].squares), type));
      case MAX -> compareLines(i -> new Expected(WideSum.of(lines[i].largest), 0));
      case ARGMAX -> compareLines(i -> new Expected(WideSum.of(lines[i].placeOfLargest), 0));
      default -> compareElements();
    };
  }

  private Optional<String> compareLines(IntFunction<Expected> expected) {
    for (int i = 0; i < lines.length; i++) {
      Optional<String> error =
          expected.apply(i).compare("out[" + i + "]", WideSum.of(problem.c().load(i)));
      if (error.isPresent()) {
        return error;
      }
    }
    return Optional.empty();
  }

  private Optional<String> compareElements() {
    int terms = lines.length == 0 ? 1 : lines[0].length;
    double share = Expected.sum(new WideSum(), terms, 1, problem.type()).tolerance();
    for (int row = 0; row < call.rows(); row++) {
      for (int column = 0; column < call.columns(); column++) {
        int place = row * call.columns() + column;
        double expected = element(row, column, place);
        double actual = problem.c().load(place);
        double tolerance = share * Math.abs(expected);
        // Written so that NaN fails.
        if (!(Math.abs(actual - expected) <= tolerance)) {
          return new Expected(WideSum.of(expected), tolerance)
              .compare("out[" + row + ", " + column + "]", WideSum.of(actual));
        }
      }
    }
    return Optional.empty();
  }

  private double element(int row, int column, int place) {
    double value = x.load(place);
    int other = rowStep == 1 ? column : columnStep == 1 ? row : place;
    return switch (call.routine()) {
      case ADD -> value + y.load(other);
      case MULTIPLY -> value * y.load(other);
      case RELU -> Math.max(value, 0);
      case EXP -> Math.exp(value);
      case LOG -> Math.log(value);
      case TANH -> Math.tanh(value);
      case SOFTMAX -> Math.exp(value) / lineAt(row, column).sum.value();
      default -> throw new IllegalArgumentException(call.routine() + " is not element-wise");
    };
  }
}
