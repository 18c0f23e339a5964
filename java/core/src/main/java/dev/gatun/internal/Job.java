package dev.gatun.internal;

import java.lang.foreign.MemorySegment;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One large operation, as its caller sees it: open it, describe it, run it and close it. Either the
 * native library fills {@link #plan} for {@link #run}, or the caller fills {@link #call} for {@link
 * #runStages}.
 */
public final class Job implements AutoCloseable {
  interface Planner {
    /** Plans a stage into the job, and returns whether another follows. */
    boolean plan(Job job, long stage);
  }

  private final ThreadPolicy policy = ThreadPolicy.current();
  private final Workspace workspace = Workspaces.take();
  private final int freeSeats = policy.isWithinTask() ? 0 : Seats.takeOne();
  private @Nullable Workspace shared;

  private Job() {}

  public static Job open() {
    // Throws the library's own message if it did not load, before any class that needs it is set
    // up.
    Library.context();
    return new Job();
  }

  /** Returns the {@code gatun_job} to fill. */
  public MemorySegment plan() {
    return workspace.plan().memory();
  }

  /** Returns the {@code gatun_call} to fill. */
  public Call call() {
    return workspace.call();
  }

  BatchCall batchCall() {
    return workspace.batchCall();
  }

  /** Returns memory for all of the job's threads, which lasts until it closes. */
  MemorySegment sharedMemory(long bytes) {
    if (shared == null) {
      shared = Workspaces.take();
    }
    return shared.blocks(bytes);
  }

  /** Returns the number of threads to plan for. */
  public int threads() {
    return policy.executor() != null ? policy.count() : Math.min(policy.count(), 1 + freeSeats);
  }

  /**
   * Returns when every task is done, or throws when no thread is touching the operands any more.
   */
  public void run(MemorySegment a, MemorySegment b, MemorySegment c) {
    drive(new Steps(workspace.plan(), a, b, c, null), null);
  }

  /** The same, for a plan with more operands. One that it does not name may be NULL. */
  public void run(
      MemorySegment a,
      MemorySegment b,
      MemorySegment c,
      MemorySegment d,
      MemorySegment e,
      MemorySegment f) {
    drive(new Steps(workspace.plan(), a, b, c, new Steps.More(d, e, f)), null);
  }

  /** The same, for tasks that Java runs. */
  void run(Tasks tasks, long count, int threads) {
    workspace.plan().share(count, threads);
    drive(tasks, null);
  }

  /** The same, and each task's workspace goes to the reader when the task ends. */
  public void runReporting(
      MemorySegment a,
      MemorySegment b,
      MemorySegment c,
      MemorySegment d,
      Consumer<MemorySegment> reader) {
    Steps.More more = new Steps.More(d, MemorySegment.NULL, MemorySegment.NULL);
    drive(new ReportingTasks(new Steps(workspace.plan(), a, b, c, more), reader), null);
  }

  /** Plans and runs each stage of the call, and ends as {@link #run} does. */
  public void runStages(MemorySegment a, MemorySegment b, MemorySegment c) {
    drive(new Steps(workspace.plan(), a, b, c, null), call());
  }

  /** The same, for stages that another function plans. */
  void runStages(
      Planner planner, MemorySegment a, MemorySegment b, MemorySegment c, Steps.More more) {
    drive(new Steps(workspace.plan(), a, b, c, more), planner);
  }

  private void drive(Tasks steps, @Nullable Planner planner) {
    Plan plan = workspace.plan();
    Team team = null;
    try {
      long stage = 0;
      boolean more;
      do {
        more = planner != null && planner.plan(this, stage++);
        MemorySegment blocks = workspace.blocks(plan.workspaceBytes());
        if (plan.threads() > 1) {
          team = team == null ? new Team(steps, policy.executor()) : team;
          team.runStage(plan, blocks, more);
        } else {
          long tasks = plan.tasks();
          for (long task = 0; task < tasks; task++) {
            steps.runTask(task, blocks);
          }
        }
      } while (more);
    } finally {
      if (team != null) {
        team.dismiss();
      }
    }
  }

  @Override
  public void close() {
    if (!policy.isWithinTask()) {
      Seats.release(1);
    }
    if (shared != null) {
      Workspaces.giveBack(shared);
    }
    Workspaces.giveBack(workspace);
  }
}
