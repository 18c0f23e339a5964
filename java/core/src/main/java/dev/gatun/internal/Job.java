package dev.gatun.internal;

import java.lang.foreign.MemorySegment;

/**
 * One large operation, as its caller sees it: open it, have the native library fill {@link #plan},
 * run it and close it.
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

  /** Returns the number of threads to plan for. */
  public int threads() {
    return policy.executor() != null ? policy.count() : Math.min(policy.count(), 1 + freeSeats);
  }

  /**
   * Returns when every task is done, or throws when no thread is touching the operands any more.
   */
  public void run(MemorySegment a, MemorySegment b, MemorySegment c) {
    Plan plan = workspace.plan();
    MemorySegment blocks = workspace.blocks(plan.workspaceBytes());
    Steps steps = new Steps(plan, a, b, c);
    int helpers = plan.threads() - 1;
    if (helpers > 0) {
      new Team(steps, policy.executor()).run(helpers, blocks);
      return;
    }
    long tasks = plan.tasks();
    for (long task = 0; task < tasks; task++) {
      steps.runTask(task, blocks);
    }
  }

  @Override
  public void close() {
    Seats.release(1);
    Workspaces.giveBack(workspace);
  }
}
