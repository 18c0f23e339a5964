package dev.gatun.internal.generator;

import static dev.gatun.internal.generator.X86Encoder.UNUSED;

import dev.gatun.internal.generator.X86Encoder.Access;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs(OS.LINUX)
class X86EncoderTest {
  private static final List<String> INTEGERS =
      List.of("rax rcx rdx rbx rsp rbp rsi rdi r8 r9 r10 r11 r12 r13 r14 r15".split(" "));
  private static final List<String> HALVES =
      List.of("eax ecx edx ebx esp ebp esi edi r8d r9d r10d r11d r12d r13d r14d r15d".split(" "));

  private final Listing listing = new Listing();
  private final X86Encoder x86 = new X86Encoder(listing.code);
  private final SplittableRandom random = new SplittableRandom(6);

  // The switch has no default, so that a new instruction cannot go without a case.
  @Test
  void vectorInstructionsOfAvx2AndAvx512() {
    for (X86Op op : X86Op.values()) {
      for (int i = 0; i < 600; i++) {
        boolean isAvx512 = i % 2 == 0;
        Runnable example =
            switch (op) {
              case LOAD_UPS, STORE_UPS -> () -> move(op, isAvx512);
              case LOAD_SS, STORE_SS, LOAD_SD, STORE_SD -> () -> moveOne(op, isAvx512);
              case BROADCASTSS, BROADCASTSD, MOVDDUP -> () -> broadcast(op, isAvx512);
              case XORPS, ADDPS, ADDPD, MULPS, MULPD, UNPCKLPS, UNPCKHPS, UNPCKLPD, UNPCKHPD ->
                  () -> arithmetic(op, isAvx512);
              case FMADD213PS, FMADD213PD, FMADD231PS, FMADD231PD -> () -> arithmetic(op, isAvx512);
              case INSERTF128 -> () -> insert(isAvx512);
              case MASKMOVPS, EXTRACTF128, EXTRACTPS, CVTSD2SS, PMOVSXBD, MOVQ, KMOVW ->
                  () -> onlyUnderVex(op);
            };
        example.run();
      }
    }
    x86.vzeroupper();
    listing.is("vzeroupper");
    listing.assertSameAs(Assembler.X86);
  }

  @Test
  void integerInstructions() {
    for (int first = 0; first < 16; first++) {
      for (int second = 0; second < 16; second++) {
        withTwo(first, second);
      }
      withOne(first);
    }
    for (int distance : new int[] {0, 1, 125, 126, 127, 128, 5000}) {
      int place = listing.code.size();
      listing.is("1:");
      for (int i = 0; i < distance; i++) {
        x86.ret();
        listing.is("ret");
      }
      x86.jumpIfNotEqual(place);
      listing.is("jne 1b");
    }
    listing.assertSameAs(Assembler.X86);
  }

  private void withOne(int register) {
    String name = INTEGERS.get(register);
    x86.moveImmediate(register, 0xFFFF_FFFFL);
    listing.is("mov %s, 0xFFFFFFFF", HALVES.get(register));
    x86.moveImmediate(register, 0x12_3456_789AL);
    listing.is("movabs %s, 0x123456789A", name);
    x86.and(register, (byte) -64);
    listing.is("and %s, -64", name);
    x86.decrement(register);
    listing.is("dec %s", name);
    x86.push(register);
    listing.is("push %s", name);
    x86.pop(register);
    listing.is("pop %s", name);
  }

  private void withTwo(int first, int second) {
    String one = INTEGERS.get(first);
    String other = INTEGERS.get(second);
    x86.move(first, second);
    listing.is("mov %s, %s", one, other);
    x86.compare(first, second);
    listing.is("cmp %s, %s", one, other);
    for (int offset : new int[] {0, 127, 128, -128, -129, 1 << 30}) {
      x86.load(first, second, offset);
      listing.is("mov %s, %s", one, address(second, offset));
      x86.lea(first, second, offset);
      listing.is("lea %s, %s", one, address(second, offset));
      x86.prefetch(second, offset, 1 + first % 2);
      listing.is("prefetcht%d %s", first % 2, address(second, offset));
    }
    for (int index = 0; index < 16; index++) {
      int shift = random.nextInt(4);
      if (index != X86Encoder.RSP) {
        x86.leaIndexed(first, second, index, shift);
        listing.is("lea %s, [%s + %d*%s]", one, other, 1 << shift, INTEGERS.get(index));
      }
    }
  }

  private void move(X86Op op, boolean isAvx512) {
    int width = width(isAvx512);
    int register = register(isAvx512);
    boolean masked = isAvx512 && random.nextBoolean();
    if (op == X86Op.LOAD_UPS) {
      String from = memory(op, width, register, UNUSED, masked ? Access.MASKED_LOAD : Access.PLAIN);
      listing.is("vmovups %s%s, %s", name(width, register), masked ? " {k1}{z}" : "", from);
    } else {
      String to = memory(op, width, register, UNUSED, masked ? Access.MASKED_STORE : Access.PLAIN);
      listing.is("vmovups %s%s, %s", to, masked ? " {k1}" : "", name(width, register));
    }
  }

