package dev.gatun.cli.problem;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.function.DoubleSupplier;

/**
 * A matrix or a vector in a column-major heap array, or likewise in aligned memory off the heap.
 * Rows, columns and indices are those that the routine sees: the array of a transposed operand
 * holds their transpose. The entries of a batch stand side by side, as more columns.
 */
public final class Operand implements Entries {
  private static final int CACHE_LINE = 64;

  private final ElementType type;
  private final int rows;
  private final int columns;
  private final boolean transposed;
  private final boolean aligned;
  private final double[] doubles;
  private final float[] floats;
  private final MemorySegment segment;

  Operand(ElementType type, int rows, int columns, boolean transposed, boolean aligned) {
    this.type = type;
    this.rows = rows;
    this.columns = columns;
    this.transposed = transposed;
    this.aligned = aligned;
    doubles = new double[type == ElementType.F64 && !aligned ? rows * columns : 0];
    floats = new float[type == ElementType.F32 && !aligned ? rows * columns : 0];
    if (aligned) {
      segment = Arena.ofAuto().allocate((long) rows * columns * type.bytes(), CACHE_LINE);
    } else {
      segment =
          type == ElementType.F64 ? MemorySegment.ofArray(doubles) : MemorySegment.ofArray(floats);
    }
  }

  /** Returns zeros in a column-major heap array. */
  public static Operand zeros(ElementType type, int rows, int columns) {
    return new Operand(type, rows, columns, false, false);
  }

  public ElementType type() {
    return type;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return columns;
  }

  public boolean isTransposed() {
    return transposed;
  }

  /** Returns the number of rows in the array, which is BLAS's leading dimension. */
  public int storedRows() {
    return transposed ? columns : rows;
  }

  public int storedColumns() {
    return transposed ? rows : columns;
  }

  public int rowStride() {
    return transposed ? columns : 1;
  }

  public int columnStride() {
    return transposed ? 1 : rows;
  }

  /** Returns the array itself, which is empty unless it is F64 on the heap. */
  public double[] doubles() {
    return doubles;
  }

  /** Returns the array itself, which is empty unless it is F32 on the heap. */
  public float[] floats() {
    return floats;
  }

  /** Returns the array of the operand's type. */
  public Object array() {
    return type == ElementType.F64 ? doubles : floats;
  }

  public MemorySegment segment() {
    return segment;
  }

  @Override
  public double get(int row, int column) {
    return load(row * rowStride() + column * columnStride());
  }

  /** Stores an element, rounded to the type. */
  public void set(int row, int column, double value) {
    store(row * rowStride() + column * columnStride(), value);
  }

  /** Returns an element by its place in the array. */
  double load(int index) {
    if (type == ElementType.F64) {
      return aligned ? segment.getAtIndex(JAVA_DOUBLE, index) : doubles[index];
    }
    return aligned ? segment.getAtIndex(JAVA_FLOAT, index) : floats[index];
  }

  private void store(int index, double value) {
    if (aligned && type == ElementType.F64) {
      segment.setAtIndex(JAVA_DOUBLE, index, value);
    } else if (aligned) {
      segment.setAtIndex(JAVA_FLOAT, index, (float) value);
    } else if (type == ElementType.F64) {
      doubles[index] = value;
    } else {
      floats[index] = (float) value;
    }
  }

  /** Fills the array in the order of its storage. */
  void fill(DoubleSupplier values) {
    for (int i = 0; i < rows * columns; i++) {
      store(i, values.getAsDouble());
    }
  }

  /** Fills so many columns, and then repeats them to the end. */
  public void fillPeriodically(int period, Entries.Rule values) {
    int first = Math.min(period, columns);
    for (int column = 0; column < first; column++) {
      for (int row = 0; row < rows; row++) {
        set(row, column, values.at(row, column));
      }
    }
    forEachRun(first, (from, to, bytes) -> MemorySegment.copy(segment, from, segment, to, bytes));
  }

  /** Returns whether all columns past so many repeat those, bit for bit. */
  boolean isPeriodic(int period) {
    boolean[] same = {true};
    forEachRun(
        Math.min(period, columns),
        (from, to, bytes) ->
            same[0] &=
                MemorySegment.mismatch(segment, from, from + bytes, segment, to, to + bytes) < 0);
    return same[0];
  }

  /** Two runs of bytes that are equal in a periodic operand. */
  @FunctionalInterface
  private interface Repeat {
    void visit(long from, long to, long bytes);
  }

  private void forEachRun(int period, Repeat repeat) {
    long columnBytes = (long) columnStride() * type.bytes();
    long lineBytes = columns * columnBytes;
    long periodBytes = period * columnBytes;
    for (long line = 0; line < segment.byteSize(); line += lineBytes) {
      for (long at = periodBytes; at < lineBytes; at += periodBytes) {
        repeat.visit(line, line + at, Math.min(periodBytes, lineBytes - at));
      }
    }
  }

  Operand copy() {
    Operand copy = new Operand(type, rows, columns, transposed, aligned);
    copy.copyFrom(this);
    return copy;
  }

  void copyFrom(Operand other) {
    segment.copyFrom(other.segment);
  }

  /** Fills the array with NaN, so that no earlier result can pass for a later one. */
  void poison() {
    segment.fill((byte) -1);
  }

  /** Whether no element is infinite, NaN or subnormal, any of which can change a CPU's speed. */
  boolean isNormal() {
    double smallest = type == ElementType.F64 ? Double.MIN_NORMAL : Float.MIN_NORMAL;
    for (int i = 0; i < rows * columns; i++) {
      if (!isNormal(load(i), smallest)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isNormal(double value, double smallest) {
    return Double.isFinite(value) && (Math.abs(value) >= smallest || value == 0);
  }
}
