package dev.gatun.cli.problem;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * A matrix in a column-major heap array. Rows, columns and indices are those that the product sees:
 * the array of a transposed operand holds their transpose.
 */
public final class Operand {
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

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  public boolean transposed() {
    return transposed;
  }

  /** Returns BLAS's letter for the transposition. */
  public String flag() {
    return transposed ? "T" : "N";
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

  public MemorySegment segment() {
    return type == ElementType.F64 ? MemorySegment.ofArray(doubles) : MemorySegment.ofArray(floats);
  }

  /** Returns an element, widened. */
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

  /** Fills the matrix with NaN, so that no earlier result can pass for a later one. */
  public void poison() {
    Arrays.fill(doubles, Double.NaN);
    Arrays.fill(floats, Float.NaN);
  }

  void randomize(RandomGenerator random) {
    Arrays.setAll(doubles, _ -> random.nextDouble(-1, 1));
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) random.nextDouble(-1, 1);
    }
  }
}
