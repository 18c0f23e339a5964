package dev.gatun.internal;

import dev.gatun.internal.bindings.GatunH;
import java.lang.foreign.MemorySegment;

/** A plan with its operands, and the one loop that drives every operation. */
record Steps(Plan plan, MemorySegment a, MemorySegment b, MemorySegment c) {

  private static final class Lazy {
    // Never started: it stands for any thread but a confined arena's owner.
    static final Thread STRANGER = new Thread(null, null, "gatun-stranger", 0, false);

    static {
      STRANGER.setContextClassLoader(null);
    }
  }

  void runTask(long task, MemorySegment blocks) {
    // Off-heap operands need no critical call, so even a page fault on a file stalls no one.
    boolean offHeap = a.isNative() && b.isNative() && c.isNative();
    long cursor = 0;
    do {
      cursor =
          offHeap
              ? GatunH.gatun_step(plan.memory(), task, cursor, blocks, a, b, c)
              : CriticalCalls.step(plan.memory(), task, cursor, blocks, a, b, c);
    } while (cursor != 0);
  }

  /**
   * Returns the same steps for other threads. A confined segment becomes a bare address, which is
   * safe for as long as its owner, who alone can close it, stays in the call. A shared one stays as
   * it is: each step holds it open, and the first after a close throws.
   */
  Steps forHelpers() {
    return new Steps(plan, unconfined(a), unconfined(b), unconfined(c));
  }

  void checkOpen() {
    if (!a.scope().isAlive() || !b.scope().isAlive() || !c.scope().isAlive()) {
      throw new IllegalStateException("an operand's arena was closed during the call");
    }
  }

  private static MemorySegment unconfined(MemorySegment segment) {
    return segment.isAccessibleBy(Lazy.STRANGER)
        ? segment
        : MemorySegment.ofAddress(segment.address());
  }
}
