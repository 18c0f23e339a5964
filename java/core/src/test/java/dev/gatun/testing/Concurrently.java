package dev.gatun.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.Gatun;
import dev.gatun.internal.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Runs test code on other threads, and brings their failures back. */
public final class Concurrently {
  private static final long PATIENCE_NANOS = 60_000_000_000L;

  /** Test code. */
  public interface Action {
    void run() throws Exception;
  }

  private Concurrently() {}

  /** Lets the threads begin together, and waits for them all. */
  public static void run(Thread.Builder threads, int count, Action action)
      throws InterruptedException, ExecutionException {
    CyclicBarrier start = new CyclicBarrier(count);
    Callable<Void> body =
        () -> {
          start.await();
          action.run();
          return null;
        };
    List<FutureTask<Void>> tasks = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      tasks.add(new FutureTask<>(body));
      threads.start(tasks.getLast());
    }
    for (FutureTask<Void> task : tasks) {
      task.get();
    }
  }

  /** Runs the action while another thread repeats the disturbance. */
  public static void disturbedBy(Runnable disturbance, Action action) throws Exception {
    FutureTask<Void> repeats =
        new FutureTask<>(
            () -> {
              while (!Thread.currentThread().isInterrupted()) {
                disturbance.run();
              }
              return null;
            });
    Thread thread = Thread.ofPlatform().daemon().start(repeats);
    try {
      action.run();
    } finally {
      thread.interrupt();
      // The disturbance may be an interrupt, which would end a join.
      while (thread.isAlive()) {
        Thread.yield();
      }
      Thread.interrupted();
    }
    repeats.get();
  }

  /** Waits for another thread to bring something about. Only a hang exhausts the patience. */
  public static void awaitUntil(String what, BooleanSupplier happened) {
    long start = System.nanoTime();
    while (!happened.getAsBoolean()) {
      assertTrue(System.nanoTime() - start < PATIENCE_NANOS, "it never happened that " + what);
      LockSupport.parkNanos(200_000);
    }
  }

  /** A seat that was not given back would slow every later product, and nothing would say so. */
  public static void assertEverySeatIsFree() {
    try (Job job = Job.open()) {
      assertEquals(Gatun.threads(), job.threads(), "threads that a new job may use");
    }
  }

  /** Returns the live threads of Gatun's pool. */
  public static List<Thread> poolThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().startsWith("gatun"))
        .toList();
  }
}
