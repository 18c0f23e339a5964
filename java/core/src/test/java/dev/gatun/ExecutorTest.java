package dev.gatun;

import static dev.gatun.DType.F64;
import static dev.gatun.testing.Concurrently.assertEverySeatIsFree;
import static dev.gatun.testing.Matrices.assertAll;
import static dev.gatun.testing.Matrices.assertSameMemory;
import static dev.gatun.testing.Matrices.snapshot;
import static dev.gatun.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.gatun.testing.NewThreads;
import dev.gatun.testing.OwnJvm;
import dev.gatun.testing.Product;
import dev.gatun.testing.Shape;
import dev.gatun.testing.Storage;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RejectedExecutionException;
import org.junit.jupiter.api.Test;

/** An executor is the user's code. Whatever it does, a call ends with a result or an exception. */
@OwnJvm("-Dgatun.threads=4")
class ExecutorTest {
  // Workers get a confined file as a bare address, and closing it unmaps it.
  private final Arena arena = Arena.ofConfined();
  private final Product product = Product.in(Storage.MAPPED_FILE, arena, F64, Shape.LARGE);
  private final Matrix expected = product.expected();

  @Test
  void oneThatRunsInlineOrTwiceOrMultipliesToo() {
    assertRightOn(Runnable::run);
    NewThreads threads = new NewThreads();
    assertRightOn(
        task -> {
          threads.execute(task);
          threads.execute(task);
        });
    Product other = Product.inArrays(new Shape(100, 90, 80));
    assertRightOn(_ -> Threads.atMost(2).run(other::multiply));
    threads.awaitAll();
  }

  @Test
  void oneThatRefusesAllOrSome() {
    for (int accepted = 0; accepted < 3; accepted++) {
      assertRightOn(failingAfter(accepted, new NewThreads(), new RejectedExecutionException()));
    }
    assertRightOn(
        _ -> {
          throw new OutOfMemoryError("unable to create native thread");
        });
  }

  @Test
  void oneThatThrowsLeavesTheOutputAlone() {
    Matrix before = snapshot(product.c());
    for (int accepted = 0; accepted < 3; accepted++) {
      RuntimeException failure = new UnsupportedOperationException();
      NewThreads threads = new NewThreads();
      Threads broken = Threads.on(failingAfter(accepted, threads, failure), 4);
      assertSame(
          failure, assertThrows(RuntimeException.class, () -> broken.run(product::multiply)));
      threads.awaitAll();
      assertSameMemory(before, product.c(), "c");
      assertEverySeatIsFree();
    }
  }

  @Test
  void oneThatRunsItsTasksOnlyWhenTheMemoryIsGone() {
    List<Runnable> late = new ArrayList<>();
    assertRightOn(late::add);
    assertEquals(3, late.size());
    arena.close();

    // The next product reuses the plan's memory, and the late tasks must not join in.
    Product next = Product.inArrays(Shape.LARGE);
    NewThreads threads = new NewThreads();
    Threads.on(_ -> late.forEach(threads::execute), 4).run(() -> next.assertGives(expected));
    late.forEach(Runnable::run);
    threads.awaitAll();
  }

  @Test
  void oneThatBlocksUntilTheTaskHasEnded() {
    assertRightOn(task -> CompletableFuture.runAsync(task, new NewThreads()).join());
  }

  @Test
  void oneWhoseOnlyThreadIsTheCaller() throws Exception {
    Product shared = Product.inArrays(Shape.LARGE);
    for (ExecutorService one : List.of(Executors.newSingleThreadExecutor(), new ForkJoinPool(1))) {
      try (one) {
        one.submit(() -> Threads.on(one, 4).run(() -> shared.assertGives(expected))).get();
      }
    }
  }

  @Test
  void oneThatClosesAnOperandsArena() {
    for (int round = 0; round < 60; round++) {
      Arena doomed = round % 2 == 0 ? Arena.ofConfined() : Arena.ofShared();
      Product mapped = product.copyTo(Storage.MAPPED_FILE, doomed, 0);
      Matrix a = round % 3 == 0 ? mapped.a() : product.a();
      Matrix b = round % 3 == 1 ? mapped.b() : product.b();
      Matrix c = round % 3 == 2 ? mapped.c() : product.c();
      NewThreads threads = new NewThreads();
      Executor closing =
          task -> {
            threads.execute(task);
            if (threads.started() == 3) {
              doomed.close();
            }
          };
      assertRefused(
          IllegalStateException.class,
          () -> Threads.on(closing, 4).run(() -> Blas.gemm(1, a, b, 0, c)),
          "closed during the call");
      threads.awaitAll();
      assertAll(Double.NaN, product.c());
    }
    assertEverySeatIsFree();
  }

  private void assertRightOn(Executor executor) {
    Threads.on(executor, 4).run(() -> product.assertGives(expected));
    assertEverySeatIsFree();
  }

  private static Executor failingAfter(int accepted, NewThreads threads, RuntimeException failure) {
    return task -> {
      if (threads.started() == accepted) {
        throw failure;
      }
      threads.execute(task);
    };
  }
}
