package dev.gatun.cli.latency;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.cli.problem.Shape;
import dev.gatun.cli.system.CommandException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LatencyTest {
  private static String entry(long stamp, long wait) {
    return "[%sns] Safepoint \"FindDeadlocks\", Time since last: 99 ns, Reaching safepoint: %s ns,"
            .formatted(stamp, wait)
        + " At safepoint: 8888 ns, Total: 99999 ns";
  }

  @Test
  void takesTheLongestWaitAfterTheWarmUp() {
    List<String> log = List.of(entry(10, 700), entry(20, 30), "other", entry(30, 50), entry(40, 9));
    assertEquals(50, SafepointLog.longestWait(log, 15));
  }

  @Test
  void noSafepointIsNotAShortWait() {
    assertThrows(CommandException.class, () -> SafepointLog.longestWait(List.of(entry(10, 7)), 15));
  }

  @ParameterizedTest
  @CsvSource({
    "SAFEPOINT_WAIT_MS, 4, ZGC",
    "WORKSPACE_BYTES, 700, G1",
    "FIRST_PRODUCT_MS, 4, SERIAL"
  })
  void probesReportFromChildJvms(Metric metric, int size, Collector collector) {
    Reading reading = new Probe(metric, size, collector).measure();
    assertTrue(reading.value() > 0, reading::toString);
  }

  @Test
  void allocationIsCountedForEachCall() {
    // The bound only tells one call from the sum of all. The core has its own test for zero.
    Reading reading = new Probe(Metric.ALLOCATED_BYTES, 4, Collector.PARALLEL).measure();
    assertTrue(reading.value() >= 0 && reading.value() < 10_000, reading::toString);
  }

  @Test
  void aProbeThatFailsIsReportedWithItsOutput() {
    Exception e =
        assertThrows(CommandException.class, () -> ChildJvm.run(AllocationProbe.class, 0));
    assertTrue(e.getMessage().contains("sizes must be at least 1"), e.getMessage());
  }

  @Test
  void aMeasurementMustLeaveTheRightResult() {
    Workload workload = new Workload(Shape.square(4));
    workload.checked(() -> workload.run(1));
    assertThrows(IllegalStateException.class, () -> workload.checked(() -> workload.run(0)));
  }
}
