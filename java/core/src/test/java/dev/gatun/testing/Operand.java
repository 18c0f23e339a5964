package dev.gatun.testing;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import dev.gatun.BandMatrix;
import dev.gatun.Complex;
import dev.gatun.DType;
import dev.gatun.Matrix;
import dev.gatun.Triangle;
import dev.gatun.Vector;
import java.lang.foreign.MemorySegment;
import java.util.random.RandomGenerator;

/**
 * One argument of a {@link Trial}, in a layout drawn at random. It finds its elements by its own
 * arithmetic, and makes a view only for the call, so a test can spoil its fields before then.
 */
public final class Operand {
  /** The storage. */
  public enum Kind {
    VECTOR,
    MATRIX,
    BAND,
    FULL_TRIANGLE,
    BAND_TRIANGLE,
    PACKED_TRIANGLE;

    public boolean isTriangle() {
      return compareTo(FULL_TRIANGLE) >= 0;
    }
  }

  /** Something to do with each stored element. */
  interface Visit {
    void at(int row, int column);
  }

  private static final long[] VECTOR_STRIDES = {1, 1, 1, 1, -1, 2, -3, 0};

  public final String name;
  public final boolean isOutput;
  public Kind kind;
  public DType type;
  public int rows;
  public int columns;
  public MemorySegment memory;
  public long offset;
  public long rowStride = 1;
  public long columnStride = 1;
  public boolean conjugated;
  public boolean unit;
  public boolean isNull;

  private final boolean upper;
  private final boolean byRows;
  private final boolean sparse;
  private int below;
  private int above;
  private long leadingDimension;
  private long storageOffset;
  private long storageLength;
  private final MemorySegment original;
  private MemorySegment before;

  /** Every bit of the memory is set, so each element is a NaN. */
  Operand(
      String name,
      boolean isOutput,
      Kind kind,
      DType type,
      int rows,
      int columns,
      int bandwidth,
      Room room,
      RandomGenerator random) {
    this.name = name;
    this.isOutput = isOutput;
    this.kind = kind;
    this.type = type;
    this.rows = rows;
    this.columns = columns;
    this.upper = random.nextBoolean();
    this.byRows = random.nextBoolean();
    this.sparse = room.spread() != 0;
    boolean band = kind == Kind.BAND || kind == Kind.BAND_TRIANGLE;
    below = kind.isTriangle() && upper ? 0 : band ? random.nextInt(bandwidth + 1) : rows;
    above = kind.isTriangle() && !upper ? 0 : band ? bandwidth : columns;
    if (band) {
      layOutBand(room.spread(), random);
    } else if (kind == Kind.PACKED_TRIANGLE) {
      storageLength = (long) rows * (rows + 1) / 2;
    } else {
      layOutRectangle(room.spread(), random);
    }
    storageOffset = room.margin();
    offset += storageOffset;
    memory = room.allocate(type, storageLength + 2 * storageOffset);
    original = memory;
    if (!sparse) {
      memory.fill((byte) -1);
    }
  }

  public Vector vector() {
    if (conjugated && !isNull) {
      return matrix().column(0);
    }
    return isNull ? null : Vector.strided(memory, type, offset, rows, rowStride);
  }

  public Matrix matrix() {
    Matrix matrix = Matrix.strided(memory, type, offset, rows, columns, rowStride, columnStride);
    return isNull ? null : conjugated ? matrix.transposed().adjoint() : matrix;
  }

  public BandMatrix band() {
    BandMatrix band =
        byRows
            ? BandMatrix.rowMajor(storage(), rows, columns, below, above, leadingDimension)
            : BandMatrix.columnMajor(storage(), rows, columns, below, above, leadingDimension);
    return isNull ? null : conjugated ? band.transposed().adjoint() : band;
  }

  public Triangle triangle() {
    if (isNull) {
      return null;
    }
    Triangle triangle =
        switch (kind) {
          case BAND_TRIANGLE -> upper ? band().upper() : band().lower();
          case PACKED_TRIANGLE -> packed();
          default -> upper ? matrix().upper() : matrix().transposed().upper().transposed();
        };
    return unit ? triangle.unitDiagonal() : triangle;
  }

  /** Makes a full triangle one of the other kinds, in the same memory, with no care for values. */
  public void storeAs(Kind compact) {
    kind = compact;
    below = 0;
    above = 0;
    leadingDimension = 1;
  }

  /** Returns the stored elements, with zeros for the others and ones on a unit diagonal. */
  Values values() {
    return Values.banded(
        rows,
        columns,
        Math.max(below, above),
        (i, j) -> stores(i, j) ? get(i, j) : new Complex(unit && i == j ? 1 : 0, 0));
  }

  /** Returns the symmetric or Hermitian matrix of which this is a triangle. */
  Values whole(boolean hermitian) {
    return Values.banded(
        rows,
        columns,
        Math.max(below, above),
        (i, j) -> {
          Complex z = stores(i, j) ? get(i, j) : stores(j, i) ? get(j, i) : new Complex(0, 0);
          if (!hermitian || (i != j && stores(i, j))) {
            return z;
          }
          return i == j ? new Complex(z.real(), 0) : Values.conjugate(z);
        });
  }

