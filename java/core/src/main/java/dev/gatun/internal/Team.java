package dev.gatun.internal;

import java.lang.foreign.MemorySegment;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A caller and its helpers, who take each stage's tasks in turn. The caller waits only for helpers
 * that have begun, so a helper that comes late or never costs time and nothing else. Helpers stay
 * from one stage to the next, since a stage may be no longer than a wake-up.
 */
final class Team implements Runnable {
  /** An executor may block in {@code execute} until the helper ends, so this wait has a limit. */
  private static final long RECRUITING_NANOS = 20_000_000;

  /** How long a thread stays awake for the next stage. A nap adds little to a longer wait. */
  private static final long AWAKE_NANOS = 2_000_000;

  private static final long NAP_NANOS = 50_000;

  private static final AtomicIntegerFieldUpdater<Team> HELPERS_AT_WORK =
      AtomicIntegerFieldUpdater.newUpdater(Team.class, "helpersAtWork");

  private enum Phase {
    RECRUITING,
    WORKING,
    BETWEEN_STAGES,
    OVER
  }

  private final Thread caller = Thread.currentThread();
  private final Tasks callersSteps;
  private final Tasks helpersSteps;
  private final @Nullable Executor executor;
  private final AtomicLong nextTask = new AtomicLong();
  private final AtomicInteger seats = new AtomicInteger();
  private int invitedByExecutor;
  // These three change only while no helper is at work.
  private volatile long tasks;
  private volatile long workspaceBytes;
  private volatile boolean stagesFollow;
  private volatile Phase phase = Phase.RECRUITING;
  // A plain field, which the caller can read even with no stack left for a call.
  private volatile int helpersAtWork;
  private volatile @Nullable Throwable failure;

  /** A null executor means the shared pool. */
  Team(Tasks steps, @Nullable Executor executor) {
    this.callersSteps = steps;
    this.helpersSteps = steps.forHelpers();
    this.executor = executor;
  }

  /** The caller's part of the stage that has just been planned. */
  void runStage(Plan plan, MemorySegment blocks, boolean more) {
    tasks = plan.tasks();
    workspaceBytes = plan.workspaceBytes();
    stagesFollow = more;
    nextTask.set(0);
    Phase next = Phase.OVER;
    boolean interrupted = false;
    try {
      recruit(plan.threads() - 1);
      for (long task = claim(); task < tasks; task = claim()) {
        callersSteps.runTask(task, blocks);
      }
      next = more ? Phase.BETWEEN_STAGES : Phase.OVER;
    } finally {
      // Whatever was thrown, a helper must not outlast the call: the caller may free the operands.
      phase = next;
      while (helpersAtWork != 0) {
        try {
          interrupted |= awaitHelpers();
        } catch (StackOverflowError | OutOfMemoryError e) {
          // Spin on the field instead.
        }
      }
      if (interrupted) {
        caller.interrupt();
      }
    }
    Throwable helpersFailure = failure;
    if (helpersFailure != null) {
      throw Failures.rethrow(helpersFailure);
    }
  }

  /** Ends the job, however it went. No helper is at work by now. */
  void dismiss() {
    phase = Phase.OVER;
    Seats.release(seats.getAndSet(0));
  }

  /** A helper's part. */
  @Override
  public void run() {
    boolean stays = !Thread.currentThread().equals(caller);
    while (stays && awaitWork()) {
      HELPERS_AT_WORK.incrementAndGet(this);
      try {
        // The caller sets the phase and then reads the count, so one of the two sees the other.
        if (phase == Phase.WORKING) {
          stays = help() && stagesFollow;
        }
      } finally {
        if (HELPERS_AT_WORK.decrementAndGet(this) == 0 && phase != Phase.WORKING) {
          LockSupport.unpark(caller);
        }
      }
    }
  }

  private void recruit(int helpers) {
    if (executor != null && helpers > invitedByExecutor) {
      phase = Phase.RECRUITING;
      invite(executor, helpers - invitedByExecutor);
      invitedByExecutor = helpers;
    }
    // An executor is the user's code, and may have closed a confined arena on this very thread.
    callersSteps.checkOpen();
    phase = Phase.WORKING;
    int missing = helpers - seats.get();
    if (executor == null && missing > 0) {
      int granted = Seats.takeFree(missing);
      seats.addAndGet(granted);
      invite(WorkerPool.shared(), granted);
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

  /** Returns true when there may be a task to claim, and false when the helper should leave. */
  private boolean awaitWork() {
    long start = System.nanoTime();
    while (true) {
      Phase now = phase;
      if (now == Phase.OVER || failure != null) {
        return false;
      }
      if (now == Phase.WORKING && (nextTask.get() < tasks || !stagesFollow)) {
        return true;
      }
      long waited = System.nanoTime() - start;
      if (gaveUpSeat() || (now == Phase.RECRUITING && waited > RECRUITING_NANOS)) {
        return false;
      }
      if (!stayAwake(waited, AWAKE_NANOS)) {
        LockSupport.parkNanos(NAP_NANOS);
      }
    }
  }

  /**
   * Returns whether the helper still has its seat. A failure before the first claim loses no task,
   * and the others finish the job.
   */
  private boolean help() {
    Workspace workspace = Workspaces.take();
    try {
      MemorySegment blocks = workspace.blocks(workspaceBytes);
      try {
        while (phase == Phase.WORKING) {
          if (gaveUpSeat()) {
            return false;
          }
          long task = claim();
          if (task >= tasks) {
            break;
          }
          helpersSteps.runTask(task, blocks);
        }
      } catch (Throwable e) {
        failure = e;
      }
      return true;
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

  /** Waits a while. Returns whether it cleared an interrupt, which would end every park at once. */
  private boolean awaitHelpers() {
    long start = System.nanoTime();
    long limit = stagesFollow ? AWAKE_NANOS : WorkerPool.SPIN_NANOS;
    while (helpersAtWork != 0) {
      if (!stayAwake(System.nanoTime() - start, limit)) {
        LockSupport.park(this);
        return Thread.interrupted();
      }
    }
    return false;
  }

  /** Lets a moment pass, or returns false if it is time to sleep. */
  @SuppressWarnings("ThreadPriorityCheck") // the thread awaited may need this very core
  private static boolean stayAwake(long waited, long limit) {
    if (waited > limit) {
      return false;
    }
    if (waited > WorkerPool.SPIN_NANOS) {
      Thread.yield();
    } else {
      Thread.onSpinWait();
    }
    return true;
  }
}
