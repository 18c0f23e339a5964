package dev.gatun;

import static dev.gatun.DType.F64;
import static dev.gatun.testing.Concurrently.awaitUntil;
import static dev.gatun.testing.Matrices.filled;
import static dev.gatun.testing.Matrices.zeros;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.testing.Collector;
import dev.gatun.testing.OwnJvm;
import java.lang.foreign.MemorySegment;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Collections complete while products run. The work would last for hours, so one that had to wait
 * for its end never completes, and the JVM gives up. Compilation is in the foreground, so that the
 * warm-up is sure to end in C2's code. With the usual limit on inlining, C2 would leave gemm out of
 * the caller's loop, and its return would hide a missing poll.
 */
@OwnJvm({
  "-Dgatun.threads=2",
  "-Xbatch",
  "-XX:InlineSmallCode=100000",
  "-XX:+UnlockDiagnosticVMOptions",
  "-XX:+SafepointTimeout",
  "-XX:SafepointTimeoutDelay=20000",
  "-XX:+AbortVMOnSafepointTimeout"
})
class SafepointTest {
  @ParameterizedTest
  @EnumSource
  void duringOneLargeProduct(Collector collector) {
    Matrix small = zeros(F64, 65, 2);
    for (int i = 0; i < 20_000; i++) {
      Blas.gemm(1, ones(65, 2), ones(2, 2), 0, small);
    }
    Matrix c = zeros(F64, 200, 200);
    long k = 1L << 40;
    assertCollectsDuring(
        collector, () -> Blas.gemm(1, ones(200, k), ones(k, 200), 0, c), c, 10_000);
  }

  @ParameterizedTest
  @EnumSource
  void duringACountedLoopOfSmallProducts(Collector collector) {
    Matrix a = filled(F64, 24, 24, 1);
    Matrix warm = zeros(F64, 24, 24);
    for (int i = 0; i < 2000; i++) {
      accumulate(a, warm, 50);
    }
    Matrix c = zeros(F64, 24, 24);
    assertCollectsDuring(collector, () -> accumulate(a, c, 2_000_000_000), c, 24 * 20_000);
  }

  private static void accumulate(Matrix a, Matrix c, int calls) {
    for (int i = 0; i < calls; i++) {
      Blas.gemm(1, a, a, 1, c);
    }
  }

  /** The work shows its progress in {@code sums}, which must grow before each collection. */
  private static void assertCollectsDuring(
      Collector collector, Runnable work, Matrix sums, double growth) {
    Thread worker = Thread.ofPlatform().daemon().start(work);
    for (int round = 0; round < 4; round++) {
      double goal = sums.get(0, 0) + growth;
      awaitUntil("the work went on", () -> sums.get(0, 0) >= goal);
      long before = collector.collections();
      System.gc();
      assertTrue(collector.collections() > before, "nothing was collected");
      assertTrue(worker.isAlive(), "the collection waited for the work to end");
    }
  }

  private static Matrix ones(long rows, long columns) {
    return Matrix.strided(MemorySegment.ofArray(new double[] {1}), F64, 0, rows, columns, 0, 0);
  }
}
