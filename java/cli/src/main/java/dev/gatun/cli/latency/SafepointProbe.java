package dev.gatun.cli.latency;

import dev.gatun.cli.problem.Shape;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/**
 * Asks for safepoints while another thread multiplies. The JVM logs how long each took to reach;
 * this prints the time at which the warm-up ended.
 */
final class SafepointProbe {
  /**
   * Has the JIT inline Gatun into the caller's loop, which is the worst case. By default that
   * depends on the order of compilation, and a method that is not inlined polls when it returns.
   */
  static final String JVM_OPTION = "-XX:InlineSmallCode=100000";

  private static final Duration WARM_UP = Duration.ofMillis(600);
  private static final Duration BETWEEN_REQUESTS = Duration.ofMillis(3);

  /** A larger product has too few steps in the warm-up to get their loop compiled. */
  private static final int LARGEST_WARM_UP = 256;

  private SafepointProbe() {}

  public static void main(String[] arguments) {
    int size = Integer.parseInt(arguments[0]);
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    Workload workload = new Workload(Shape.square(size));
    if (size > LARGEST_WARM_UP) {
      new Workload(Shape.square(LARGEST_WARM_UP)).warmUp(WARM_UP);
    }
    // One loop as long as the whole warm-up: if it polls for no safepoint, that is the wait.
    int calls = workload.warmUp(WARM_UP);
    workload.checked(
        () -> {
          long start = System.nanoTime();
          CompletableFuture<Void> work = CompletableFuture.runAsync(() -> workload.run(calls));
          do {
            // The cheapest operation that stops every thread.
            threads.findMonitorDeadlockedThreads();
            LockSupport.parkNanos(BETWEEN_REQUESTS.toNanos());
          } while (!work.isDone());
          work.join();
          System.out.println(ChildJvm.RESULT + start);
        });
  }
}
