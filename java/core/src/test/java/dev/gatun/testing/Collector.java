package dev.gatun.testing;

/** The garbage collectors that a test can ask of its {@link OwnJvm}. */
public enum Collector {
  G1("G1"),
  PARALLEL("Parallel"),
  SERIAL("Serial"),
  Z("Z");

  private final String flagName;

  Collector(String flagName) {
    this.flagName = flagName;
  }

  String option() {
    return "-XX:+Use" + flagName + "GC";
  }
}
