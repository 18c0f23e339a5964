package dev.gatun.tensor;

import static dev.gatun.tensor.EinsumExpressionTest.like;
import static dev.gatun.testing.Concurrently.awaitUntil;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.testing.OwnJvm;
import org.junit.jupiter.api.Test;

class EinsumSafepointTest {
  /** The work is on the heap and would last for days, so a collection cannot wait for its end. */
  @Test
  @OwnJvm({
    "-Dgatun.threads=2",
    "-XX:+UnlockDiagnosticVMOptions",
    "-XX:+SafepointTimeout",
    "-XX:SafepointTimeoutDelay=20000",
    "-XX:+AbortVMOnSafepointTimeout"
  })
  void collectionsCompleteDuringAContraction() {
    long k = 1L << 36;
    Tensor a = Tensor.of(new double[] {1, 1, 1}).broadcastTo(200, k, 3);
    Tensor[] operands = {a, like(3, k, 200)};
    Tensor sums = Tensor.of(new double[200 * 200], 200, 200);
    Thread worker =
        Thread.ofPlatform().daemon().start(() -> Tensors.einsum("ikl,lkj->ij", operands, sums));
    for (int round = 0; round < 3; round++) {
      double goal = sums.get(0, 0) + 10_000;
      awaitUntil("the work went on", () -> sums.get(0, 0) >= goal);
      System.gc();
      assertTrue(worker.isAlive(), "the collection waited for the end");
    }
  }
}
