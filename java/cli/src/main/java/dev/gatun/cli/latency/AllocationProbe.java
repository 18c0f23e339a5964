package dev.gatun.cli.latency;

import com.sun.management.ThreadMXBean;
import dev.gatun.cli.problem.Shape;
import java.lang.management.ManagementFactory;
import java.time.Duration;

/** Prints the heap bytes that a call allocates once it is compiled. */
final class AllocationProbe {
  private static final Duration WARM_UP = Duration.ofSeconds(1);
  private static final int CALLS = 1_000_000;

  private AllocationProbe() {}

  public static void main(String[] arguments) {
    ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    Workload workload = new Workload(Shape.square(Integer.parseInt(arguments[0])));
    workload.warmUp(WARM_UP);
    workload.checked(
        () -> {
          long before = threads.getCurrentThreadAllocatedBytes();
          workload.run(CALLS);
          long allocated = threads.getCurrentThreadAllocatedBytes() - before;
          System.out.println(ChildJvm.RESULT + (double) allocated / CALLS);
        });
  }
}
