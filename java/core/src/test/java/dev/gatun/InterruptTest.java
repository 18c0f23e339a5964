package dev.gatun;

import static dev.gatun.testing.Concurrently.assertEverySeatIsFree;
import static dev.gatun.testing.Concurrently.poolThreads;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.testing.Concurrently;
import dev.gatun.testing.NewThreads;
import dev.gatun.testing.OwnJvm;
import dev.gatun.testing.Product;
import dev.gatun.testing.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import org.junit.jupiter.api.Test;

/** An interrupt neither ends a product nor gets lost in one. */
@OwnJvm("-Dgatun.threads=4")
class InterruptTest {
  private final Product product = Product.inArrays(Shape.LARGE);
  private final Matrix expected = product.expected();

  @Test
  void theCallersStatusIsKept() throws Exception {
    for (Thread.Builder caller : List.of(Thread.ofPlatform(), Thread.ofVirtual())) {
      Concurrently.run(
          caller,
          1,
          () -> {
            for (int round = 0; round < 100; round++) {
              boolean interrupted = round % 2 == 0;
              if (interrupted) {
                Thread.currentThread().interrupt();
              }
              product.assertGives(expected);
              assertEquals(interrupted, Thread.interrupted());
            }
          });
    }
  }

  @Test
  void anInterruptInMidCallIsKept() {
    Thread caller = Thread.currentThread();
    for (int round = 0; round < 100; round++) {
      // Each interrupt comes when a worker is done, which is when the caller may be waiting.
      NewThreads workers = new NewThreads();
      Executor interrupting =
          task ->
              workers.execute(
                  () -> {
                    task.run();
                    caller.interrupt();
                  });
      Threads.on(interrupting, 2).run(() -> product.assertGives(expected));
      workers.awaitAll();
      assertTrue(Thread.interrupted());
    }
  }

  @Test
  void aStormOfInterruptsSpoilsNoResult() throws Exception {
    product.multiply();
    List<Thread> victims = new ArrayList<>(poolThreads());
    victims.add(Thread.currentThread());
    Concurrently.disturbedBy(
        () -> victims.forEach(Thread::interrupt),
        () -> {
          for (int round = 0; round < 100; round++) {
            product.assertGives(expected);
          }
        });
    assertEverySeatIsFree();
  }
}
