package dev.gatun.internal;

import dev.gatun.internal.bindings.GatunH;
import java.lang.foreign.MemorySegment;
import java.util.function.Consumer;

/**
 * One large operation, as its caller sees it: open it, describe it, run it and close it. Either the
 * native library fills {@link #plan} for {@link #run}, or the caller fills {@link #call} for {@link
 * #runStages}.
 */
public final class Job implements AutoCloseable {
  private final ThreadPolicy policy = ThreadPolicy.current();
  private final Workspace workspace = Workspaces.take();
  private final int freeSeats = Seats.takeOne();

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

  /** Returns the number of threads to plan for. */
  public int threads() {
    return policy.executor() != null ? policy.count() : Math.min(policy.count(), 1 + freeSeats);
  }

  /**
   * Returns when every task is done, or throws when no thread is touching the operands any more.
   */
  public void run(MemorySegment a, MemorySegment b, MemorySegment c) {
    drive(new Steps(workspace.plan(), a, b, c, null), false);
  }

  /** The same, for a plan with more operands. One that it does not name may be NULL. */
  public void run(
      MemorySegment a,
      MemorySegment b,
      MemorySegment c,
      MemorySegment d,
      MemorySegment e,
      MemorySegment f) {
    drive(new Steps(workspace.plan(), a, b, c, new Steps.More(d, e, f)), false);
  }

  /** The same, and each task's workspace goes to the reader when the task ends. */
  public void runReporting(
      MemorySegment a,
      MemorySegment b,
      MemorySegment c,
      MemorySegment d,
      Consumer<MemorySegment> reader) {
    Steps.More more = new Steps.More(d, MemorySegment.NULL, MemorySegment.NULL);
    drive(new ReportingTasks(new Steps(workspace.plan(), a, b, c, more), reader), false);
  }

  /** Plans and runs each stage of the call, and ends as {@link #run} does. */
  public void runStages(MemorySegment a, MemorySegment b, MemorySegment c) {
    drive(new Steps(workspace.plan(), a, b, c, null), true);
  }

  private void drive(Tasks steps, boolean staged) {
    Plan plan = workspace.plan();
    Team team = null;
    try {
      long stage = 0;
      boolean more;
      do {
        more = staged && planStage(stage++);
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

  private boolean planStage(long stage) {
    return GatunH.gatun_plan(plan(), Library.context(), threads(), call().memory(), stage) != 0;
  }

  @Override
  public void close() {
    Seats.release(1);
    Workspaces.giveBack(workspace);
  }
}
