package dev.gatun;

import static dev.gatun.testing.Refusals.assertIllegal;
import static dev.gatun.testing.Refusals.assertNullRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.gatun.testing.NewThreads;
import dev.gatun.testing.Product;
import dev.gatun.testing.Shape;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where a caller's choice of threads holds. */
class ThreadsTest {
  private final Product product = Product.inArrays(Shape.LARGE);
  private final AtomicInteger asked = new AtomicInteger();
  private final Executor counting = _ -> asked.incrementAndGet();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void theCallerIsOneOfTheCount(int count) {
    Threads.on(counting, count).run(product::multiply);
    assertEquals(count - 1, asked.get());
  }

  @Test
  void smallProductsStayOnTheCaller() {
    Threads.on(counting, 1024).run(Product.inArrays(Shape.SMALL)::multiply);
    assertEquals(0, asked.get());
  }

  @Test
  void theInnermostChoiceWinsWhileItLasts() {
    Threads.on(counting, 2)
        .run(
            () -> {
              Threads.atMost(1).run(product::multiply);
              assertEquals(0, asked.get());
              product.multiply();
              assertEquals(1, asked.get());
            });
  }

  @Test
  void aChoiceEndsWithAnExceptionToo() {
    RuntimeException failure = new ArithmeticException();
    Supplier<Object> failing =
        () -> {
          throw failure;
        };
    assertSame(
        failure, assertThrows(RuntimeException.class, () -> Threads.on(counting, 2).call(failing)));
    product.multiply();
    assertEquals(0, asked.get());
  }

  @Test
  void aChoiceDoesNotPassToNewThreads() {
    Threads.on(counting, 2)
        .run(() -> CompletableFuture.runAsync(product::multiply, new NewThreads()).join());
    assertEquals(0, asked.get());
  }

  @Test
  void callReturnsTheResultUnderTheChoice() {
    Supplier<Thread> action =
        () -> {
          product.multiply();
          return Thread.currentThread();
        };
    assertSame(Thread.currentThread(), Threads.on(counting, 2).call(action));
    assertEquals(1, asked.get());
    assertNull(Threads.atMost(1).call(() -> null));
  }

  @Test
  void badArgumentsAreNamed() {
    for (int count : new int[] {0, -1, 1025, Integer.MIN_VALUE}) {
      assertIllegal(() -> Threads.atMost(count), "count", "1 to 1024", "is " + count);
      assertIllegal(() -> Threads.on(counting, count), "count", "1 to 1024", "is " + count);
    }
    assertNullRefused("executor", () -> Threads.on(null, 2));
    assertNullRefused("action", () -> Threads.atMost(1).run(null));
    assertNullRefused("action", () -> Threads.atMost(1).call(null));
  }
}
