package dev.gatun.internal;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Gathers the failures that the tasks of {@code gatun_plan_tridiagonal} leave in workspaces. */
public final class BadPivots implements Consumer<MemorySegment> {
  private record Report(long[] systems, long[] rows) {}

  private final List<Report> reports = new ArrayList<>();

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
    return reports.isEmpty();
  }

  /** Returns the systems that failed, in rising order. */
  public synchronized long[] systems() {
    return inOrder().flatMapToLong(report -> Arrays.stream(report.systems)).toArray();
  }

  /** Returns the row at which each did. */
  public synchronized long[] rows() {
    return inOrder().flatMapToLong(report -> Arrays.stream(report.rows)).toArray();
  }

  // A task's systems are consecutive, so no two reports interleave.
  private Stream<Report> inOrder() {
    return reports.stream().sorted(Comparator.comparingLong(report -> report.systems[0]));
  }

  private synchronized void add(long[] words, int count) {
    long[] systems = new long[count];
    Arrays.setAll(systems, i -> words[1 + 2 * i]);
    Arrays.sort(systems);
    long[] rows = new long[count];
    for (int i = 0; i < count; i++) {
      rows[Arrays.binarySearch(systems, words[1 + 2 * i])] = words[2 + 2 * i];
    }
    reports.add(new Report(systems, rows));
  }
}
