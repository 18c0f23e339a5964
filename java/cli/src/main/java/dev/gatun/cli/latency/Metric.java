package dev.gatun.cli.latency;

import java.util.Locale;

/** What the latency suite measures. Each name ends in its unit. */
public enum Metric {
  SAFEPOINT_WAIT_MS("longest safepoint wait, ms"),
  ALLOCATED_BYTES("allocated by a call, bytes"),
  WORKSPACE_BYTES("workspace for a thread, bytes"),
  FIRST_PRODUCT_MS("first product in a JVM, ms");

  private final String title;

  Metric(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
