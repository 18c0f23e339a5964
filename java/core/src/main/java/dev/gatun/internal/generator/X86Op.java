package dev.gatun.internal.generator;

/** The vector instructions in use, with their fields from Intel's manual, volume 2. */
enum X86Op {
  // prefix, map, opcode, W under VEX, W under EVEX, and the memory operand's size if it is fixed
  LOAD_UPS(0, 0x0F, 0x10, 0, 0, 0),
  STORE_UPS(0, 0x0F, 0x11, 0, 0, 0),
  LOAD_SS(0xF3, 0x0F, 0x10, 0, 0, 4),
  STORE_SS(0xF3, 0x0F, 0x11, 0, 0, 4),
  LOAD_SD(0xF2, 0x0F, 0x10, 0, 1, 8),
  STORE_SD(0xF2, 0x0F, 0x11, 0, 1, 8),
  MASKMOVPS(0x66, 0x38, 0x2C, 0, 0, 0),
  BROADCASTSS(0x66, 0x38, 0x18, 0, 0, 4),
  BROADCASTSD(0x66, 0x38, 0x19, 0, 1, 8),
  MOVDDUP(0xF2, 0x0F, 0x12, 0, 1, 8),
  XORPS(0, 0x0F, 0x57, 0, 0, 0),
  ADDPS(0, 0x0F, 0x58, 0, 0, 0),
  ADDPD(0x66, 0x0F, 0x58, 0, 1, 0),
  MULPS(0, 0x0F, 0x59, 0, 0, 0),
  MULPD(0x66, 0x0F, 0x59, 0, 1, 0),
  FMADD213PS(0x66, 0x38, 0xA8, 0, 0, 0),
  FMADD213PD(0x66, 0x38, 0xA8, 1, 1, 0),
  FMADD231PS(0x66, 0x38, 0xB8, 0, 0, 0),
  FMADD231PD(0x66, 0x38, 0xB8, 1, 1, 0),
  UNPCKLPS(0, 0x0F, 0x14, 0, 0, 0),
  UNPCKHPS(0, 0x0F, 0x15, 0, 0, 0),
  UNPCKLPD(0x66, 0x0F, 0x14, 0, 1, 0),
  UNPCKHPD(0x66, 0x0F, 0x15, 0, 1, 0),
  INSERTF128(0x66, 0x3A, 0x18, 0, 0, 16),
  EXTRACTF128(0x66, 0x3A, 0x19, 0, 0, 16),
  EXTRACTPS(0x66, 0x3A, 0x17, 0, 0, 4),
  CVTSD2SS(0xF2, 0x0F, 0x5A, 0, 1, 8),
  PMOVSXBD(0x66, 0x38, 0x21, 0, 0, 0),
  MOVQ(0x66, 0x0F, 0x6E, 1, 1, 8),
  KMOVW(0, 0x0F, 0x92, 0, 0, 2);

  final int prefixCode;
  final int mapCode;
  final int opcode;
  final int vexW;
  final int evexW;
  final int memoryBytes;

  X86Op(int prefix, int map, int opcode, int vexW, int evexW, int memoryBytes) {
    this.prefixCode =
        switch (prefix) {
          case 0x66 -> 1;
          case 0xF3 -> 2;
          case 0xF2 -> 3;
          default -> 0;
        };
    this.mapCode = map == 0x0F ? 1 : map == 0x38 ? 2 : 3;
    this.opcode = opcode;
    this.vexW = vexW;
    this.evexW = evexW;
    this.memoryBytes = memoryBytes;
  }
}
