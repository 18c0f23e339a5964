package dev.gatun.internal;

import java.lang.foreign.MemorySegment;

/** Lends a caller's operands to its helpers. */
public final class Lending {
  // Never started: it stands for any thread but a confined arena's owner.
  private static final Thread STRANGER = new Thread(null, null, "gatun-stranger", 0, false);

  static {
    STRANGER.setContextClassLoader(null);
  }

  private Lending() {}

  /**
   * A confined segment becomes a bare address, which is safe for as long as its owner, who alone
   * can close it, stays in the call. A shared one stays as it is: each step holds it open, and the
   * first after a close throws.
   */
  static MemorySegment toHelpers(MemorySegment segment) {
    return segment.isAccessibleBy(STRANGER) ? segment : MemorySegment.ofAddress(segment.address());
  }

  public static void checkOpen(MemorySegment segment) {
    if (!segment.scope().isAlive()) {
      throw new IllegalStateException("an operand's arena was closed during the call");
    }
  }
}
