package dev.gatun.internal;

import java.lang.foreign.MemorySegment;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A caller and its helpers, who take one job's tasks in turn. The caller waits only for helpers
 * that have begun, so a helper that comes late or never costs time and nothing else.
 */
final class Team implements Runnable {
  /** An executor may block in {@code execute} until the helper ends, so this wait has a limit. */
  private static final long RECRUITING_NANOS = 20_000_000;

  private static final long NAP_NANOS = 50_000;

  private enum Phase {
    RECRUITING,
    WORKING,
    OVER
  }

  private final Thread caller = Thread.currentThread();
  private final Steps callersSteps;
  private final Steps helpersSteps;
  private final long tasks;
  private final long workspaceBytes;
  private final @Nullable Executor executor;
  private final AtomicLong nextTask = new AtomicLong();
  private final AtomicInteger seats = new AtomicInteger();
  private volatile Phase phase = Phase.RECRUITING;
  // A plain field, which the caller can read even with no stack left for a call.
  private volatile int helpersAtWork;
  private volatile @Nullable Throwable failure;

  /** A null executor means the shared pool. */
  Team(Steps steps, @Nullable Executor executor) {
    this.callersSteps = steps;
    this.helpersSteps = steps.forHelpers();
    this.tasks = steps.plan().tasks();
    this.workspaceBytes = steps.plan().workspaceBytes();
    this.executor = executor;
  }

  /** The caller's part. */
  void run(int helpers, MemorySegment blocks) {
    boolean interrupted = false;
    try {
      recruit(helpers);
      for (long task = claim(); task < tasks; task = claim()) {
        callersSteps.runTask(task, blocks);
      }
    } finally {
      // Whatever was thrown, a helper must not outlast the call: the caller may free the operands.
      phase = Phase.OVER;
      while (helpersAtWork != 0) {
        try {
          interrupted |= awaitHelpers();
        } catch (StackOverflowError | OutOfMemoryError e) {
          // Spin on the field instead.
        }
      }
      Seats.release(seats.getAndSet(0));
      if (interrupted) {
        caller.interrupt();
      }
    }
    Throwable helpersFailure = failure;
    if (helpersFailure != null) {
      throw Failures.rethrow(helpersFailure);
    }
  }

  /** A helper's part. */
  @Override
  public void run() {
    if (Thread.currentThread().equals(caller) || !awaitWork()) {
      return;
    }
    countHelpers(1);
    try {
      // The caller sets the phase and then reads the count, so one of the two sees the other.
      if (phase == Phase.WORKING) {
        help();
      }
    } finally {
      countHelpers(-1);
      if (phase == Phase.OVER) {
        LockSupport.unpark(caller);
      }
    }
  }

  private void recruit(int helpers) {
    if (executor != null) {
      invite(executor, helpers);
    }
    // An executor is the user's code, and may have closed a confined arena on this very thread.
    callersSteps.checkOpen();
    phase = Phase.WORKING;
    if (executor == null) {
      seats.set(Seats.takeFree(helpers));
      invite(WorkerPool.shared(), seats.get());
    }
  }

  private void invite(Executor threads, int helpers) {
    try {
      for (int i = 0; i < helpers; i++) {
        threads.execute(this);
      }
    } catch (RejectedExecutionException | OutOfMemoryError noMoreThreads) {
      // Those who came, or the caller alone, do the work.
    }
  }

  private boolean awaitWork() {
    long start = System.nanoTime();
    while (phase == Phase.RECRUITING && System.nanoTime() - start < RECRUITING_NANOS) {
      LockSupport.parkNanos(NAP_NANOS);
    }
    return phase == Phase.WORKING;
  }

  // A failure before the first claim loses no task, and the others finish the job.
  private void help() {
    Workspace workspace = Workspaces.take();
    try {
      MemorySegment blocks = workspace.blocks(workspaceBytes);
      try {
        long task;
        while (phase == Phase.WORKING && !gaveUpSeat() && (task = claim()) < tasks) {
          helpersSteps.runTask(task, blocks);
        }
      } catch (Throwable e) {
        failure = e;
      }
    } finally {
      Workspaces.giveBack(workspace);
    }
  }

  private long claim() {
    return failure == null ? nextTask.getAndIncrement() : tasks;
  }

  /** Makes room for a caller who has arrived since this job began. */
  private boolean gaveUpSeat() {
    int held = seats.get();
    if (held > 0 && Seats.overbooked() && seats.compareAndSet(held, held - 1)) {
      Seats.release(1);
      return true;
    }
    return false;
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // every writer holds the lock
  private synchronized void countHelpers(int change) {
    helpersAtWork += change;
  }

  /** Waits a while. Returns whether it cleared an interrupt, which would end every park at once. */
  private boolean awaitHelpers() {
    long start = System.nanoTime();
    while (helpersAtWork != 0) {
      if (System.nanoTime() - start > WorkerPool.SPIN_NANOS) {
        LockSupport.park(this);
        return Thread.interrupted();
      }
      Thread.onSpinWait();
    }
    return false;
  }
}
