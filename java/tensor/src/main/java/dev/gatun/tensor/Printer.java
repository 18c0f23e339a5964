package dev.gatun.tensor;

import dev.gatun.DType;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Shows a tensor in a few thousand characters at most, whatever its size and rank. */
final class Printer {
  private static final int MOST_ELEMENTS = 240;
  private static final int MOST_IN_A_WHOLE_ROW = 12;
  private static final int MOST_AXES = 8;
  private static final int ENDS = 3;
  private static final MathContext DIGITS = new MathContext(6);

  private final Tensor tensor;
  // How many elements are shown at each end of each axis.
  private final long[] ends;
  private final List<String> cells = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();

  private Printer(Tensor tensor) {
    this.tensor = tensor;
    ends = new long[tensor.rank()];
    boolean isWhole = tensor.size() <= MOST_ELEMENTS;
    long shown = 1;
    for (int axis = ends.length - 1; axis >= 0; axis--) {
      long extent = tensor.extent(axis);
      boolean isRow = axis == ends.length - 1;
      ends[axis] = isWhole && (!isRow || extent <= MOST_IN_A_WHOLE_ROW) ? extent : ENDS;
      while (ends[axis] > 0 && shown * Math.min(extent, 2 * ends[axis]) > MOST_ELEMENTS) {
        ends[axis]--;
      }
      shown *= Math.clamp(2 * ends[axis], 1, extent);
    }
  }

  static String print(Tensor tensor) {
    String heading = "Tensor[" + tensor.type() + ", shape " + Shapes.describe(tensor.shape()) + "]";
    if (tensor.size() == 0 || tensor.rank() > MOST_AXES) {
      return heading;
    }
    try {
      Operands.checkInput("it", tensor);
      return heading + (tensor.rank() < 2 ? " " : "\n") + new Printer(tensor).elements();
    } catch (IllegalStateException | WrongThreadException unreadable) {
      return heading + " whose memory cannot be read here";
    }
  }

  /** The cells are collected first, so that all can have the width of the widest. */
  private String elements() {
    walk(new long[ends.length], 0);
    int width = ends.length < 2 ? 0 : cells.stream().mapToInt(String::length).max().orElse(0);
    Iterator<String> next = cells.iterator();
    StringBuilder all = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) == '#') {
        String cell = next.next();
        all.repeat(' ', Math.max(0, width - cell.length())).append(cell);
      } else {
        all.append(text.charAt(i));
      }
    }
    return all.toString();
  }

  private void walk(long[] index, int axis) {
    if (axis == index.length) {
      cells.add(format(tensor.get(index)));
      text.append('#');
      return;
    }
    int inner = index.length - 1 - axis;
    String between =
        inner == 0 ? ", " : "," + "\n".repeat(Math.min(inner, 2)) + " ".repeat(axis + 1);
    long extent = tensor.extent(axis);
    long head = Math.max(ends[axis], 1);
    text.append('[');
    for (long i = 0; i < extent; i++) {
      text.append(i == 0 ? "" : between);
      if (i == head && i < extent - ends[axis]) {
        text.append("...");
        i = extent - ends[axis] - 1;
      } else {
        index[axis] = i;
        walk(index, axis + 1);
      }
    }
    text.append(']');
  }

  private String format(double value) {
    if (!Double.isFinite(value) || value == 0) {
      return Double.toString(value);
    }
    double rounded = new BigDecimal(value).round(DIGITS).doubleValue();
    return tensor.type() == DType.F32 ? Float.toString((float) rounded) : Double.toString(rounded);
  }
}
