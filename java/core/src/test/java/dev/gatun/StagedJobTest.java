package dev.gatun;

import static dev.gatun.DType.F64;
import static dev.gatun.testing.Concurrently.assertEverySeatIsFree;
import static dev.gatun.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.internal.Workspaces;
import dev.gatun.testing.Collector;
import dev.gatun.testing.Concurrently;
import dev.gatun.testing.NewThreads;
import dev.gatun.testing.OwnJvm;
import dev.gatun.testing.Room;
import dev.gatun.testing.Routine;
import dev.gatun.testing.Storage;
import dev.gatun.testing.Trial;
import dev.gatun.testing.Trial.Bits;
import dev.gatun.testing.Trial.Numbers;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

/** A job of many stages keeps every promise about threads and memory that a product makes. */
@OwnJvm("-Dgatun.threads=4")
class StagedJobTest {
  private static final List<Routine> STAGED =
      List.of(Routine.DOT, Routine.SYMV, Routine.TRSV, Routine.SYR2K, Routine.TRSM_LEFT);

  private int overflows;

  @Test
  void onAnyExecutor() {
    for (Routine routine : STAGED) {
      NewThreads threads = new NewThreads();
      List<Runnable> late = new ArrayList<>();
      try (Arena arena = Arena.ofConfined()) {
        Trial trial = trial(routine, Room.in(Storage.MAPPED_FILE, arena));
        Bits expected = alone(trial);
        Threads.on(threads, 4).run(() -> trial.assertGives(expected));
        assertTrue(
            threads.started() >= 1 && threads.started() <= 3,
            routine + ": each helper is invited once");
        List<Executor> executors =
            List.of(
                Runnable::run,
                late::add,
                Thread::startVirtualThread,
                task -> CompletableFuture.runAsync(task, threads).join(),
                _ -> {
                  throw new RejectedExecutionException();
                });
        for (Executor executor : executors) {
          Threads.on(executor, 4).run(() -> trial.assertGives(expected));
        }
      }
      // The memory is gone by now.
      late.forEach(threads::execute);
      threads.awaitAll();
      assertEverySeatIsFree();
    }
  }

  @Test
  void noHelperWritesAfterTheCallOrOutlivesIt() {
    for (Routine routine : STAGED) {
      Trial trial = trial(routine, Room.inArrays());
      Bits expected = alone(trial);
      for (int round = 0; round < 15; round++) {
        NewThreads helpers = new NewThreads();
        trial.assertSameBits(expected, Threads.on(helpers, 8).call(trial::rerun));
        helpers.awaitAll();
        trial.assertSameBits(expected, trial.bits());
      }
    }
  }

  @Test
  void anArenaMayBeClosedByTheExecutorOrInMidCall() {
    for (Routine routine : STAGED) {
      NewThreads threads = new NewThreads();
      Arena confined = Arena.ofConfined();
      Trial doomed = trial(routine, Room.in(Storage.MAPPED_FILE, confined));
      Executor closing =
          task -> {
            threads.execute(task);
            confined.close();
          };
      assertRefused(
          IllegalStateException.class,
          () -> Threads.on(closing, 2).run(doomed::run),
          "closed during the call");
      for (int round = 0; round < 3; round++) {
        Arena shared = Arena.ofShared();
        Trial trial = trial(routine, Room.in(Storage.MAPPED_FILE, shared));
        trial.run();
        threads.execute(() -> closeWhenFree(shared));
        assertRefused(IllegalStateException.class, () -> repeat(trial), "closed");
        // JDK 25 interrupts a thread that is inside any access to an arena when it closes.
        Thread.interrupted();
      }
      threads.awaitAll();
      assertEverySeatIsFree();
    }
  }

  @Test
  void interruptsAreKeptAndSpoilNothing() throws Exception {
    for (Routine routine : STAGED) {
      Trial trial = trial(routine, Room.inArrays());
      Bits expected = alone(trial);
      for (int round = 0; round < 10; round++) {
        Thread.currentThread().interrupt();
        trial.assertGives(expected);
        assertTrue(Thread.interrupted());
      }
      List<Thread> victims = new ArrayList<>(Concurrently.poolThreads());
      victims.add(Thread.currentThread());
      Concurrently.disturbedBy(
          () -> victims.forEach(Thread::interrupt), () -> assertRepeatedlyGives(trial, expected));
      assertEverySeatIsFree();
    }
  }

  @Test
  void aCrowdOfCallersSharesTheSeatsAndWorkspaces() throws Exception {
    for (Routine routine : STAGED) {
      Bits expected = alone(trial(routine, Room.inArrays()));
      Concurrently.run(
          Thread.ofVirtual(),
          3,
          () -> assertRepeatedlyGives(trial(routine, Room.inArrays()), expected));
      assertEverySeatIsFree();
    }
    assertEquals(3, Concurrently.poolThreads().size());
    assertTrue(Workspaces.bytesHeld() <= 32 << 20, Workspaces.bytesHeld() + " bytes");
  }

  // A full collection packs the arrays down over the garbage that was allocated before them.
  @Test
  @OwnJvm({"-Dgatun.threads=3", "-XX:+UseSerialGC", "-XX:MarkSweepAlwaysCompactCount=1"})
  void arraysMayMoveBetweenSteps() throws Exception {
    for (Routine routine : STAGED) {
      Bits expected = alone(trial(routine, Room.inArrays()));
      for (int disturbed = 0; disturbed < 2; ) {
        Trial young = trial(routine, Room.inArrays());
        NewThreads collector = new NewThreads();
        long before = Collector.SERIAL.collections();
        collector.execute(
            () -> {
              LockSupport.parkNanos(300_000);
              System.gc();
            });
        young.run();
        disturbed += Collector.SERIAL.collections() > before ? 1 : 0;
        collector.awaitAll();
        young.assertSameBits(expected, young.bits());
      }
    }
  }

  @Test
  void callsAtTheEndOfTheStackLeaveGatunWorking() throws Exception {
    Concurrently.run(
        Thread.ofPlatform().stackSize(256 * 1024),
        1,
        () -> {
          for (Routine routine : STAGED) {
            Trial trial = trial(routine, Room.inArrays());
            Bits expected = alone(trial);
            trial.assertGives(expected);
            for (int round = 0; round < 3; round++) {
              overflows = 0;
              runAsDeepAsPossible(trial);
              assertTrue(overflows > 1, "no call ran out of stack");
              assertEverySeatIsFree();
              trial.assertGives(expected);
            }
          }
        });
  }

  private void runAsDeepAsPossible(Trial trial) {
    try {
      runAsDeepAsPossible(trial);
    } catch (StackOverflowError e) {
      overflows++;
      trial.run();
    }
  }

  private static void assertRepeatedlyGives(Trial trial, Bits expected) {
    for (int round = 0; round < 10; round++) {
      trial.assertGives(expected);
    }
  }

  private static void repeat(Trial trial) {
    while (true) {
      trial.run();
      // With one processor, the closer would seldom run while no step holds the arena.
      Thread.yield();
    }
  }

  private static void closeWhenFree(Arena arena) {
    while (arena.scope().isAlive()) {
      try {
        arena.close();
      } catch (IllegalStateException heldByAStep) {
        Thread.onSpinWait();
      }
    }
  }

  private static Bits alone(Trial trial) {
    return Threads.atMost(1).call(trial::rerun);
  }

  private static Trial trial(Routine routine, Room room) {
    return new Trial(
        routine, F64, routine.large(F64, new SplittableRandom(1)), Numbers.ROUNDING, room, 1);
  }
}
