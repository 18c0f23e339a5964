package dev.gatun.internal.generator;

import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.gatun.internal.generator.A64Encoder.Operation;
import dev.gatun.internal.generator.A64Encoder.Transfer;
import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs(OS.LINUX)
class A64EncoderTest {
  private final Listing listing = new Listing();
  private final A64Encoder a64 = new A64Encoder(listing.code);
  private final SplittableRandom random = new SplittableRandom(6);

  // The assembler chooses between the scaled and the unscaled form by itself.
  @Test
  void transfers() {
    int[] offsets = {0, 4, 8, 12, 16, 255, 256, 264, -4, -256, 16380, 32760, 65520};
    for (Transfer transfer : Transfer.values()) {
      for (int base = 0; base < 32; base++) {
        for (int offset : offsets) {
          if (transfer.reaches(offset)) {
            transfer(transfer, base, offset);
          }
        }
      }
    }
    listing.assertSameAs(Assembler.A64);
  }

  @Test
  void vectorInstructions() {
    for (int i = 0; i < 200; i++) {
      int first = random.nextInt(32);
      int second = random.nextInt(32);
      int third = random.nextInt(32);
      boolean isDouble = random.nextBoolean();
      String all = isDouble ? "2d" : "4s";
      for (Operation operation : Operation.values()) {
        a64.operate(operation, isDouble ? 8 : 4, first, second, third);
        boolean byLane = operation == Operation.FMLA || operation == Operation.FMUL;
        String last = byLane ? all.charAt(1) + "[0]" : all;
        String name = operation.name().toLowerCase(Locale.ROOT);
        listing.is("%s v%d.%s, v%d.%s, v%d.%s", name, first, all, second, all, third, last);
      }
      a64.zero(first);
      listing.is("movi v%d.2d, #0", first);
      a64.moveVector(first, second);
      listing.is("mov v%d.16b, v%d.16b", first, second);
      a64.roundToFloat(first, second);
      listing.is("fcvt s%d, d%d", first, second);
      a64.transferThirdFloat(isDouble, first, second);
      listing.is("%s {v%d.s}[2], [%s]", isDouble ? "ld1" : "st1", first, pointer(second));
    }
    listing.assertSameAs(Assembler.A64);
  }

  @Test
  void integerInstructions() {
    listing.is("1:");
    for (int i = 0; i < 200; i++) {
      int first = random.nextInt(31);
      int second = random.nextInt(31);
      int third = random.nextInt(31);
      long value = (long) random.nextInt(1, 4096) << (i % 2 * 12);
      a64.addImmediate(first + 1, second + 1, i % 4 < 2 ? value : -value);
      String mnemonic = i % 4 < 2 ? "add" : "sub";
      listing.is("%s %s, %s, #%d", mnemonic, pointer(first + 1), pointer(second + 1), value);
      a64.add(first, second, third, i % 4);
      listing.is("add x%d, x%d, x%d, lsl #%d", first, second, third, i % 4);
      a64.subtract(first, second, third);
      listing.is("sub x%d, x%d, x%d", first, second, third);
      a64.moveImmediate(first, 0xFFFF - i);
      listing.is("movz x%d, #%d", first, 0xFFFF - i);
      a64.moveImmediate(first, 0x7FFF_0000 + i);
      listing.is("movz x%d, #%d; movk x%1$d, #0x7FFF, lsl #16", first, i);
      a64.decrement(first);
      listing.is("subs x%d, x%1$d, #1", first);
      a64.compare(first, second);
      listing.is("cmp x%d, x%d", first, second);
      a64.jumpIfNotEqual(0);
      listing.is("b.ne 1b");
    }
    a64.ret();
    listing.is("ret");
    listing.assertSameAs(Assembler.A64);
  }

  @Test
  void aValueThatDoesNotFitIsRefused() {
    for (int offset : new int[] {-257, 264, 65536}) {
      assertThrows(
          IllegalArgumentException.class, () -> a64.transfer(Transfer.LOAD_Q, 0, 0, offset));
    }
    assertThrows(IllegalArgumentException.class, () -> a64.addImmediate(0, 0, 4097));
    assertThrows(IllegalArgumentException.class, () -> a64.addImmediate(0, 0, 1 << 24));
    assertThrows(IllegalArgumentException.class, () -> a64.moveImmediate(0, -1));
    assertThrows(IllegalArgumentException.class, () -> a64.jumpIfNotEqual(-(1 << 21)));
  }

  private void transfer(Transfer transfer, int base, int offset) {
    int cache = 1 + base % 2;
    int register =
        transfer == Transfer.PREFETCH ? A64Encoder.prefetchTo(cache) : random.nextInt(31);
    a64.transfer(transfer, register, base, offset);
    String name = transfer.name().toLowerCase(Locale.ROOT);
    String start = (name.startsWith("load") ? "ldr " : "str ") + name.charAt(name.length() - 1);
    String prefetch =
        (offset >= 0 && offset % 8 == 0 ? "prfm" : "prfum") + " pldl" + cache + "keep";
    String instruction = transfer == Transfer.PREFETCH ? prefetch : start + register;
    listing.is("%s, [%s, #%d]", instruction, pointer(base), offset);
  }

  private static String pointer(int register) {
    return register == A64Encoder.SP ? "sp" : "x" + register;
  }
}