  void fill(Values.Source source) {
    forEachStored((i, j) -> set(i, j, source.at(i, j)));
  }

  Complex get(int row, int column) {
    long at = byteOffset(row, column);
    double imaginary = type.isComplex() ? part(at + type.byteSize() / 2) : 0;
    return new Complex(part(at), conjugated ? -imaginary : imaginary);
  }

  void set(int row, int column, Complex value) {
    long at = byteOffset(row, column);
    setPart(at, value.real());
    if (type.isComplex()) {
      setPart(at + type.byteSize() / 2, conjugated ? -value.imaginary() : value.imaginary());
    }
  }

  void remember() {
    before = sparse ? null : MemorySegment.ofArray(memory.toArray(JAVA_BYTE));
  }

  void restore() {
    memory.copyFrom(before);
  }

  public void assertUnchanged(String what) {
    if (!sparse) {
      assertEquals(
          -1, before.mismatch(original), what + ": first byte of " + name + " that changed");
    }
  }

  /** Checks the stored elements exactly, and that no other byte has changed. */
  void assertHolds(Values expected, String what) {
    forEachStored(
        (i, j) -> {
          Complex wanted = expected.at(i, j);
          Complex found = get(i, j);
          if (wanted.real() != found.real() || wanted.imaginary() != found.imaginary()) {
            fail(what + ": " + name + "(" + i + ", " + j + ") is " + found + ", not " + wanted);
          }
          if (!sparse) {
            long at = byteOffset(i, j);
            MemorySegment.copy(memory, at, before, at, type.byteSize());
          }
        });
    assertUnchanged(what);
  }

  @Override
  public String toString() {
    Object view =
        switch (kind) {
          case VECTOR -> vector();
          case MATRIX -> matrix();
          case BAND -> band();
          default -> triangle();
        };
    return name + " = " + view;
  }

  private void layOutRectangle(long spread, RandomGenerator random) {
    // A triangle must keep its diagonal apart from the rest.
    int unusable = isOutput || kind.isTriangle() ? 1 : 0;
    if (kind == Kind.VECTOR) {
      rowStride = VECTOR_STRIDES[random.nextInt(VECTOR_STRIDES.length - unusable)];
    } else {
      Layout layout = Layout.values()[random.nextInt(Layout.values().length - unusable)];
      long[] strides = layout.strides(rows, columns, random);
      rowStride = strides[0];
      columnStride = strides[1];
    }
    if (kind == Kind.VECTOR || Math.abs(rowStride) > Math.abs(columnStride)) {
      rowStride += Long.signum(rowStride) * spread;
    } else {
      columnStride += Long.signum(columnStride) * spread;
    }
    if (rows > 0 && columns > 0) {
      long down = (rows - 1) * rowStride;
      long across = (columns - 1) * columnStride;
      offset = -Math.min(down, 0) - Math.min(across, 0);
      storageLength = Math.abs(down) + Math.abs(across) + 1;
    }
  }

  private void layOutBand(long spread, RandomGenerator random) {
    leadingDimension = below + above + 1 + random.nextInt(3) + spread;
    rowStride = byRows ? leadingDimension - 1 : 1;
    columnStride = byRows ? 1 : leadingDimension - 1;
    offset = byRows ? below : above;
    forEachStored((i, j) -> storageLength = Math.max(storageLength, place(i, j) + 1));
  }

  private Vector storage() {
    return Vector.strided(memory, type, storageOffset, storageLength, 1);
  }

  private Triangle packed() {
    Triangle byColumns =
        upper == byRows
            ? Triangle.packedLower(storage(), rows)
            : Triangle.packedUpper(storage(), rows);
    Triangle triangle = byRows ? byColumns.transposed() : byColumns;
    return conjugated ? triangle.transposed().adjoint() : triangle;
  }

  private boolean stores(int row, int column) {
    return row - column <= below && column - row <= above && !(unit && row == column);
  }

  private void forEachStored(Visit visit) {
    for (int i = 0; i < rows; i++) {
      for (int j = Math.max(0, i - below); j < Math.min(columns, i + above + 1); j++) {
        if (stores(i, j)) {
          visit.at(i, j);
        }
      }
    }
  }

  private long place(long row, long column) {
    if (kind != Kind.PACKED_TRIANGLE) {
      return offset + row * rowStride + column * columnStride;
    }
    // The formulas of the reference BLAS, on the transpose if the rows are packed.
    long i = byRows ? column : row;
    long j = byRows ? row : column;
    return offset + i + (upper != byRows ? j * (j + 1) / 2 : j * (2L * rows - j - 1) / 2);
  }

  public long byteOffset(int row, int column) {
    return place(row, column) * type.byteSize();
  }

  private double part(long at) {
    return Storage.isSingle(type)
        ? memory.get(JAVA_FLOAT_UNALIGNED, at)
        : memory.get(JAVA_DOUBLE_UNALIGNED, at);
  }

  private void setPart(long at, double value) {
    if (Storage.isSingle(type)) {
      memory.set(JAVA_FLOAT_UNALIGNED, at, (float) value);
    } else {
      memory.set(JAVA_DOUBLE_UNALIGNED, at, value);
    }
  }
}
