package dev.gatun.internal.generator;

/**
 * A pointer register that walks over one operand. Its place in the operand is known while the code
 * is written, so it is moved only by loops, and an access adds the rest as an offset.
 */
final class Walker {
  /** The three indices of a product. An operand has stride 0 along the one that it lacks. */
  enum Axis {
    ROW,
    COLUMN,
    DEPTH
  }

  final int register;
  private final long rowBytes;
  private final long columnBytes;
  private final long depthBytes;
  private long place;

  /** The register starts at the operand's first element. */
  Walker(int register, long rowBytes, long columnBytes, long depthBytes) {
    this.register = register;
    this.rowBytes = rowBytes;
    this.columnBytes = columnBytes;
    this.depthBytes = depthBytes;
  }

  /** Returns a walker for another register, which is at the same place of a like operand. */
  Walker twin(int otherRegister) {
    Walker twin = new Walker(otherRegister, rowBytes, columnBytes, depthBytes);
    twin.place = place;
    return twin;
  }

  long stride(Axis axis) {
    return axis == Axis.ROW ? rowBytes : axis == Axis.COLUMN ? columnBytes : depthBytes;
  }

  /** The distance in bytes from the register to an element. */
  long offsetOf(int row, int column, int depth) {
    return row * rowBytes + column * columnBytes + depth * depthBytes - place;
  }

  long place() {
    return place;
  }

  void move(VectorMachine machine, long bytes) {
    machine.offset(register, register, bytes);
    place += bytes;
  }

  /** Accounts for the moves of a loop's later turns. */
  void wasMoved(long bytes) {
    place += bytes;
  }
}
