package dev.gatun.tensor;

import dev.gatun.tensor.EinsumExpression.Subscripts;
import java.util.Arrays;
import java.util.List;

/**
 * An expression's indices, with the extents that the operands give them. Those of extent 1 play no
 * part in the work. The others are numbered from 0, so that a set of them is the bits of a long.
 */
final class EinsumIndices {
  /** The number of an axis of extent 1. */
  static final int NONE = -1;

  // A symbol is a letter, or this plus the number of a broadcast axis, counted from the last.
  private static final int BROADCAST = 128;
  private static final int SYMBOLS = BROADCAST + Shapes.MAX_RANK;

  /** The first axis to give a symbol its extent. */
  private record Use(int operand, int axis, int place, long extent) {}

  private final EinsumExpression expression;
  private final long[][] shapes;
  private final Use[] uses = new Use[SYMBOLS];
  private final int[] numbers = new int[SYMBOLS];
  private final int[] symbols = new int[Long.SIZE];
  private final int[][] inputs;
  private final int[] output;
  private final long[] shape;
  private int count;

  EinsumIndices(EinsumExpression expression, long[][] shapes) {
    this.expression = expression;
    this.shapes = shapes;
    checkCount();
    Arrays.fill(numbers, NONE);
    inputs = new int[shapes.length][];
    int broadcastAxes = 0;
    for (int operand = 0; operand < shapes.length; operand++) {
      inputs[operand] = bind(operand);
      broadcastAxes = Math.max(broadcastAxes, shapes[operand].length - subscripts(operand).named());
    }
    Subscripts result = expression.output();
    if (broadcastAxes > 0 && result.ellipsis() < 0) {
      throw expression.mistake(
          result.start(),
          "the output needs a \"...\" too, since the operands' stands for " + axes(broadcastAxes));
    }
    output = new int[result.named() + broadcastAxes];
    long[] extents = new long[output.length];
    for (int axis = 0; axis < output.length; axis++) {
      int symbol = symbol(result, output.length, axis);
      output[axis] = numbers[symbol];
      extents[axis] = uses[symbol].extent;
    }
    shape = Shapes.checked(extents);
  }

  /** The index of each of an operand's axes. */
  int[] input(int operand) {
    return inputs[operand];
  }

  int[] output() {
    return output;
  }

  long[] shape() {
    return shape;
  }

  long[] extents() {
    long[] extents = new long[count];
    Arrays.setAll(extents, index -> uses[symbols[index]].extent);
    return extents;
  }

  /** An index's letter, or for a broadcast axis its number from the end, as in {@code [-1]}. */
  String name(int index) {
    int symbol = symbols[index];
    return symbol < BROADCAST ? Character.toString(symbol) : "[" + (BROADCAST - 1 - symbol) + "]";
  }

  private Subscripts subscripts(int operand) {
    return expression.inputs().get(operand);
  }

  private void checkCount() {
    List<Subscripts> written = expression.inputs();
    if (written.size() != shapes.length) {
      throw expression.mistake(
          written.get(Math.min(shapes.length, written.size() - 1)).start(),
          ("the expression has "
                  + written.size()
                  + (written.size() == 1 ? " operand" : " operands"))
              + (", but " + shapes.length + (shapes.length == 1 ? " was" : " were") + " given"));
    }
  }

  private int[] bind(int operand) {
    Subscripts written = subscripts(operand);
    long[] extents = shapes[operand];
    if (written.ellipsis() < 0
        ? extents.length != written.named()
        : extents.length < written.named()) {
      throw expression.mistake(
          written.start(),
          (written + " names " + axes(written.named()) + ", but operand " + operand)
              + (" has the shape " + Shapes.describe(extents)));
    }
    int[] indices = new int[extents.length];
    for (int axis = 0; axis < extents.length; axis++) {
      int symbol = symbol(written, extents.length, axis);
      Use use = use(operand, axis);
      for (int earlier = 0; earlier < axis; earlier++) {
        // A diagonal does not broadcast.
        if (extents[earlier] != use.extent && symbol(written, extents.length, earlier) == symbol) {
          throw disagreement(symbol, use(operand, earlier), use);
        }
      }
      indices[axis] = number(symbol, use);
    }
    return indices;
  }

  private int number(int symbol, Use use) {
    if (uses[symbol] == null || (uses[symbol].extent == 1 && use.extent != 1)) {
      uses[symbol] = use;
    }
    if (use.extent == 1) {
      return NONE;
    }
    if (use.extent != uses[symbol].extent) {
      throw disagreement(symbol, uses[symbol], use);
    }
    if (numbers[symbol] == NONE) {
      if (count == symbols.length) {
        throw expression.mistake(
            use.place, "an einsum has at most " + count + " indices whose extent is not 1");
      }
      symbols[count] = symbol;
      numbers[symbol] = count++;
    }
    return numbers[symbol];
  }

  private Use use(int operand, int axis) {
    Subscripts written = subscripts(operand);
    int place = written.places().get(letterOf(written, shapes[operand].length, axis));
    return new Use(operand, axis, place, shapes[operand][axis]);
  }

  private IllegalArgumentException disagreement(int symbol, Use first, Use second) {
    String subject = symbol < BROADCAST ? "index " + (char) symbol : "an axis of \"...\"";
    return expression.mistake(
        second.place,
        subject + " has the extent " + describe(first) + ", but " + describe(second),
        first.place);
  }

  private String describe(Use use) {
    return (use.extent + " in operand " + use.operand + " (axis " + use.axis)
        + (" of shape " + Shapes.describe(shapes[use.operand]) + ")");
  }

  private static int letterOf(Subscripts written, int rank, int axis) {
    int ellipsis = written.ellipsis();
    return ellipsis < 0 || axis < ellipsis
        ? axis
        : Math.max(ellipsis, axis - rank + written.letters().length());
  }

  private static int symbol(Subscripts written, int rank, int axis) {
    int letter = letterOf(written, rank, axis);
    return letter == written.ellipsis()
        ? BROADCAST + (letter + rank - written.letters().length() - axis)
        : written.letters().charAt(letter);
  }

  private static String axes(int count) {
    return count + (count == 1 ? " axis" : " axes");
  }
}
