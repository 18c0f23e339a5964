package dev.gatun.internal;

/** The few lines that Gatun prints. A logging framework would cost more than the first product. */
final class Log {
  private Log() {}

  static void warn(String message) {
    tell("warning: " + message);
  }

  static void tell(String message) {
    System.err.println("gatun: " + message);
  }
}
