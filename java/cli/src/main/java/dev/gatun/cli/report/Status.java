package dev.gatun.cli.report;

import dev.gatun.cli.race.Outcome;

/** How CSV and JSON say whether there is a figure, and why not. */
record Status(String word, String note) {
  static final Status OK = new Status("ok", "");

  static Status of(Outcome outcome) {
    return switch (outcome) {
      case Outcome.Timed _ -> OK;
      case Outcome.Wrong(String error) -> new Status("wrong", error);
      case Outcome.Skipped(String reason) -> new Status("skipped", reason);
    };
  }

  static Status missing(String reason) {
    return new Status("missing", reason);
  }
}
