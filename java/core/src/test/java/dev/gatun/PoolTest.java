package dev.gatun;

import static dev.gatun.DType.F32;
import static dev.gatun.testing.Concurrently.assertEverySeatIsFree;
import static dev.gatun.testing.Concurrently.awaitUntil;
import static dev.gatun.testing.Concurrently.poolThreads;
import static dev.gatun.testing.Matrices.elements;
import static dev.gatun.testing.Matrices.zeros;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.testing.Concurrently;
import dev.gatun.testing.NewThreads;
import dev.gatun.testing.OwnJvm;
import dev.gatun.testing.Product;
import dev.gatun.testing.Shape;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** When the shared pool starts threads, and how many of them work. */
@OwnJvm("-Dgatun.threads=4")
class PoolTest {
  private final Product product = Product.inArrays(Shape.LARGE);

  @Test
  void startsDaemonsOnlyAsTheyAreWanted() {
    Product.inArrays(Shape.SMALL).multiply();
    Threads.atMost(1).run(product::multiply);
    Threads.on(new NewThreads(), 4).run(product::multiply);
    assertEquals(List.of(), poolThreads());
    Threads.atMost(2).run(product::multiply);
    assertEquals(1, poolThreads().size());
    Threads.atMost(100).run(product::multiply);
    assertEquals(3, poolThreads().size());
    for (Thread worker : poolThreads()) {
      assertTrue(worker.isDaemon());
      assertNull(worker.getContextClassLoader());
    }
  }

  // A worker that kept them would pin a web application's objects for as long as the pool lives.
  @Test
  void keepsNeitherOperandsNorThreadLocalsOfACaller() {
    InheritableThreadLocal<Object> local = new InheritableThreadLocal<>();
    local.set(new double[Shape.LARGE.m() * Shape.LARGE.n()]);
    WeakReference<Object> array = new WeakReference<>(local.get());
    Blas.gemm(
        1,
        product.a(),
        product.b(),
        0,
        Matrix.rowMajor((double[]) local.get(), Shape.LARGE.m(), Shape.LARGE.n()));
    local.remove();
    awaitUntil(
        "the array was collected",
        () -> {
          System.gc();
          return array.refersTo(null);
        });
    assertEquals(3, poolThreads().size(), "the array went only when the workers did");
  }

  @Test
  @OwnJvm(variables = "OMP_NUM_THREADS=1")
  void eightCallersStartNoThreadIfOpenMpSaysOne() throws Exception {
    Matrix expected = product.expected();
    Concurrently.run(Thread.ofPlatform(), 8, () -> product.withNewOutput().assertGives(expected));
    product.assertGives(expected);
    assertEquals(List.of(), poolThreads());
  }

  @Test
  void workersGetOnlyTheSeatsThatCallersLeave() {
    Semaphore leave = new Semaphore(0);
    NewThreads callers = holdCallersInTheirProducts(3, leave);
    product.multiply();
    assertEquals(0, poolThreads().size());
    leave.release(3);
    callers.awaitAll();

    callers = holdCallersInTheirProducts(2, leave);
    product.multiply();
    assertEquals(1, poolThreads().size());
    leave.release(2);
    callers.awaitAll();

    product.multiply();
    assertEquals(3, poolThreads().size());
  }

  @Test
  @OwnJvm("-Dgatun.threads=2")
  void aWorkerMakesRoomForACallerWhoComesLater() {
    // Seconds of work. A worker can leave only between tasks, and a tall a with a tiny b has many.
    int m = 24_000_000;
    int k = 4096;
    Matrix a = Matrix.strided(zeros(F32, 1, m + k).segment(), F32, 0, m, k, 1, 1);
    Matrix b = zeros(F32, k, 1);
    Matrix c = zeros(F32, m, 1);
    c.segment().fill((byte) -1);
    new NewThreads().execute(() -> Blas.gemm(1, a, b, 0, c));
    awaitUntil("the worker began", PoolTest::aWorkerIsInAStep);
    holdCallersInTheirProducts(1, new Semaphore(0));
    Thread worker = poolThreads().getFirst();
    awaitUntil("the worker left", () -> worker.getState() == Thread.State.TIMED_WAITING);
    Matrix sample = Matrix.strided(c.segment(), F32, 0, 100, 1, m / 100, 1);
    assertTrue(Arrays.stream(elements(sample)).anyMatch(Double::isNaN), "it stayed to the end");
  }

  @Test
  void aCrowdOfCallersLeavesEverySeatFree() throws Exception {
    Matrix expected = product.expected();
    Concurrently.run(
        Thread.ofPlatform(),
        12,
        () -> {
          Product own = product.withNewOutput();
          for (int i = 0; i < 15; i++) {
            own.assertGives(expected);
            // Callers that come and go make workers take seats and give them up.
            Thread.sleep(i);
          }
        });
    assertTrue(poolThreads().size() <= 3, poolThreads().toString());
    assertEverySeatIsFree();
  }

  /** Returns when each caller is stuck in its executor, which it leaves for a permit. */
  private NewThreads holdCallersInTheirProducts(int count, Semaphore leave) {
    NewThreads callers = new NewThreads();
    Threads stuck = Threads.on(_ -> leave.acquireUninterruptibly(), 2);
    for (int i = 0; i < count; i++) {
      callers.execute(() -> stuck.run(product.withNewOutput()::multiply));
    }
    awaitUntil("the callers arrived", () -> leave.getQueueLength() == count);
    return callers;
  }

  private static boolean aWorkerIsInAStep() {
    return poolThreads().stream()
        .flatMap(worker -> Stream.of(worker.getStackTrace()))
        .anyMatch(frame -> frame.getMethodName().equals("runTask"));
  }
}
