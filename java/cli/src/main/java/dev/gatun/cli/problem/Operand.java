package dev.gatun.cli.problem;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.function.DoubleSupplier;

/**
 * A matrix or a vector in a column-major heap array. Rows, columns and indices are those that the
 * routine sees: the array of a transposed operand holds their transpose.
 */
public final class Operand implements Entries {
  private final ElementType type;
  private final int rows;
  private final int columns;
  private final boolean transposed;
  private final double[] doubles;
  private final float[] floats;

  Operand(ElementType type, int rows, int columns, boolean transposed) {
    this.type = type;
    this.rows = rows;
    this.columns = columns;
    this.transposed = transposed;
    doubles = new double[type == ElementType.F64 ? rows * columns : 0];
    floats = new float[type == ElementType.F32 ? rows * columns : 0];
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

  /** Returns the array itself, which is empty unless the type is F64. */
  public double[] doubles() {
    return doubles;
  }

  /** Returns the array itself, which is empty unless the type is F32. */
  public float[] floats() {
    return floats;
  }

  /** Returns the array of the operand's type. */
  public Object array() {
    return type == ElementType.F64 ? doubles : floats;
  }

  public MemorySegment segment() {
    return type == ElementType.F64 ? MemorySegment.ofArray(doubles) : MemorySegment.ofArray(floats);
  }

  @Override
  public double get(int row, int column) {
    int index = row * rowStride() + column * columnStride();
    return type == ElementType.F64 ? doubles[index] : floats[index];
  }

  /** Stores an element, rounded to the type. */
  public void set(int row, int column, double value) {
    int index = row * rowStride() + column * columnStride();
    if (type == ElementType.F64) {
      doubles[index] = value;
    } else {
      floats[index] = (float) value;
    }
  }

  /** Fills the array in the order of its storage. */
  void fill(DoubleSupplier values) {
    Arrays.setAll(doubles, _ -> values.getAsDouble());
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) values.getAsDouble();
    }
  }

  Operand copy() {
    Operand copy = new Operand(type, rows, columns, transposed);
    copy.copyFrom(this);
    return copy;
  }

  void copyFrom(Operand other) {
    System.arraycopy(other.doubles, 0, doubles, 0, doubles.length);
    System.arraycopy(other.floats, 0, floats, 0, floats.length);
  }

  /** Fills the array with NaN, so that no earlier result can pass for a later one. */
  void poison() {
    Arrays.fill(doubles, Double.NaN);
    Arrays.fill(floats, Float.NaN);
  }

  /** Whether no element is infinite, NaN or subnormal, any of which can change a CPU's speed. */
  boolean isNormal() {
    for (double value : doubles) {
      if (!isNormal(value, Double.MIN_NORMAL)) {
        return false;
      }
    }
    for (float value : floats) {
      if (!isNormal(value, Float.MIN_NORMAL)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isNormal(double value, double smallest) {
    return Double.isFinite(value) && (Math.abs(value) >= smallest || value == 0);
  }
}
