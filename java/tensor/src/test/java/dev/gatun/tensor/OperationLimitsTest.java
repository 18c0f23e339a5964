package dev.gatun.tensor;

import static dev.gatun.DType.F32;
import static dev.gatun.DType.F64;
import static dev.gatun.testing.Concurrently.awaitUntil;
import static dev.gatun.testing.Refusals.assertIllegal;
import static dev.gatun.testing.Refusals.assertNullRefused;
import static dev.gatun.testing.Refusals.assertRefused;
import static java.nio.channels.FileChannel.MapMode.READ_ONLY;
import static java.nio.channels.FileChannel.MapMode.READ_WRITE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.testing.Concurrently;
import dev.gatun.testing.MappedFile;
import dev.gatun.testing.OwnJvm;
import dev.gatun.testing.Pages;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.channels.FileChannel;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** What the element-wise operations and reductions refuse, and their extremes. */
class OperationLimitsTest {
  /** Each takes an input and an output of shape (1, 4). */
  private static final List<BinaryOperator<Tensor>> OPERATIONS =
      List.of(
          Tensors::copy,
          Tensors::exp,
          (x, out) -> Tensors.add(x, x, out),
          (x, out) -> Tensors.sum(x, out, 0),
          (x, out) -> Tensors.argmax(x, 0, out),
          (x, out) -> Tensors.softmax(x, 1, out),
          (x, out) -> Tensors.layerNorm(x, x, x, 1, out));

  private final Arena arena = Arena.ofAuto();
  private final Tensor row = Tensor.of(new double[] {1, 2, 3, 4}, 1, 4);

  @Test
  void refusesMemoryThatItMayNotUse() throws Exception {
    Tensor closed;
    try (Arena gone = Arena.ofConfined()) {
      closed = Tensor.allocate(gone, F64, 1, 4);
    }
    Tensor out = Tensor.allocate(arena, F64, 1, 4);
    Tensor readOnly = Tensor.of(out.segment().asReadOnly(), F64, 1, 4);
    Tensor shared = Tensor.strided(out.segment(), F64, 0, out.shape(), new long[] {0, 0});
    for (BinaryOperator<Tensor> operation : OPERATIONS) {
      assertRefused(IllegalStateException.class, () -> operation.apply(closed, out), "x", "closed");
      assertRefused(
          IllegalStateException.class, () -> operation.apply(row, closed), "out", "closed");
      assertIllegal(() -> operation.apply(row, readOnly), "out is read-only");
      assertIllegal(() -> operation.apply(row, shared), "may share places");
      assertIllegal(() -> operation.apply(row, out.slice(1, 0, 3)), "(1, 4)", "(1, 3)");
    }
    assertIllegal(() -> Tensors.fill(readOnly, 1), "out is read-only");
    try (Arena confined = Arena.ofConfined()) {
      Tensor foreign = Tensor.allocate(confined, F64, 1, 4);
      Concurrently.run(
          Thread.ofPlatform(),
          1,
          () ->
              assertRefused(WrongThreadException.class, () -> Tensors.add(row, foreign, out), "y"));
    }
    assertArrayEquals(new double[4], out.toDoubleArray());
  }

