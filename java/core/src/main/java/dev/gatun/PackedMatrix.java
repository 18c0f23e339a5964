package dev.gatun;

import dev.gatun.internal.Job;
import dev.gatun.internal.Library;
import dev.gatun.internal.bindings.GatunH;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Locale;

/**
 * A copy of a matrix in the order in which the kernels read it. Pack an operand once if many
 * products use it, as they do a layer's weights.
 *
 * <p>The copy is immutable and lives as long as its arena. Threads may share it if the arena
 * allows. Any layout of the output works. A left operand is fastest with a column-major output, and
 * a right operand with a row-major one.
 *
 * <p>The elements must be real. For the BLAS's packed storage of a triangle, see {@link Triangle}.
 */
public final class PackedMatrix {
  enum Side {
    LEFT,
    RIGHT
  }

  private final Side side;
  private final long rows;
  private final long columns;
  // The packed elements as one column, so that they get the checks that any operand gets.
  private final View panels;

  private PackedMatrix(Side side, Arena arena, String name, Matrix matrix) {
    View source = Operands.view(name, matrix);
    Operands.checkInput(name, source);
    if (source.type().isComplex()) {
      throw new IllegalArgumentException(
          name + " is " + source.type() + ", but only F32 and F64 matrices can be packed");
    }
    this.side = side;
    this.rows = source.rows();
    this.columns = source.columns();
    DType type = source.type();
    Segments.checkSize(type, rows, columns);
    View plain = asLeftOperand(source);
    long bytes =
        GatunH.gatun_packed_bytes(
            Library.context(), type.nativeCode(), plain.rows(), plain.columns());
    MemorySegment memory = Segments.allocate(arena, bytes);
    this.panels = Matrix.columnMajor(memory, type, bytes / type.byteSize(), 1).view();
    // Anyone can implement Arena, so what it returned is checked, and that it closed nothing.
    Operands.checkInput(name, source);
    String copyName = "the arena's memory";
    Operands.checkOutput(copyName, panels);
    Operands.checkPair(name, source, copyName, panels);
    MappedFiles.claimRoom(copyName, panels);
    copy(plain, false);
  }

  /** Packs the left operand of {@code a * b} into the arena. */
  public static PackedMatrix left(Arena arena, Matrix a) {
    return new PackedMatrix(Side.LEFT, arena, "a", a);
  }

  /** Packs the right operand of {@code a * b} into the arena. */
  public static PackedMatrix right(Arena arena, Matrix b) {
    return new PackedMatrix(Side.RIGHT, arena, "b", b);
  }

  /** Returns the type of the elements. */
  public DType type() {
    return panels.type();
  }

  /** Returns the number of rows of the matrix that was packed. */
  public long rows() {
    return rows;
  }

  /** Returns the number of columns of the matrix that was packed. */
  public long columns() {
    return columns;
  }

  /** Writes the matrix that was packed, bit for bit, to a target of the same shape and type. */
  public void unpack(Matrix target) {
    unpackTo(Operands.view("target", target));
  }

  private void unpackTo(View target) {
    String name = "the packed matrix";
    Operands.checkInput(name, panels, this);
    Operands.checkOutput("target", target);
    Operands.checkPair(name, panels, "target", target);
    if (target.rows() != rows || target.columns() != columns) {
      throw new IllegalArgumentException(
          name + " is " + rows + "x" + columns + ", but target is " + target.shape());
    }
    MappedFiles.claimRoom("target", target);
    copy(asLeftOperand(target), true);
  }

  /** Describes the matrix, without reading its elements. */
  @Override
  public String toString() {
    return "PackedMatrix[" + rows + "x" + columns + " " + type() + ", " + lowerCase(side) + "]";
  }

  View panelsAs(String name, Side wanted) {
    if (side != wanted) {
      throw new IllegalArgumentException(
          name + " must come from PackedMatrix." + lowerCase(wanted) + ", but is " + this);
    }
    Operands.checkInput(name, panels, this);
    return panels;
  }

  private View asLeftOperand(View matrix) {
    return side == Side.LEFT ? matrix : matrix.transposed();
  }

  private void copy(View plain, boolean unpack) {
    try (Job job = Job.open()) {
      GatunH.gatun_plan_pack(
          job.plan(),
          Library.context(),
          job.threads(),
          type().nativeCode(),
          unpack ? 1 : 0,
          plain.rows(),
          plain.columns(),
          plain.rowStride(),
          plain.columnStride());
      View from = unpack ? panels : plain;
      View to = unpack ? plain : panels;
      job.run(from.origin(), MemorySegment.NULL, to.origin());
    }
  }

  private static String lowerCase(Side side) {
    return side.name().toLowerCase(Locale.ROOT);
  }
}
