package dev.gatun.cli.system;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;

/** The POSIX functions that Java has no equal of. */
public final class Libc {
  private static final int STDERR = 2;

  private Libc() {}

  /** Sets a variable for the native libraries that are loaded from now on. */
  public static void setenv(String name, String value) {
    try (Arena arena = Arena.ofConfined()) {
      Downcall setenv = function("setenv", JAVA_INT, ADDRESS, ADDRESS, JAVA_INT);
      if ((int) setenv.call(arena.allocateFrom(name), arena.allocateFrom(value), 1) != 0) {
        throw new CommandException("cannot set " + name);
      }
    }
  }

  /** Hides a variable from the native libraries that are loaded from now on. */
  public static void unsetenv(String name) {
    try (Arena arena = Arena.ofConfined()) {
      if ((int) function("unsetenv", JAVA_INT, ADDRESS).call(arena.allocateFrom(name)) != 0) {
        throw new CommandException("cannot unset " + name);
      }
    }
  }

  static boolean stderrIsTerminal() {
    return (int) function("isatty", JAVA_INT, JAVA_INT).call(STDERR) == 1;
  }

  static Downcall function(String name, MemoryLayout result, MemoryLayout... parameters) {
    return new Downcall(
        Linker.nativeLinker()
            .defaultLookup()
            .find(name)
            .orElseThrow(
                () -> new CommandException("the benchmark needs the POSIX function " + name)),
        FunctionDescriptor.of(result, parameters));
  }
}
