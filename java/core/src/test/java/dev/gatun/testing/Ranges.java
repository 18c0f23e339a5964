package dev.gatun.testing;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.RandomDistribution;

/** Numbers for property tests. */
public final class Ranges {
  private Ranges() {}

  /** Returns each number equally often. jqwik's default favours the small ones. */
  public static Arbitrary<Integer> from(int least, int most) {
    return Arbitraries.integers()
        .between(least, most)
        .withDistribution(RandomDistribution.uniform());
  }
}
