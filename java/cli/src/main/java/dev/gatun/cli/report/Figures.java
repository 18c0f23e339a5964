package dev.gatun.cli.report;

import java.util.Locale;

/** How the tables write numbers, in every locale. */
final class Figures {
  private Figures() {}

  static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  static String percent(double share) {
    return fixed(100 * share, 0) + "%";
  }

  /** Returns a speed and its share of a limit, which line up in a column. */
  static String withShare(double speed, double share) {
    return fixed(speed, 1) + String.format(Locale.ROOT, " %4s", percent(share));
  }
}