  private void moveOne(X86Op op, boolean isAvx512) {
    int register = register(isAvx512);
    String place = memory(op, 16, register, UNUSED, Access.PLAIN);
    String format = op.name().startsWith("LOAD") ? "vmov%s %s, %s" : "vmov%s %3$s, %2$s";
    listing.is(format, op.name().endsWith("SS") ? "ss" : "sd", name(16, register), place);
  }

  private void broadcast(X86Op op, boolean isAvx512) {
    int least = op == X86Op.BROADCASTSD ? 32 : 16;
    int width = op == X86Op.MOVDDUP ? 16 : Math.max(least, width(isAvx512));
    int register = register(isAvx512);
    String from = memory(op, width, register, UNUSED, Access.PLAIN);
    listing.is("%s %s, %s", mnemonic(op), name(width, register), from);
  }

  private void arithmetic(X86Op op, boolean isAvx512) {
    int width = width(isAvx512);
    int first = register(isAvx512);
    int second = register(isAvx512);
    String start = mnemonic(op) + " " + name(width, first) + ", " + name(width, second);
    if (isAvx512 && random.nextBoolean()) {
      boolean ofDoubles = op.name().endsWith("D");
      String from = memory(op, width, first, second, Access.BROADCAST);
      listing.is("%s, %s{1to%d}", start, from, width / (ofDoubles ? 8 : 4));
      return;
    }
    int third = register(isAvx512);
    x86.vector(op, width, first, second, third);
    // Unless it is told to keep the long prefix, LLVM exchanges operands to get the short one.
    boolean isLongVex = width < 64 && Math.max(first, second) < 16 && third / 8 == 1;
    listing.is("%s%s, %s", isLongVex ? "{vex3} " : "", start, name(width, third));
  }

  private void insert(boolean isAvx512) {
    int width = Math.max(32, width(isAvx512));
    int register = register(isAvx512);
    int group = random.nextInt(width / 16);
    String from = memory(X86Op.INSERTF128, width, register, register, Access.PLAIN);
    x86.immediate(group);
    String mnemonic = width == 64 || register >= 16 ? "vinsertf32x4" : "vinsertf128";
    listing.is("%s %2$s, %2$s, %3$s, %4$d", mnemonic, name(width, register), from, group);
  }

  private void onlyUnderVex(X86Op op) {
    int width = width(false);
    int first = register(false);
    int second = register(false);
    String xmm = name(16, first);
    switch (op) {
      case MASKMOVPS -> {
        String from = memory(op, width, first, second, Access.PLAIN);
        listing.is("vmaskmovps %s, %s, %s", name(width, first), name(width, second), from);
      }
      case EXTRACTF128 -> {
        x86.vector(op, 32, second, UNUSED, first);
        x86.immediate(1);
        listing.is("vextractf128 %s, %s, 1", xmm, name(32, second));
      }
      case EXTRACTPS -> {
        String to = memory(op, 16, first, UNUSED, Access.PLAIN);
        x86.immediate(2);
        listing.is("vextractps %s, %s, 2", to, xmm);
      }
      case CVTSD2SS -> {
        x86.vector(op, 16, first, first, second);
        listing.is("vcvtsd2ss %1$s, %1$s, %2$s", xmm, name(16, second));
      }
      case PMOVSXBD -> {
        x86.vector(op, width, first, UNUSED, second);
        listing.is("vpmovsxbd %s, %s", name(width, first), name(16, second));
      }
      case MOVQ -> {
        x86.vector(op, 16, first, UNUSED, second);
        listing.is("vmovq %s, %s", xmm, INTEGERS.get(second));
      }
      default -> {
        x86.vector(op, 16, first % 8, UNUSED, second);
        listing.is("kmovw k%d, %s", first % 8, HALVES.get(second));
      }
    }
  }

  /**
   * Encodes it with a random address, and returns that. Offsets lie around each short form's end.
   */
  private String memory(X86Op op, int width, int first, int second, Access access) {
    int base = random.nextInt(16);
    int[] units = {0, 1, -1, 127, 128, -128, -129, 1 << 20};
    int offset = units[random.nextInt(units.length)] << random.nextInt(7);
    x86.vector(op, width, first, second, base, offset, access);
    return address(base, offset);
  }

  private int width(boolean isAvx512) {
    return 16 << random.nextInt(isAvx512 ? 3 : 2);
  }

  private int register(boolean isAvx512) {
    return random.nextInt(isAvx512 ? 32 : 16);
  }

  private static String address(int base, int offset) {
    return "[" + INTEGERS.get(base) + (offset < 0 ? "" : "+") + offset + "]";
  }

  private static String name(int width, int register) {
    return "xyz".charAt(width / 32) + "mm" + register;
  }

  private static String mnemonic(X86Op op) {
    return "v" + op.name().toLowerCase(Locale.ROOT);
  }
}
