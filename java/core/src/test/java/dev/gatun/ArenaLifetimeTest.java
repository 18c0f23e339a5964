package dev.gatun;

import static dev.gatun.testing.Concurrently.assertEverySeatIsFree;
import static dev.gatun.testing.Concurrently.poolThreads;
import static dev.gatun.testing.Matrices.assertSameMemory;
import static dev.gatun.testing.Matrices.over;
import static dev.gatun.testing.Matrices.snapshot;
import static dev.gatun.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.gatun.testing.Concurrently;
import dev.gatun.testing.NewThreads;
import dev.gatun.testing.OwnJvm;
import dev.gatun.testing.Pages;
import dev.gatun.testing.Product;
import dev.gatun.testing.Shape;
import dev.gatun.testing.Storage;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

/** No thread touches an operand after its call, or after its arena has closed. */
@OwnJvm("-Dgatun.threads=4")
class ArenaLifetimeTest {
  private final Product product = Product.inArrays(Shape.LARGE);
  private final Matrix expected = product.expected();

  @Test
  void aConfinedArenaMayCloseAsSoonAsTheCallReturns() throws Exception {
    for (Thread.Builder caller : List.of(Thread.ofPlatform(), Thread.ofVirtual())) {
      Concurrently.run(
          caller,
          1,
          () -> {
            for (int round = 0; round < 50; round++) {
              try (Arena arena = Arena.ofConfined()) {
                Product mapped = product.copyTo(Storage.MAPPED_FILE, arena, 0);
                mapped.assertGives(expected);
                PackedMatrix.left(arena, mapped.a()).unpack(mapped.a());
                mapped.multiply();
              }
            }
          });
    }
    assertEquals(3, poolThreads().size());
  }

  @Test
  void noWorkerWritesAfterTheCallHasReturned() {
    for (int round = 0; round < 100; round++) {
      NewThreads workers = new NewThreads();
      Threads.on(workers, 8).run(product::multiply);
      assertNothingMoreIsWritten(workers);
      assertSameMemory(expected, product.c(), "c");
    }
  }

  @Test
  void aSharedInputMayBeClosedInMidCall() {
    for (int round = 0; round < 60; round++) {
      NewThreads workers = new NewThreads();
      Arena doomed = Arena.ofShared();
      // This close fails if the broken call left the arena acquired.
      try (Arena spared = Arena.ofShared()) {
        Matrix a = product.copyTo(Storage.MAPPED_FILE, spared, 0).a();
        Matrix b = product.copyTo(Storage.MAPPED_FILE, doomed, 0).b();
        Product mixed = new Product(a, b, product.c());
        Threads threads = Threads.on(workers, 1 + round % 4);
        repeatUntilClosed(doomed, () -> threads.run(() -> mixed.assertGives(expected)));
        assertNothingMoreIsWritten(workers);
      }
    }
    assertEverySeatIsFree();
  }

  @Test
  void aSharedOutputMayBeClosedInMidCall() {
    for (Product source : List.of(product, Product.inArrays(Shape.SMALL))) {
      for (int round = 0; round < 50; round++) {
        Arena doomed = Arena.ofShared();
        Product mapped = source.copyTo(Storage.MAPPED_FILE, doomed, 0);
        repeatUntilClosed(doomed, () -> Blas.gemm(1, mapped.a(), mapped.b(), 0, mapped.c()));
      }
    }
    assertEverySeatIsFree();
    product.assertGives(expected);
  }

  // Nothing but the call itself keeps these inputs from their cleaner.
  @Test
  @OwnJvm({"-Dgatun.threads=4", "-XX:+UseSerialGC", "-Xms64m"})
  void automaticMemoryLastsThroughTheCall() throws Exception {
    Concurrently.disturbedBy(
        () -> {
          System.gc();
          LockSupport.parkNanos(1_000_000);
        },
        () -> {
          for (int round = 0; round < 20; round++) {
            Blas.gemm(1, automaticCopy(product.a()), automaticCopy(product.b()), 0, product.c());
            assertSameMemory(expected, product.c(), "c");
          }
        });
  }

  private static Matrix automaticCopy(Matrix matrix) {
    MemorySegment source = matrix.segment();
    return over(Pages.untouched(Arena.ofAuto(), source.byteSize()).copyFrom(source), matrix);
  }

  private void assertNothingMoreIsWritten(NewThreads workers) {
    Matrix atReturn = snapshot(product.c());
    workers.awaitAll();
    assertSameMemory(atReturn, product.c(), "c after the call");
  }

  /** Another thread tries to close the arena from the end of the first call on. */
  private static void repeatUntilClosed(Arena arena, Runnable call) {
    NewThreads closer = new NewThreads();
    call.run();
    closer.execute(
        () -> {
          while (arena.scope().isAlive()) {
            try {
              arena.close();
            } catch (IllegalStateException heldByAStep) {
              Thread.onSpinWait();
            }
          }
        });
    assertRefused(
        IllegalStateException.class,
        () -> {
          while (true) {
            call.run();
            // With one processor, the closer would seldom run while no step holds the arena.
            Thread.yield();
          }
        },
        "closed");
    // JDK 25 interrupts a thread that is inside any access to an arena when it closes.
    Thread.interrupted();
    closer.awaitAll();
  }
}
