package dev.gatun.internal;

import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The user's settings. Each is a system property or, failing that, an environment variable. A blank
 * value counts as none.
 *
 * @param isa the kernel set asked for, or null for the best
 * @param tmpdir where to unpack the native library, or null to search
 * @param generate whether kernels may be generated
 * @param dump where to write generated kernels, or null for nowhere
 */
public record Settings(
    int threads,
    @Nullable KernelSet isa,
    boolean verbose,
    @Nullable String tmpdir,
    boolean generate,
    @Nullable String dump) {

  /** A value, with the name under which the user gave it. */
  private record Given(String name, String value) {
    String word() {
      return value.toLowerCase(Locale.ROOT);
    }

    IllegalStateException refused(String good) {
      return new IllegalStateException(name + " is \"" + value + "\", but must be " + good);
    }
  }

  private record Sources(Properties properties, Map<String, String> environment) {
    @Nullable Given find(String property, String variable) {
      Given given = unlessBlank(property, properties.getProperty(property));
      return given != null ? given : find(variable);
    }

    @Nullable Given find(String variable) {
      return unlessBlank(variable, environment.get(variable));
    }

    private static @Nullable Given unlessBlank(String name, @Nullable String value) {
      return value == null || value.isBlank() ? null : new Given(name, value.strip());
    }
  }

  /** Throws an IllegalStateException that lists the good values if one is bad. */
  static Settings read(Properties properties, Map<String, String> environment, int processors) {
    Sources sources = new Sources(properties, environment);
    Given tmpdir = sources.find("gatun.tmpdir", "GATUN_TMPDIR");
    Given dump = sources.find("gatun.dump", "GATUN_DUMP");
    return new Settings(
        readThreads(sources, processors),
        readIsa(sources.find("gatun.isa", "GATUN_ISA")),
        readSwitch(sources.find("gatun.verbose", "GATUN_VERBOSE"), false),
        tmpdir == null ? null : tmpdir.value(),
        readSwitch(sources.find("gatun.generate", "GATUN_GENERATE"), true),
        dump == null ? null : dump.value());
  }

  private static int readThreads(Sources sources, int processors) {
    String good = "a whole number from 1 to " + ThreadPolicy.MAX_THREADS;
    Given ours = sources.find("gatun.threads", "GATUN_NUM_THREADS");
    if (ours != null) {
      int count = threadCount(ours.value());
      if (count == 0) {
        throw ours.refused(good);
      }
      return count;
    }
    Given openMp = sources.find("OMP_NUM_THREADS");
    if (openMp != null) {
      // OpenMP allows a list, with one count for each level of nesting.
      int comma = openMp.value().indexOf(',');
      int count = threadCount(comma < 0 ? openMp.value() : openMp.value().substring(0, comma));
      if (count != 0) {
        return count;
      }
      // The variable may be meant for another library, so it does not stop this one.
      Log.warn(openMp.refused(good).getMessage() + "; ignoring it");
    }
    return Math.min(processors, ThreadPolicy.MAX_THREADS);
  }

  /** Returns 0 for a bad count. */
  private static int threadCount(String text) {
    try {
      int count = Integer.parseInt(text.strip());
      return count >= 1 && count <= ThreadPolicy.MAX_THREADS ? count : 0;
    } catch (NumberFormatException e) {
      return 0;
    }
  }

  private static @Nullable KernelSet readIsa(@Nullable Given given) {
    if (given == null) {
      return null;
    }
    StringJoiner good = new StringJoiner(", ", "one of: ", "");
    for (KernelSet set : KernelSet.values()) {
      if (set.label().equals(given.word())) {
        return set;
      }
      good.add(set.label());
    }
    throw given.refused(good.toString());
  }

  private static boolean readSwitch(@Nullable Given given, boolean otherwise) {
    if (given == null) {
      return otherwise;
    }
    return switch (given.word()) {
      case "true", "1" -> true;
      case "false", "0" -> false;
      default -> throw given.refused("one of: true, false, 1, 0");
    };
  }
}
