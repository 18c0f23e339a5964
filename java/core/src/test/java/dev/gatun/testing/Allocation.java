package dev.gatun.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** Counts a warm call's use of the heap. The JVM should have -Xbatch, to be sure of C2's code. */
public final class Allocation {
  private Allocation() {}

  public static void assertAllocatesNothing(Object what, Runnable call) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long allocated = -1;
    for (int round = 0; round < 20; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      assertTrue(before > 0, "this JVM does not count allocation");
      repeat(call);
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertEquals(0, allocated, what + ": bytes in the last round");
  }

  private static void repeat(Runnable call) {
    for (int i = 0; i < 10_000; i++) {
      call.run();
    }
  }
}
