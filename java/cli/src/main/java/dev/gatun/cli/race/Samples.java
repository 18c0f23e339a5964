package dev.gatun.cli.race;

import java.util.List;

/** One or more measurements of one thing, in the order in which they were taken. */
public record Samples(List<Double> values) {
  /** Copies the values, of which there must be at least one. */
  public Samples {
    if (values.isEmpty()) {
      throw new IllegalArgumentException("no samples");
    }
    values = List.copyOf(values);
  }

  /** Returns the middle value, or the mean of the middle two. */
  public double median() {
    List<Double> sorted = values.stream().sorted().toList();
    return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
  }

  public double geometricMean() {
    return Math.exp(values.stream().mapToDouble(Math::log).average().orElseThrow());
  }
}
