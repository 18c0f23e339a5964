package dev.gatun.cli.latency;

import java.util.Locale;

/** The garbage collectors that safepoint waits are measured under. */
enum Collector {
  G1("-XX:+UseG1GC"),
  PARALLEL("-XX:+UseParallelGC"),
  SERIAL("-XX:+UseSerialGC"),
  ZGC("-XX:+UseZGC");

  private final String option;

  Collector(String option) {
    this.option = option;
  }

  String option() {
    return option;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
