package dev.gatun.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrowsExactly;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.function.Executable;

/** Checks what a user is told. */
public final class Refusals {
  private Refusals() {}

  public static void assertRefused(
      Class<? extends Throwable> type, Executable call, String... phrases) {
    assertSays(assertThrowsExactly(type, call).getMessage(), phrases);
  }

  public static void assertIllegal(Executable call, String... phrases) {
    assertRefused(IllegalArgumentException.class, call, phrases);
  }

  public static void assertOutside(Executable call, String... phrases) {
    assertRefused(IndexOutOfBoundsException.class, call, phrases);
  }

  public static void assertNullRefused(String argument, Executable call) {
    assertEquals(argument, assertThrowsExactly(NullPointerException.class, call).getMessage());
  }

  public static void assertSays(String text, String... phrases) {
    for (String phrase : phrases) {
      assertTrue(text != null && text.contains(phrase), "no \"" + phrase + "\" in: " + text);
    }
  }
}
