package dev.gatun.internal.generator;

/**
 * Turns AArch64 instructions into bytes. Registers have their hardware numbers, integers have 64
 * bits, and vectors 128.
 */
final class A64Encoder {
  static final int SP = 31;

  /** An access to memory, with its form that takes an unscaled offset. */
  enum Transfer {
    LOAD_S(0xBC400000, 4),
    LOAD_D(0xFC400000, 8),
    LOAD_Q(0x3CC00000, 16),
    STORE_S(0xBC000000, 4),
    STORE_D(0xFC000000, 8),
    STORE_Q(0x3C800000, 16),
    LOAD_X(0xF8400000, 8),
    PREFETCH(0xF8800000, 8);

    private final int bits;
    private final int bytes;

    Transfer(int bits, int bytes) {
      this.bits = bits;
      this.bytes = bytes;
    }

    boolean reaches(long offset) {
      return isScaled(offset) || (offset >= -256 && offset < 256);
    }

    private boolean isScaled(long offset) {
      return offset >= 0 && (offset & (bytes - 1)) == 0 && offset < 4096L * bytes;
    }
  }

  /** An instruction on three vectors, as it is for floats. The first two take a factor's lane 0. */
  enum Operation {
    FMLA(0x4F801000),
    FMUL(0x4F809000),
    FADD(0x4E20D400),
    ZIP1(0x4E803800),
    ZIP2(0x4E807800);

    private final int bits;

    Operation(int bits) {
      this.bits = bits;
    }
  }

  private final Bytes code;

  A64Encoder(Bytes code) {
    this.code = code;
  }

  /** Returns what stands for the register in a prefetch to cache 1 or 2. */
  static int prefetchTo(int cache) {
    return (cache - 1) << 1;
  }

  void transfer(Transfer transfer, int register, int base, long offset) {
    require(transfer.reaches(offset), offset);
    int field =
        transfer.isScaled(offset)
            ? 1 << 24 | (int) (offset / transfer.bytes) << 10
            : ((int) offset & 0x1FF) << 12;
    code.put32(transfer.bits | field | base << 5 | register);
  }

  /** Loads or stores the third float of a vector. */
  void transferThirdFloat(boolean loads, int register, int base) {
    code.put32((loads ? 0x4D408000 : 0x4D008000) | base << 5 | register);
  }

  void operate(Operation operation, int elementBytes, int target, int first, int second) {
    int size = elementBytes == Double.BYTES ? 1 << 22 : 0;
    registers(operation.bits | size, target, first, second);
  }

  void zero(int target) {
    code.put32(0x6F00E400 | target);
  }

  void moveVector(int target, int source) {
    registers(0x4EA01C00, target, source, source);
  }

  void roundToFloat(int target, int source) {
    registers(0x1E624000, target, source, 0);
  }

  /** The magnitude has 12 bits, which may be shifted left by 12. Either register may be SP. */
  void addImmediate(int target, int source, long value) {
    long magnitude = Math.abs(value);
    boolean isShifted = magnitude >= 4096;
    require(!isShifted || (magnitude & ~0xFFF000L) == 0, value);
    int field = isShifted ? 1 << 22 | (int) (magnitude >> 2) : (int) magnitude << 10;
    code.put32((value < 0 ? 0xD1000000 : 0x91000000) | field | source << 5 | target);
  }

  /** {@code target = first + (second << shift)} */
  void add(int target, int first, int second, int shift) {
    registers(0x8B000000 | shift << 10, target, first, second);
  }

  void subtract(int target, int first, int second) {
    registers(0xCB000000, target, first, second);
  }

  /** The value is not negative. */
  void moveImmediate(int target, int value) {
    require(value >= 0, value);
    code.put32(0xD2800000 | (value & 0xFFFF) << 5 | target);
    if (value > 0xFFFF) {
      code.put32(0xF2A00000 | (value >> 16) << 5 | target);
    }
  }

  /** Sets the flags. */
  void decrement(int target) {
    registers(0xF1000400, target, target, 0);
  }

  void compare(int first, int second) {
    registers(0xEB000000, 31, first, second);
  }

  /** Jumps back to a place in the code. */
  void jumpIfNotEqual(int place) {
    int distance = place - code.size();
    require(distance >= -(1 << 20), distance);
    code.put32(0x54000001 | (distance >> 2 & 0x7FFFF) << 5);
  }

  void ret() {
    code.put32(0xD65F03C0);
  }

  private void registers(int bits, int target, int first, int second) {
    code.put32(bits | second << 16 | first << 5 | target);
  }

  private static void require(boolean fits, long value) {
    if (!fits) {
      throw new IllegalArgumentException(value + " does not fit in its instruction");
    }
  }
}
