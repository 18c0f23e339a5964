package dev.gatun;

import static dev.gatun.DType.F64;
import static dev.gatun.testing.Concurrently.awaitUntil;
import static dev.gatun.testing.Matrices.filled;
import static dev.gatun.testing.Matrices.zeros;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.testing.Collector;
import dev.gatun.testing.OwnJvm;
import java.lang.foreign.MemorySegment;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Collections complete while operations run. The work would last for hours, so one that had to wait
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

  // The jobs run side by side, and each stays at work through all the collections.
  @ParameterizedTest
  @EnumSource
  void duringLongCallsOfEveryLevel(Collector collector) {
    Vector justLong = ones(20_000, 1).column(0);
    Matrix small = zeros(F64, 2, 2);
    for (int i = 0; i < 20_000; i++) {
      Blas.trmm(1, ones(2, 2).upper(), small);
    }
    assertEquals(20_000, Blas.dot(justLong, justLong));
    long k = 1L << 46;
    Vector endless = ones(k, 1).column(0);
    Batch repeated = Batch.strided(zeros(F64, 2, 2), k, 0);
    int order = 1 << 22;
    int wide = 1 << 20;
    SparseMatrix hugeRow = SparseMatrix.of(ones(1, wide));
    assertCollectsDuringAll(
        collector,
        () -> Blas.gemm(1, hugeRow, ones(wide, wide), 0, zeros(F64, 1, wide)),
        () -> Blas.dot(endless, endless),
        () -> Blas.gemmBatchReduce(1, repeated, repeated, 0, zeros(F64, 2, 2)),
        () -> Blas.gemv(1, ones(200, k), endless, 0, zeros(F64, 200, 1).column(0)),
        () -> Blas.trsv(ones(order, order).lower(), zeros(F64, order, 1).column(0)),
        () -> Blas.syrk(1, ones(200, k), 0, zeros(F64, 200, 200).lower()),
        () -> Blas.trsm(1, ones(order, order).upper(), zeros(F64, order, 1)));
  }

  @ParameterizedTest
  @EnumSource
  void duringCountedLoopsOfShortCalls(Collector collector) {
    Matrix a = filled(F64, 64, 64, 1);
    Vector x = zeros(F64, 4000, 1).column(0);
    Vector y = zeros(F64, 4000, 1).column(0);
    Vector shortX = x.slice(0, 64);
    Vector shortY = zeros(F64, 64, 1).column(0);
    Batch entries = Batch.strided(zeros(F64, 16, 16), 4, 0);
    Matrix sum = zeros(F64, 16, 16);
    SparseMatrix sparse = SparseMatrix.of(a);
    List<IntConsumer> loops =
        List.of(
            calls -> {
              for (int i = 0; i < calls; i++) {
                Blas.gemmBatchReduce(1, entries, entries, 0, sum);
              }
            },
            calls -> {
              for (int i = 0; i < calls; i++) {
                Blas.gemv(1, sparse, shortX, 1, shortY);
              }
            },
            calls -> {
              for (int i = 0; i < calls; i++) {
                Blas.dot(x, x);
              }
            },
            calls -> {
              for (int i = 0; i < calls; i++) {
                Blas.axpy(1, x, y);
              }
            },
            calls -> {
              for (int i = 0; i < calls; i++) {
                Blas.gemv(1, a, shortX, 1, shortY);
              }
            });
    for (int i = 0; i < 2000; i++) {
      loops.forEach(loop -> loop.accept(50));
    }
    assertCollectsDuringAll(
        collector,
        loops.stream()
            .<Runnable>map(loop -> () -> loop.accept(2_000_000_000))
            .toArray(Runnable[]::new));
  }

  /**
   * This work shows no progress, so each thread must have used its processor between collections.
   */
  private static void assertCollectsDuringAll(Collector collector, Runnable... works) {
    ThreadMXBean clocks = ManagementFactory.getThreadMXBean();
    List<Thread> workers = Stream.of(works).map(Thread.ofPlatform().daemon()::start).toList();
    for (int round = 0; round < 3; round++) {
      for (Thread worker : workers) {
        long goal = (round + 1) * 40_000_000L;
        awaitUntil("the work went on", () -> clocks.getThreadCpuTime(worker.threadId()) > goal);
      }
      long before = collector.collections();
      System.gc();
      assertTrue(collector.collections() > before, "nothing was collected");
      assertTrue(workers.stream().allMatch(Thread::isAlive), "the collection waited for the end");
    }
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
