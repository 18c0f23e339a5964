package dev.gatun.internal.generator;

import dev.gatun.internal.Log;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;

/** What {@code gatun.verbose} prints at exit. A hit is one product that a kernel did. */
final class Statistics implements Runnable {
  private static final int MOST_LISTED = 20;

  /** Later kernels count only in the totals, so that the table cannot grow for ever. */
  private static final int MOST_NAMES = 10_000;

  private record Row(String name, int bytes, LongAdder hits) {}

  private record Line(String name, int bytes, long hits) {}

  private final Map<String, Row> rows = new HashMap<>();
  private final LongAdder unnamedHits = new LongAdder();
  private long kernels;
  private long bytes;

  static Statistics printedAtExit() {
    Statistics statistics = new Statistics();
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(statistics, "gatun-statistics"));
    } catch (IllegalStateException alreadyExiting) {
      Log.tell("no statistics on generated kernels: the first was made as the JVM was ending");
    }
    return statistics;
  }

  /** Returns where the kernel's hits are counted. */
  synchronized LongAdder add(String name, int codeBytes) {
    kernels++;
    bytes += codeBytes;
    if (rows.size() < MOST_NAMES) {
      rows.putIfAbsent(name, new Row(name, codeBytes, new LongAdder()));
    }
    Row row = rows.get(name);
    return row == null ? unnamedHits : row.hits();
  }

  @Override
  public synchronized void run() {
    // The hits are read once, since other threads may still add to them.
    List<Line> lines =
        rows.values().stream()
            .map(row -> new Line(row.name(), row.bytes(), row.hits().sum()))
            .sorted(Comparator.comparingLong(Line::hits).reversed().thenComparing(Line::name))
            .toList();
    long hits = unnamedHits.sum() + lines.stream().mapToLong(Line::hits).sum();
    Log.tell("kernels generated: " + kernels + ", hits: " + hits + ", bytes of code: " + bytes);
    for (Line line : lines.subList(0, Math.min(lines.size(), MOST_LISTED))) {
      Log.tell(
          String.format(
              Locale.ROOT, "%12d hits %7d bytes  %s", line.hits(), line.bytes(), line.name()));
    }
  }
}
