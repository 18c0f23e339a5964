package dev.gatun.cli.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShapeTest {
  @Test
  void readsEveryForm() {
    assertEquals(new Shape(false, false, 512, 512, 512), Shape.parse("512"));
    assertEquals(new Shape(false, false, 100, 200, 300), Shape.parse("100x200x300"));
    assertEquals(new Shape(true, false, 32, 32, 20000), Shape.parse("TN:32x32x20000"));
    assertEquals(new Shape(false, true, 7, 7, 7), Shape.parse(" nt:7 "));
  }

  @Test
  void readsWhatItPrints() {
    Shape shape = new Shape(true, false, 1, 2, 3);
    assertEquals("TN:1x2x3", shape.toString());
    assertEquals(shape, Shape.parse(shape.toString()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "0", "-4", "4x4", "4x4x", "4x0x4", "1x2x3x4", "T:4", "NC:4", "1e3"})
  void refusesNonsense(String text) {
    assertThrows(IllegalArgumentException.class, () -> Shape.parse(text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "46341",
        "50000x1x50000",
        "1x50000x50000",
        "4294967297x1x1",
        "99999999999999999999"
      })
  void refusesWhatNoArrayHolds(String text) {
    Exception e = assertThrows(IllegalArgumentException.class, () -> Shape.parse(text));
    assertTrue(e.getMessage().contains("too large"), e.getMessage());
  }

  @Test
  void countsPastThirtyTwoBits() {
    assertEquals(1.28e14, Shape.square(40_000).flops());
    assertEquals(4_800_000_000L, Shape.square(40_000).elements());
  }

  @Test
  void allStandsForEachSuiteOnce() {
    List<Suite> suites = Suite.expand(List.of(Suite.SMALL, Suite.ALL));
    assertEquals(
        List.of(Suite.SMALL, Suite.SQUARE, Suite.AWKWARD, Suite.SKINNY, Suite.LATENCY), suites);
    assertEquals(List.of(12, 16, 26, 7, 0), suites.stream().map(s -> s.shapes().size()).toList());
  }
}
