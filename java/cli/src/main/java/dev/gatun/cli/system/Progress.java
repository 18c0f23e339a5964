package dev.gatun.cli.system;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Counts steps on standard error: in place on a terminal, and one to a line elsewhere. */
public final class Progress {
  private static final String ERASE_LINE = "\r\033[K";

  private final PrintWriter err;
  private final int steps;
  private final boolean inPlace = Libc.stderrIsTerminal();
  private int step;

  public Progress(PrintWriter err, int steps) {
    this.err = err;
    this.steps = steps;
  }

  /** Does one step for each item, and then makes way for other output. */
  public <T, R> List<R> each(List<T> items, Function<T, String> label, Function<T, R> work) {
    List<R> results = new ArrayList<>();
    try {
      for (T item : items) {
        step++;
        String line = "[" + step + "/" + steps + "] " + label.apply(item);
        show(inPlace ? ERASE_LINE + line : line + System.lineSeparator());
        results.add(work.apply(item));
      }
    } finally {
      show(inPlace ? ERASE_LINE : "");
    }
    return results;
  }

  private void show(String text) {
    err.print(text);
    err.flush();
  }
}
