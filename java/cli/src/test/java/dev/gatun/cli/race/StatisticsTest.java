package dev.gatun.cli.race;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Shape;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class StatisticsTest {
  private static Samples samples(Double... values) {
    return new Samples(List.of(values));
  }

  private static Outcome timed(double gflops) {
    return new Outcome.Timed(samples(gflops));
  }

  private static CaseResult race(int size, Outcome ours, Outcome theirs) {
    return new CaseResult(
        Shape.square(size),
        ElementType.F64,
        samples(100.0),
        Optional.empty(),
        Map.of("gatun", ours, "peer", theirs));
  }

  @Test
  void summarisesSamples() {
    assertEquals(2.0, samples(900.0, 1.0, 2.0).median());
    assertEquals(2.5, samples(900.0, 3.0, 1.0, 2.0).median());
    assertEquals(4.0, samples(1.0, 16.0).geometricMean(), 1e-12);
    assertThrows(IllegalArgumentException.class, StatisticsTest::samples);
  }

  @Test
  void comparesOnlyTheCasesThatBothGotRight() {
    List<CaseResult> cases =
        List.of(
            race(1, timed(80), timed(10)),
            race(2, timed(20), timed(40)),
            race(3, timed(1), new Outcome.Skipped("slow")),
            race(4, new Outcome.Wrong("NaN"), timed(50)));
    Comparison comparison = Comparison.of(cases, "peer", 1.15).orElseThrow();
    assertEquals(2.0, comparison.mean(), 1e-12);
    assertEquals(2.0, comparison.cappedMean(), 1e-12);
    assertEquals(0.5, comparison.worst());
    assertEquals(Shape.square(2), comparison.worstShape());
    assertEquals(Optional.empty(), Comparison.of(cases.subList(2, 4), "peer", 1.15));
  }

  @Test
  void theTriadTakesTheFasterStoresOfEachRound() {
    assertEquals(
        new Bandwidth(samples(40.0, 35.0), samples(30.0, 35.0)),
        Bandwidth.of(List.of(new Triad.Sample(30, 40), new Triad.Sample(35, 20))));
  }

  @Test
  void reachingTheCapReachesTheGoal() {
    Comparison comparison =
        Comparison.of(List.of(race(1, timed(90), timed(90))), "peer", 1.15).orElseThrow();
    assertEquals(1.0, comparison.mean(), 1e-12);
    assertEquals(1.15, comparison.cappedMean(), 1e-12);
  }
}
