package dev.gatun.internal;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * Counts the threads at work in jobs, so that many callers at once do not oversubscribe. A caller
 * always gets a seat, and the pool's threads get only those that are left.
 */
final class Seats {
  private static final int LIMIT = Library.settings().threads();
  private static final AtomicInteger TAKEN = new AtomicInteger();

  private Seats() {}

  /** Seats a caller, and returns how many seats are still free. */
  static int takeOne() {
    return Math.max(0, LIMIT - TAKEN.incrementAndGet());
  }

  /** Takes as many as are free, up to {@code wanted}, and returns how many. */
  static int takeFree(int wanted) {
    while (true) {
      int taken = TAKEN.get();
      int granted = Math.clamp(LIMIT - taken, 0, wanted);
      if (granted == 0 || TAKEN.compareAndSet(taken, taken + granted)) {
        return granted;
      }
    }
  }

  static void release(int count) {
    TAKEN.addAndGet(-count);
  }

  static boolean overbooked() {
    return TAKEN.get() > LIMIT;
  }
}
