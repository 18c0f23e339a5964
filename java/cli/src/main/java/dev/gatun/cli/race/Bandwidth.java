package dev.gatun.cli.race;

import java.util.List;

/**
 * STREAM's triad in GB/s, over the rounds of one race.
 *
 * @param best with the faster kind of store in each round, which is the yardstick
 * @param plain with ordinary stores, as a compiler builds STREAM by default
 */
public record Bandwidth(Samples best, Samples plain) {
  static Bandwidth of(List<Triad.Sample> rounds) {
    return new Bandwidth(
        new Samples(rounds.stream().map(s -> Math.max(s.plain(), s.bypassingCaches())).toList()),
        new Samples(rounds.stream().map(Triad.Sample::plain).toList()));
  }
}
