package dev.gatun.internal;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * Safepoint polls that the JIT cannot remove.
 *
 * <p>C2 takes every call for a poll, and drops the poll of a counted loop that has one. But a
 * critical downcall does not poll, so a caller's loop of small products would stop the collector
 * until it ended.
 */
public final class Safepoint {
  private static final class Link {
    // Volatile, so that no compiler can tell where the chain ends.
    private volatile @Nullable Link next;

    Link(@Nullable Link next) {
      this.next = next;
    }
  }

  private static final class Opaque {
    @SuppressWarnings("FieldCanBeFinal") // a final one would be inlined
    private static MethodHandle identity = MethodHandles.identity(int.class);
  }

  private static final Link CHAIN = new Link(new Link(null));
  private static final Link[] CHAINS = {CHAIN, CHAIN};

  private Safepoint() {}

  public static void poll() {
    walk(CHAIN);
  }

  /** Polls once {@code value} has been computed, which the JIT cannot then leave out. */
  public static void pollOn(int value) {
    walk(CHAINS[value & 1]);
  }

  /**
   * The same, but slower, and returns the value, which the JIT then no longer knows. A compiled
   * method polls when it returns, and a call through a handle that is not a constant is never
   * inlined.
   */
  public static int pollAfter(int value) {
    try {
      return (int) Opaque.identity.invokeExact(value);
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    }
  }

  /** A loop that has no call, and might never end, keeps its poll. This one goes round twice. */
  private static void walk(Link chain) {
    Link link = chain;
    do {
      link = link.next;
    } while (link != null);
  }
}
