package dev.gatun.internal.generator;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;

import dev.gatun.internal.generator.GemmShape.Strides;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A kernel to generate, with operands and the exact result. Each operand's memory begins and ends
 * with an element, and has NaN wherever the kernel must not look.
 */
final class Example implements Recipe {
  /** The entries of one operand, back to back. */
  record Operand(MemorySegment memory, int bytes, long first, long span, Strides strides) {
    long place(int entry, long row, long column) {
      return (entry * span + first + row * strides.row() + column * strides.column()) * bytes;
    }

    double get(int entry, long row, long column) {
      long place = place(entry, row, column);
      return bytes == 4
          ? memory.get(JAVA_FLOAT_UNALIGNED, place)
          : memory.get(JAVA_DOUBLE_UNALIGNED, place);
    }

    void set(int entry, long row, long column, double value) {
      if (bytes == 4) {
        memory.set(JAVA_FLOAT_UNALIGNED, place(entry, row, column), (float) value);
      } else {
        memory.set(JAVA_DOUBLE_UNALIGNED, place(entry, row, column), value);
      }
    }
  }

  static final int HINT_ENTRIES = 8;

  final GemmShape shape;
  final Kind kind;
  final int entries;
  final double alpha;
  final double beta;
  final List<Operand> operands;
  final Operand expected;

  /** Layouts, scalars, the type and the kind are random. */
  Example(SplittableRandom random, int m, int n, int k) {
    int bytes = random.nextBoolean() ? 4 : 8;
    kind = Kind.values()[random.nextInt(Kind.values().length)];
    entries = kind == Kind.SINGLE ? 1 : random.nextInt(1, 4);
    alpha = random.nextBoolean() ? 1 : -1.1;
    beta = new double[] {0, 1, 0.3}[random.nextInt(3)];
    Strides a = layout(random, m, k);
    Strides b = layout(random, k, n);
    Strides c = layout(random, m, n);
    // The operand that is only broadcast may have any strides.
    if (c.row() == 1 && random.nextInt(4) == 0) {
      b = new Strides(b.row() * random.nextInt(-2, 3), b.column() * random.nextInt(-2, 3));
    }
    shape =
        GemmShape.of(
            bytes,
            m,
            n,
            k,
            alpha,
            a.row(),
            a.column(),
            b.row(),
            b.column(),
            beta,
            c.row(),
            c.column());
    int outputs = kind.reduces() ? 1 : entries;
    operands =
        List.of(
            filled(random, entries, m, k, a),
            filled(random, entries, k, n, b),
            beta == 0 ? blank(outputs, m, n, c) : filled(random, outputs, m, n, c));
    expected = blank(outputs, m, n, c);
    for (int output = 0; output < outputs; output++) {
      double[] sums = sums(output, kind.reduces() ? entries : output + 1);
      for (int i = 0; i < m * n; i++) {
        double old = beta == 0 ? -0.0 : fma(beta, operands.get(2).get(output, i % m, i / m), -0.0);
        expected.set(output, i % m, i / m, fma(alpha, sums[i], old));
      }
    }
  }

  @Override
  public int elementBytes() {
    return shape.elementBytes();
  }

  @Override
  public String name() {
    return kind + " of " + entries + ", " + shape.name();
  }

  @Override
  public byte[] write(VectorMachine machine) {
    return GemmWriter.write(machine, shape, kind);
  }

  /** The place in its operand's memory of a table's pointer. Hints repeat the last entry. */
  long pointer(int entry, int operand) {
    boolean isShared = operand == 2 && kind.reduces();
    return operands.get(operand).place(isShared ? 0 : Math.min(entry, entries - 1), 0, 0);
  }

  private double[] sums(int firstEntry, int end) {
    int m = (int) shape.m();
    double[] sums = new double[m * (int) shape.n()];
    double[] a = new double[m];
    for (int entry = firstEntry; entry < end; entry++) {
      for (int step = 0; step < shape.k(); step++) {
        for (int row = 0; row < m; row++) {
          a[row] = operands.get(0).get(entry, row, step);
        }
        for (int column = 0; column < shape.n(); column++) {
          double b = operands.get(1).get(entry, step, column);
          for (int row = 0; row < m; row++) {
            sums[column * m + row] = fma(a[row], b, sums[column * m + row]);
          }
        }
      }
    }
    return sums;
  }

  private double fma(double x, double y, double z) {
    return elementBytes() == 4 ? Math.fma((float) x, (float) y, (float) z) : Math.fma(x, y, z);
  }

  private static Strides layout(SplittableRandom random, int rows, int columns) {
    boolean isColumnMajor = random.nextBoolean();
    boolean canBeWide = rows * columns < 200;
    int gap = new int[] {0, 0, 1, 3, canBeWide ? 1101 : 8}[random.nextInt(5)];
    return isColumnMajor ? new Strides(1, rows + gap) : new Strides(columns + gap, 1);
  }

  private Operand blank(int count, int rows, int columns, Strides strides) {
    long down = (rows - 1) * strides.row();
    long across = (columns - 1) * strides.column();
    long span = Math.abs(down) + Math.abs(across) + 1;
    byte[] memory = new byte[Math.toIntExact(count * span * elementBytes())];
    long first = -Math.min(down, 0) - Math.min(across, 0);
    return new Operand(
        MemorySegment.ofArray(memory).fill((byte) -1), elementBytes(), first, span, strides);
  }

  /** Some elements are zeros of either sign, whose products show a sum that begins otherwise. */
  private Operand filled(
      SplittableRandom random, int count, int rows, int columns, Strides strides) {
    Operand operand = blank(count, rows, columns, strides);
    for (int entry = 0; entry < count; entry++) {
      for (int i = 0; i < rows * columns; i++) {
        double value = random.nextDouble(-1, 1) * Math.min(1, random.nextInt(8));
        operand.set(entry, i % rows, i / rows, value);
      }
    }
    return operand;
  }
}
