package dev.gatun.internal;

import java.util.concurrent.atomic.AtomicReferenceArray;

/** A bounded pool of workspaces. A ThreadLocal would keep one for every virtual thread. */
public final class Workspaces {
  private static final AtomicReferenceArray<Workspace> IDLE =
      new AtomicReferenceArray<>(
          2 * Math.max(Library.settings().threads(), Runtime.getRuntime().availableProcessors()));

  private Workspaces() {}

  /** Returns the size of all workspaces, idle or in use. */
  public static long bytesHeld() {
    return Workspace.BYTES_HELD.get();
  }

  static Workspace take() {
    int slot = homeSlot();
    for (int tried = 0; tried < IDLE.length(); tried++, slot = after(slot)) {
      Workspace idle = IDLE.get(slot);
      if (idle != null && IDLE.compareAndSet(slot, idle, null)) {
        return idle;
      }
    }
    return new Workspace();
  }

  static void giveBack(Workspace workspace) {
    int slot = homeSlot();
    for (int tried = 0; tried < IDLE.length(); tried++, slot = after(slot)) {
      if (IDLE.get(slot) == null && IDLE.compareAndSet(slot, null, workspace)) {
        return;
      }
    }
    workspace.free();
  }

  // A thread that starts at the same slot each time gets back the memory that is in its cache.
  private static int homeSlot() {
    return (int) (Thread.currentThread().threadId() % IDLE.length());
  }

  private static int after(int slot) {
    return slot + 1 == IDLE.length() ? 0 : slot + 1;
  }
}