  @Test
  @SuppressWarnings("NullAway")
  void refusesBadArguments() {
    Tensor three = Tensor.of(new double[3]);
    Tensor four = row.select(0, 0);
    assertIllegal(() -> Tensors.add(arena, row, three), "(1, 4) and (3,) do not broadcast");
    assertIllegal(() -> Tensors.exp(row, four), "out must have the shape (1, 4)");
    assertIllegal(() -> Tensors.sum(arena, row, 2), "axis 2 is out of bounds");
    assertIllegal(() -> Tensors.mean(arena, row, 1, -1), "axis 1 twice");
    assertIllegal(() -> Tensors.max(arena, row.slice(1, 0, 0), 1), "empty axis", "(1, 0)");
    assertIllegal(() -> Tensors.softmax(arena, row, -3), "axis -3 is out of bounds");
    assertIllegal(() -> Tensors.layerNorm(arena, row, three, three, 0), "scale must", "(3,)");
    assertIllegal(() -> Tensors.layerNorm(arena, four, row, four, 0), "scale must", "(1, 4)");
    assertIllegal(() -> Tensors.layerNorm(arena, row, four, three, 0), "shift must", "(3,)");
    assertIllegal(() -> Tensors.layerNorm(arena, row, four, four, -1), "epsilon", "-1");
    assertIllegal(() -> Tensors.layerNorm(arena, row, four, four, Double.NaN), "epsilon", "NaN");
    Tensor index = Tensor.scalar(F32, 0);
    assertIllegal(() -> Tensors.argmax(index.broadcastTo(1 << 25), 0, index), "out must be F64");
    assertNullRefused("y", () -> Tensors.add(arena, row, null));
    assertNullRefused("out", () -> Tensors.exp(row, null));
    assertNullRefused("axes", () -> Tensors.sum(arena, row, (int[]) null));
  }

  @Test
  void writesToAMappedFile() throws IOException {
    try (Arena own = Arena.ofConfined();
        FileChannel file = MappedFile.open()) {
      Tensor out = Tensor.of(file.map(READ_WRITE, 0, 32, own), F64, 1, 4);
      Tensor again = Tensor.of(file.map(READ_ONLY, 0, 32, own), F64, 1, 4);
      for (BinaryOperator<Tensor> operation : OPERATIONS) {
        operation.apply(row, out);
        Samples.assertSame(
            operation.apply(row, Tensor.allocate(own, F64, 1, 4)), again, "the file");
        assertIllegal(() -> operation.apply(row, again), "out is read-only");
      }
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void refusesAMappedOutputWithNoRoom() {
    try (Arena own = Arena.ofConfined()) {
      MemorySegment memory = MappedFile.map(own, 8L * Pages.size());
      Pages.spoil(memory, 5);
      Tensor out = Tensor.of(memory, F64, 64, Pages.size() / 64).transposed();
      assertRefused(IllegalStateException.class, () -> Tensors.fill(out, 1), "disk may be full");
      assertEquals(0, out.get(0, 0));
    }
  }

  /** Adding these one by one in FP32 would stop at 2^21. */
  @Test
  void sumsMoreElementsThanAnIntCounts() {
    long count = (1L << 31) + (1 << 20);
    Tensor x = Tensor.scalar(F32, 0.1).broadcastTo(count);
    double wanted = (double) 0.1f * count;
    assertEquals(wanted, Tensors.sum(arena, x).get(), 3 * Math.ulp((float) wanted));
  }

  /** The work would last for hours, so a collection that waited for it would never end. */
  @Test
  @OwnJvm({
    "-Dgatun.threads=1",
    "-XX:+UnlockDiagnosticVMOptions",
    "-XX:+SafepointTimeout",
    "-XX:SafepointTimeoutDelay=20000",
    "-XX:+AbortVMOnSafepointTimeout"
  })
  void collectionsCompleteDuringLongOperations() {
    Tensor endless = Tensor.of(new double[64]).broadcastTo(1L << 40, 64);
    List<Thread> workers =
        Stream.<Runnable>of(
                () -> Tensors.sum(arena, endless), () -> Tensors.argmax(arena, endless, 0))
            .map(Thread.ofPlatform().daemon()::start)
            .toList();
    ThreadMXBean clocks = ManagementFactory.getThreadMXBean();
    for (int round = 1; round <= 3; round++) {
      long goal = round * 100_000_000L;
      for (Thread worker : workers) {
        awaitUntil("the work went on", () -> clocks.getThreadCpuTime(worker.threadId()) > goal);
      }
      System.gc();
      assertTrue(workers.stream().allMatch(Thread::isAlive), "the collection waited for the end");
    }
  }
}
