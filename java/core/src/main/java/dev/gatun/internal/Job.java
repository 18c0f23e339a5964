package dev.gatun.internal;

import dev.gatun.internal.bindings.gatun_job;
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
    return workspace.plan();
  }

  /** Returns the number of threads to plan for. */
  public int threads() {
    return policy.executor() != null ? policy.count() : Math.min(policy.count(), 1 + freeSeats);
  }

  /**
   * Returns when every task is done, or throws when no thread is touching the operands any more.
   */
  public void run(MemorySegment a, MemorySegment b, MemorySegment c) {
    MemorySegment plan = plan();
    MemorySegment blocks = workspace.blocks(gatun_job.workspace_bytes(plan));
    Steps steps = new Steps(plan, a, b, c);
    int helpers = (int) gatun_job.threads(plan) - 1;
    if (helpers > 0) {
      new Team(steps, policy.executor()).run(helpers, blocks);
      return;
    }
    long tasks = gatun_job.tasks(plan);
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
