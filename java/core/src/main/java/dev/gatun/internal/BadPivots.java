package dev.gatun.internal;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Gathers the failures that the tasks of {@code gatun_plan_tridiagonal} leave in workspaces. */
public final class BadPivots implements Consumer<MemorySegment> {
  // By each task's first failure. A task's systems are consecutive, so no two tasks interleave.
  private final SortedMap<Long, long[]> systemsOfTasks = new TreeMap<>();
  private final SortedMap<Long, long[]> rowsOfTasks = new TreeMap<>();

  /** Reads the workspace of a task that has just ended, on that task's thread. */
  @Override
  @SuppressWarnings("restricted")
  public void accept(MemorySegment workspace) {
    int count = (int) workspace.reinterpret(Long.BYTES).get(JAVA_LONG, 0);
    if (count > 0) {
      add(workspace.reinterpret((1 + 2L * count) * Long.BYTES).toArray(JAVA_LONG), count);
    }
  }

  public synchronized boolean isEmpty() {
    return systemsOfTasks.isEmpty();
  }

  /** Returns the systems that failed, in rising order. */
  public synchronized long[] systems() {
    return systemsOfTasks.values().stream().flatMapToLong(Arrays::stream).toArray();
  }

  /** Returns the row at which each did. */
  public synchronized long[] rows() {
    return rowsOfTasks.values().stream().flatMapToLong(Arrays::stream).toArray();
  }

  private synchronized void add(long[] words, int count) {
    long[] systems = new long[count];
    Arrays.setAll(systems, i -> words[1 + 2 * i]);
    Arrays.sort(systems);
    long[] rows = new long[count];
    for (int i = 0; i < count; i++) {
      rows[Arrays.binarySearch(systems, words[1 + 2 * i])] = words[2 + 2 * i];
    }
    systemsOfTasks.put(systems[0], systems);
    rowsOfTasks.put(systems[0], rows);
  }
}
