package dev.gatun.internal.generator;

import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** Tells of each new kernel to those who asked: the statistics and the dump. */
final class Journal {
  private final @Nullable Statistics statistics;
  private final @Nullable Dump dump;

  Journal(boolean isVerbose, @Nullable String dumpFolder) {
    statistics = isVerbose ? Statistics.printedAtExit() : null;
    dump = dumpFolder == null ? null : new Dump(dumpFolder);
  }

  /** Returns where the kernel's hits are counted. */
  LongAdder record(Target target, Recipe recipe, long address, byte[] code) {
    if (statistics == null && dump == null) {
      return new LongAdder();
    }
    String name = "gatun_" + target.set().label() + "_" + recipe.name();
    if (dump != null) {
      dump.add(name, address, code);
    }
    return statistics == null ? new LongAdder() : statistics.add(name, code.length);
  }
}
