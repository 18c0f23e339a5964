package dev.gatun.testing;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs a program that a test needs, and fails if it is missing. */
public final class Tool {
  private Tool() {}

  /** Returns what it printed. Fails with that unless its status is 0. */
  public static String run(Object... command) {
    ProcessBuilder builder = new ProcessBuilder(Stream.of(command).map(String::valueOf).toList());
    Process process =
        assertDoesNotThrow(
            () -> builder.redirectErrorStream(true).start(), "this test needs " + command[0]);
    String printed = process.inputReader().lines().collect(Collectors.joining("\n"));
    assertEquals(0, assertDoesNotThrow(() -> process.waitFor()), printed);
    return printed;
  }
}
