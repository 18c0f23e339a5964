package dev.gatun.internal;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;

/**
 * A safepoint poll that the JIT cannot remove.
 *
 * <p>C2 takes every call for a poll, and drops the poll of a counted loop that has one. But a
 * critical downcall does not poll, so a caller's loop of small products would stop the collector
 * until it ended. A compiled method does poll when it returns, and a call through a handle that is
 * not a constant is never inlined.
 */
public final class Safepoint {
  @SuppressWarnings("FieldCanBeFinal") // a final one would be inlined
  private static MethodHandle opaque = MethodHandles.identity(int.class);

  private Safepoint() {}

  /** Polls once {@code value} has been computed, and returns it. */
  public static int pollAfter(int value) {
    try {
      return (int) opaque.invokeExact(value);
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    }
  }
}
