package dev.gatun.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;

/** The garbage collectors that a test can ask of its {@link OwnJvm}. */
public enum Collector {
  G1("G1", "G1"),
  PARALLEL("Parallel", "PS"),
  SERIAL("Serial", "Copy"),
  Z("Z", "ZGC");

  private final String flagName;
  private final String beanPrefix;

  Collector(String flagName, String beanPrefix) {
    this.flagName = flagName;
    this.beanPrefix = beanPrefix;
  }

  /** Returns how many collections this JVM has finished, and fails if it has another collector. */
  public long collections() {
    List<GarbageCollectorMXBean> beans = ManagementFactory.getGarbageCollectorMXBeans();
    assertTrue(beans.stream().anyMatch(bean -> bean.getName().startsWith(beanPrefix)), name());
    return beans.stream().mapToLong(GarbageCollectorMXBean::getCollectionCount).sum();
  }

  String option() {
    return "-XX:+Use" + flagName + "GC";
  }
}
