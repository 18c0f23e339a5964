package dev.gatun.internal.generator;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.gatun.testing.Build;
import dev.gatun.testing.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A program for the bare machine of the native tests, which runs kernels and compares. */
final class BootImage {
  private final Path folder;
  private final StringBuilder text = new StringBuilder();
  private final StringBuilder data = new StringBuilder();
  private int labels;

  BootImage(Path folder) {
    this.folder = folder;
  }

  void add(byte[] code, Example example) throws IOException {
    List<String> places = new ArrayList<>();
    for (Example.Operand operand : example.operands) {
      places.add(include(operand.memory().toArray(JAVA_BYTE)));
    }
    String table = include(new byte[0]);
    for (int i = 0; i < 3 * (example.entries + Example.HINT_ENTRIES); i++) {
      data.append(".quad " + places.get(i % 3) + " + " + example.pointer(i / 3, i % 3) + "\n");
    }
    text.append("lea rdi, " + table + "; mov esi, " + example.entries + "\n");
    if (example.kind == Kind.SINGLE) {
      text.append("mov rsi, [rdi + 8]; mov rdx, [rdi + 16]; mov rdi, [rdi]\n");
      text.append("xor ecx, ecx; xor r8d, r8d; xor r9d, r9d\n");
    }
    text.append("movabs rax, " + Double.doubleToLongBits(example.alpha) + "; vmovq xmm0, rax\n");
    text.append("movabs rax, " + Double.doubleToLongBits(example.beta) + "; vmovq xmm1, rax\n");
    text.append("call " + include(code) + "\n");
    byte[] expected = example.expected.memory().toArray(JAVA_BYTE);
    text.append("lea rsi, " + places.get(2) + "; lea rdi, " + include(expected) + "\n");
    text.append("mov ecx, " + expected.length + "; repe cmpsb\n");
    text.append("lea rsi, " + include((example.name() + " is wrong\n\0").getBytes(US_ASCII)));
    text.append("; jne finish\n");
  }

  Path link() throws IOException {
    String program =
        """
          .intel_syntax noprefix
          .globl bare_main, bare_exception
          bare_main: sub rsp, 8
          %s
            lea rsi, passed
          finish: mov dx, 0xE9; call print
            lea rsi, shutdown; mov dx, 0x8900; call print
          bare_exception: hlt
          print: lodsb; test al, al; jz 1f; out dx, al; jmp print
          1: ret
          .data
          passed: .asciz "\\nPASSED\\n"
          shutdown: .asciz "Shutdown"
          %s
          """
            .formatted(text, data);
    Path bare = Build.root().resolve("native/tests/bare");
    Path source = Files.writeString(folder.resolve("program.s"), program);
    Path image = folder.resolve("image");
    String layout = "-Wl,--build-id=none,-T," + bare.resolve("image.ld");
    Tool.run("cc", "-nostdlib", "-static", layout, "-o", image, bare.resolve("boot.S"), source);
    Tool.run("objcopy", "-O", "binary", image);
    return image;
  }

  private String include(byte[] bytes) throws IOException {
    String label = "bytes" + labels++;
    Path file = Files.write(folder.resolve(label), bytes);
    data.append(label + ":" + (bytes.length == 0 ? "" : " .incbin \"" + file + "\"") + "\n");
    return label;
  }
}
