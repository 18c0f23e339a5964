package dev.gatun.internal.generator;

import dev.gatun.testing.Build;
import dev.gatun.testing.Tool;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** LLVM's assembler, which shares nothing with the encoders. */
enum Assembler {
  X86("x86_64", ".intel_syntax noprefix\n"),
  A64("aarch64", "");

  private final String triple;
  private final String heading;

  Assembler(String triple, String heading) {
    this.triple = triple;
    this.heading = heading;
  }

  byte[] assemble(CharSequence text) {
    try {
      Path folder = Files.createTempDirectory(Build.scratch(), "assembler");
      Path source = Files.writeString(folder.resolve("code.s"), heading + text);
      Path object = folder.resolve("code.o");
      Tool.run("llvm-mc-19", "-triple=" + triple, "-filetype=obj", "-o", object, source);
      Tool.run("llvm-objcopy-19", "-O", "binary", "--only-section=.text", object);
      return Files.readAllBytes(object);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
