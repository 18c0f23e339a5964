package dev.gatun.internal.generator;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.gatun.internal.KernelSet;
import dev.gatun.internal.Platform;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Calls generated code by its target's convention, and checks the registers that it must keep. */
@SuppressWarnings("restricted")
final class WatchedCall {
  private static final MethodHandle CALL =
      Linker.nativeLinker().downcallHandle(FunctionDescriptor.ofVoid(JAVA_LONG, ADDRESS, ADDRESS));

  private final CodePages pages = new CodePages(Platform.current());
  private final SplittableRandom random = new SplittableRandom(1);
  private final Target target;
  private final MemorySegment watcher;

  WatchedCall(Target target) throws CodePages.RefusedException {
    this.target = target;
    byte[] code =
        target.set() == KernelSet.NEON
            ? Assembler.A64.assemble(forArm())
            : Assembler.X86.assemble(forX86(target.isWindows()));
    watcher = MemorySegment.ofAddress(pages.map(pages.roundUp(code.length), code, 0));
  }

  void run(Recipe recipe, long[] integers, double alpha, double beta) throws Throwable {
    byte[] code = target.write(recipe);
    long bytes = pages.roundUp(code.length);
    long address = pages.map(bytes, code, 0);
    // Windows gives each argument its place in one list. The others have two lists.
    long[] arguments = Arrays.copyOf(integers, 8);
    int scalars = target.isWindows() ? integers.length : 6;
    arguments[scalars] = Double.doubleToLongBits(alpha);
    arguments[scalars + 1] = Double.doubleToLongBits(beta);
    long[] kept = random.longs(32).toArray();
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment registers = arena.allocateFrom(JAVA_LONG, kept);
      MemorySegment list = arena.allocateFrom(JAVA_LONG, arguments);
      CALL.invokeExact(watcher, address, list, registers);
      assertArrayEquals(kept, registers.toArray(JAVA_LONG), "registers after " + recipe.name());
    } finally {
      pages.unmap(address, bytes);
    }
  }

  private static String forX86(boolean isWindows) {
    List<String> own = List.of("rbx", "rbp", "r12", "r13", "r14", "r15");
    List<String> kept = new ArrayList<>(own);
    List<String> arguments = List.of("rdi", "rsi", "rdx", "rcx", "r8", "r9");
    StringBuilder text = new StringBuilder();
    own.forEach(register -> text.append("push " + register + "\n"));
    text.append("push rdx; mov rax, rdi; mov r10, rsi; mov r11, rdx\n");
    for (int i = 7; i >= 0; i--) {
      text.append("push qword ptr [r10 + " + 8 * i + "]\n");
    }
    if (isWindows) {
      kept.addAll(List.of("rdi", "rsi"));
      IntStream.range(6, 16).forEach(i -> kept.add("xmm" + i));
      arguments = List.of("rcx", "rdx", "r8", "r9");
      text.append("vmovsd xmm2, [r10 + 16]; vmovsd xmm3, [r10 + 24]\n");
    } else {
      text.append("vmovsd xmm0, [r10 + 48]; vmovsd xmm1, [r10 + 56]\n");
    }
    text.append(each(arguments, "%1$s %2$s, [r10 + %3$d]"));
    text.append(each(kept, "%1$s %2$s, [r11 + %3$d]"));
    text.append("call rax; add rsp, 64; pop r11\n");
    text.append(each(kept, "%1$s [r11 + %3$d], %2$s"));
    own.reversed().forEach(register -> text.append("pop " + register + "\n"));
    return text + "ret";
  }

  private static String forArm() {
    List<String> kept = new ArrayList<>();
    IntStream.range(18, 30).forEach(i -> kept.add("x" + i));
    IntStream.range(8, 16).forEach(i -> kept.add("d" + i));
    List<String> arguments = List.of("x0", "x1", "x2", "x3", "x4", "x5", "d0", "d1");
    return "sub sp, sp, #176; stp x2, x30, [sp, #160]; mov x9, x0; mov x10, x1\n"
        + each(kept, "str %2$s, [sp, #%3$d]")
        + each(kept, "ldr %2$s, [x2, #%3$d]")
        + each(arguments, "ldr %2$s, [x10, #%3$d]")
        + "blr x9; ldp x2, x30, [sp, #160]\n"
        + each(kept, "str %2$s, [x2, #%3$d]")
        + each(kept, "ldr %2$s, [sp, #%3$d]")
        + "add sp, sp, #176; ret";
  }

  /** The format takes x86's move for the register, the register, and its place in a list. */
  private static String each(List<String> registers, String format) {
    StringBuilder text = new StringBuilder();
    int place = 0;
    for (String register : registers) {
      boolean isVector = register.startsWith("xmm");
      text.append(format.formatted(isVector ? "vmovups" : "mov", register, place)).append('\n');
      place += isVector ? 16 : 8;
    }
    return text.toString();
  }
}
