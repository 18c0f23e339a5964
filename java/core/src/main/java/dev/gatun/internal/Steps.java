package dev.gatun.internal;

import static dev.gatun.internal.Lending.toHelpers;

import dev.gatun.internal.bindings.GatunH;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** A plan with its operands, and the one loop that drives every native job. */
record Steps(Plan plan, MemorySegment a, MemorySegment b, MemorySegment c, @Nullable More more)
    implements Tasks {

  /** The further operands of {@code gatun_step_wide}. */
  record More(MemorySegment d, MemorySegment e, MemorySegment f) {
    boolean isNative() {
      return d.isNative() && e.isNative() && f.isNative();
    }
  }

  @Override
  public void runTask(long task, MemorySegment blocks) {
    // Off-heap operands need no critical call, so even a page fault on a file stalls no one.
    boolean offHeap =
        a.isNative() && b.isNative() && c.isNative() && (more == null || more.isNative());
    long cursor = 0;
    do {
      cursor = step(offHeap, task, cursor, blocks);
    } while (cursor != 0);
  }

  @Override
  public Steps forHelpers() {
    More lent =
        more == null ? null : new More(toHelpers(more.d), toHelpers(more.e), toHelpers(more.f));
    return new Steps(plan, toHelpers(a), toHelpers(b), toHelpers(c), lent);
  }

  @Override
  public void checkOpen() {
    Lending.checkOpen(a);
    Lending.checkOpen(b);
    Lending.checkOpen(c);
    if (more != null) {
      Lending.checkOpen(more.d);
      Lending.checkOpen(more.e);
      Lending.checkOpen(more.f);
    }
  }

  private long step(boolean offHeap, long task, long cursor, MemorySegment blocks) {
    MemorySegment job = plan.memory();
    if (more == null) {
      return offHeap
          ? GatunH.gatun_step(job, task, cursor, blocks, a, b, c)
          : CriticalCalls.step(job, task, cursor, blocks, a, b, c);
    }
    return offHeap
        ? GatunH.gatun_step_wide(job, task, cursor, blocks, a, b, c, more.d, more.e, more.f)
        : CriticalCalls.stepWide(job, task, cursor, blocks, a, b, c, more);
  }
}
