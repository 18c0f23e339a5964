package dev.gatun.tensor;

import static dev.gatun.DType.F64;
import static dev.gatun.testing.Concurrently.awaitUntil;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.testing.OwnJvm;
import java.lang.foreign.Arena;
import org.junit.jupiter.api.Test;

class LayerSafepointTest {
  /** The sum would take days, so a collection that waited for it would make the JVM give up. */
  @Test
  @OwnJvm({
    "-XX:+UseSerialGC",
    "-XX:+UnlockDiagnosticVMOptions",
    "-XX:+SafepointTimeout",
    "-XX:SafepointTimeoutDelay=20000",
    "-XX:+AbortVMOnSafepointTimeout"
  })
  void collectionsCompleteDuringALongPassOverTheHeap() {
    // With its filters contiguous, the gradient is summed in place, which shows the progress.
    Tensor dw = Tensor.of(new double[9 * 16], 1, 3, 3, 16).permute(3, 0, 1, 2);
    Conv2d layer = Conv2d.builder(dw).padding(1).build(Arena.global());
    Tensor one = Tensor.scalar(F64, 1);
    long side = 1 << 20;
    Tensor x = one.broadcastTo(8, side, side, 1);
    Tensor dz = one.broadcastTo(8, side, side, 16);
    Thread worker = Thread.ofPlatform().daemon().start(() -> layer.backwardWeights(x, dz, dw));
    for (int i = 0; i < 5; i++) {
      double before = dw.get(0, 0, 1, 1);
      awaitUntil("the work went on", () -> dw.get(0, 0, 1, 1) > before);
      System.gc();
    }
    assertTrue(worker.isAlive());
  }
}
