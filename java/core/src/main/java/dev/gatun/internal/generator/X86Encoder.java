package dev.gatun.internal.generator;

/**
 * Turns x86-64 instructions into bytes. Registers have their hardware numbers, integers have 64
 * bits, and a vector's width is in bytes. VEX is used wherever it can say the same as EVEX.
 */
final class X86Encoder {
  static final int RAX = 0;
  static final int RCX = 1;
  static final int RDX = 2;
  static final int RBX = 3;
  static final int RSP = 4;
  static final int RBP = 5;
  static final int RSI = 6;
  static final int RDI = 7;

  /** For an instruction that has no second register. */
  static final int UNUSED = 0;

  /** How a vector instruction uses memory. A masked one has k1 for its mask. */
  enum Access {
    PLAIN(0),
    MASKED_STORE(0x01),
    MASKED_LOAD(0x81),
    BROADCAST(0x10);

    private final int evexBits;

    Access(int evexBits) {
      this.evexBits = evexBits;
    }
  }

  private static final int REX = 0x40;
  private static final int REX_W = 0x48;

  private final Bytes code;

  X86Encoder(Bytes code) {
    this.code = code;
  }

  void vector(X86Op op, int width, int first, int second, int third) {
    prefixAndOpcode(op, width, first, second, third, Access.PLAIN);
    direct(first, third);
  }

  void vector(X86Op op, int width, int first, int second, int base, int offset, Access access) {
    boolean isEvex = prefixAndOpcode(op, width, first, second, base, access);
    int memoryBytes = op.memoryBytes == 0 ? width : op.memoryBytes;
    int unit = access == Access.BROADCAST ? Float.BYTES << op.evexW : memoryBytes;
    indirect(first, base, offset, isEvex ? unit : 1);
  }

  /** Ends a vector instruction that has an immediate. */
  void immediate(int value) {
    code.put8(value);
  }

  void vzeroupper() {
    code.put8(0xC5);
    code.put8(0xF8);
    code.put8(0x77);
  }

  void move(int target, int source) {
    wide(0x89, source, target);
    direct(source, target);
  }

  void moveImmediate(int target, long value) {
    boolean isWide = value >>> Integer.SIZE != 0;
    withRegisterInOpcode(0xB8, target, isWide);
    code.put32((int) value);
    if (isWide) {
      code.put32((int) (value >> Integer.SIZE));
    }
  }

  void load(int target, int base, int offset) {
    wide(0x8B, target, base);
    indirect(target, base, offset, 1);
  }

  void lea(int target, int base, int offset) {
    wide(0x8D, target, base);
    indirect(target, base, offset, 1);
  }

  /** {@code target = base + (index << shift)}. The index is not RSP. */
  void leaIndexed(int target, int base, int index, int shift) {
    code.put8(REX_W | (target >> 3) << 2 | (index >> 3) << 1 | base >> 3);
    code.put8(0x8D);
    boolean needsOffset = (base & 7) == RBP;
    code.put8((needsOffset ? 0x40 : 0) | (target & 7) << 3 | RSP);
    code.put8(shift << 6 | (index & 7) << 3 | (base & 7));
    if (needsOffset) {
      code.put8(0);
    }
  }

  void and(int target, byte value) {
    wide(0x83, 0, target);
    direct(4, target);
    code.put8(value);
  }

  void decrement(int target) {
    wide(0xFF, 0, target);
    direct(1, target);
  }

  void compare(int first, int second) {
    wide(0x39, second, first);
    direct(second, first);
  }

  /** Jumps back to a place in the code. */
  void jumpIfNotEqual(int place) {
    int shortJump = place - (code.size() + 2);
    if (shortJump >= Byte.MIN_VALUE) {
      code.put8(0x75);
      code.put8(shortJump);
    } else {
      code.put8(0x0F);
      code.put8(0x85);
      code.put32(place - (code.size() + Integer.BYTES));
    }
  }

  /** The cache is 1 or 2. */
  void prefetch(int base, int offset, int cache) {
    if (base >= 8) {
      code.put8(REX | 1);
    }
    code.put8(0x0F);
    code.put8(0x18);
    indirect(cache, base, offset, 1);
  }

  void push(int register) {
    withRegisterInOpcode(0x50, register, false);
  }

  void pop(int register) {
    withRegisterInOpcode(0x58, register, false);
  }

  void ret() {
    code.put8(0xC3);
  }

  /** Returns whether it took EVEX. Both prefixes store the high bits of registers inverted. */
  private boolean prefixAndOpcode(
      X86Op op, int width, int first, int second, int third, Access access) {
    boolean isEvex = width == 64 || (first | second | third) >= 16 || access != Access.PLAIN;
    int length = width / 32;
    int r = (~first & 8) << 4;
    int xb = (~third & 24) << 2;
    int vvvv = (~second & 15) << 3;
    if (isEvex) {
      code.put8(0x62);
      code.put8(r | xb | (~first & 16) | op.mapCode);
      code.put8(op.evexW << 7 | vvvv | 4 | op.prefixCode);
      code.put8(access.evexBits | length << 5 | (~second & 16) >> 1);
    } else if (op.mapCode == 1 && op.vexW == 0 && third < 8) {
      code.put8(0xC5);
      code.put8(r | vvvv | length << 2 | op.prefixCode);
    } else {
      code.put8(0xC4);
      code.put8(r | xb | op.mapCode);
      code.put8(op.vexW << 7 | vvvv | length << 2 | op.prefixCode);
    }
    code.put8(op.opcode);
    return isEvex;
  }

  private void wide(int opcode, int register, int other) {
    code.put8(REX_W | (register >> 3) << 2 | other >> 3);
    code.put8(opcode);
  }

  private void withRegisterInOpcode(int opcode, int register, boolean isWide) {
    if (isWide || register >= 8) {
      code.put8((isWide ? REX_W : REX) | register >> 3);
    }
    code.put8(opcode | (register & 7));
  }

  private void direct(int register, int other) {
    code.put8(0xC0 | (register & 7) << 3 | (other & 7));
  }

  /** An offset of one byte counts in {@code unit}s. */
  private void indirect(int register, int base, int offset, int unit) {
    boolean hasOffset = offset != 0 || (base & 7) == RBP;
    int units = offset >> Integer.numberOfTrailingZeros(unit);
    boolean isShort = units * unit == offset && units == (byte) units;
    int mode = !hasOffset ? 0 : isShort ? 0x40 : 0x80;
    code.put8(mode | (register & 7) << 3 | (base & 7));
    if ((base & 7) == RSP) {
      code.put8(0x24);
    }
    if (hasOffset && isShort) {
      code.put8(units);
    } else if (hasOffset) {
      code.put32(offset);
    }
  }
}
