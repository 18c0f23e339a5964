package dev.gatun.cli.latency;

import dev.gatun.cli.system.CommandException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads HotSpot's log of safepoints. */
final class SafepointLog {
  /** Stamps each entry, when its safepoint ends, by the clock of {@link System#nanoTime}. */
  static final String JVM_OPTION = "-Xlog:safepoint:stdout:timenanos";

  private static final Pattern ENTRY =
      Pattern.compile("\\[(\\d+)ns\\s*].*Reaching safepoint: (\\d+) ns.*");

  private SafepointLog() {}

  static boolean isEntry(String line) {
    return ENTRY.matcher(line).matches();
  }

  /** Returns the longest time, in nanoseconds, to reach a safepoint from a moment on. */
  static long longestWait(List<String> lines, long from) {
    return lines.stream()
        .map(ENTRY::matcher)
        .filter(Matcher::matches)
        .filter(entry -> Long.parseLong(entry.group(1)) >= from)
        .mapToLong(entry -> Long.parseLong(entry.group(2)))
        .max()
        .orElseThrow(
            () -> new CommandException("the JVM logged no safepoint in a form known here"));
  }
}
