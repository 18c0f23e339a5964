package dev.gatun.cli.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShapeTest {
  @Test
  void readsEveryForm() {
    assertEquals(new Shape(Routine.GEMM, "NN", 512, 512, 512), Shape.parse("512"));
    assertEquals(new Shape(Routine.GEMM, "NN", 100, 200, 300), Shape.parse("100x200x300"));
    assertEquals(new Shape(Routine.GEMM, "TN", 32, 32, 20000), Shape.parse("TN:32x32x20000"));
    assertEquals(new Shape(Routine.GEMM, "NT", 7, 7, 7), Shape.parse(" nt:7 "));
    assertEquals(Shape.parse("TN:1x2x3"), Shape.parse("gemm:TN:1x2x3"));
    assertEquals(new Shape(Routine.DOT, "", 9, 9, 9), Shape.parse("dot:9"));
    assertEquals(new Shape(Routine.TRSM, "RUT", 9, 9, 9), Shape.parse("TRSM:rut:9"));
    assertEquals(new Shape(Routine.TRSM, "LLN", 9, 9, 9), Shape.parse("trsm:9"));
  }

  @Test
  void readsWhatItPrints() {
    Shape shape = new Shape(Routine.GEMM, "TN", 1, 2, 3);
    assertEquals("TN:1x2x3", shape.toString());
    assertEquals(shape, Shape.parse(shape.toString()));
    for (Suite suite : Suite.values()) {
      suite.shapes().forEach(each -> assertEquals(each, Shape.parse(each.toString())));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "0",
        "-4",
        "4x4",
        "4x4x",
        "4x0x4",
        "1x2x3x4",
        "T:4",
        "NC:4",
        "1e3",
        "dot",
        "dot:0",
        "dot:N:4",
        "dot:4x4x4",
        "trsm:LL:4",
        "trsm:ULN:4",
        "dgemm:4",
        "dot:4:2",
        "kernel:4:2",
        "kernel:NN:4",
        "batch:4",
        "batch:4:0",
        "csr:4",
        "csr:4:100",
        "gtsv:2x2x2:5"
      })
  void refusesNonsense(String text) {
    assertThrows(IllegalArgumentException.class, () -> Shape.parse(text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "46341",
        "gemv:46341",
        "spr:65536",
        "complex_gemm:32768",
        "complex_gemm:2147483647",
        "dot:2147483647",
        "50000x1x50000",
        "1x50000x50000",
        "4294967297x1x1",
        "batch:64:600000",
        "batch:2147483647:2147483647",
        "gtsv:100:22000000",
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

  @ParameterizedTest
  @CsvSource({
    "dot:10, 20, 20, 20",
    "axpy:10, 20, 20, 30",
    "scal:10, 10, 10, 20",
    "iamax:10, 10, 10, 10",
    "gemv:10, 200, 120, 130",
    "ger:10, 200, 120, 220",
    "symv:10, 200, 75, 85",
    "copy:10, 10, 20, 20",
    "spmv:10, 200, 75, 85",
    "syr:10, 100, 65, 120",
    "spr:10, 100, 65, 120",
    "trsv:10, 100, 65, 75",
    "syrk:10, 1000, 155, 210",
    "complex_gemm:10, 8000, 600, 800",
    "batch:2x3x4:5, 240, 130, 130",
    "batch_reduce:2x3x4:5, 240, 106, 106",
    "csr:10x3x20:90, 120, 290, 290",
    "gtsv:10:5, 400, 190, 290"
  })
  void countsFlopsAndElementsMoved(String text, double flops, long used, long moved) {
    Shape shape = Shape.parse(text);
    assertEquals(flops, shape.flops());
    assertEquals(4 * used, shape.footprint(ElementType.F32));
    assertEquals(8 * moved, shape.traffic(ElementType.F64));
  }

  @Test
  void theMemorySuiteIsPastTheCaches() {
    for (Shape shape : Suite.MEMORY.shapes()) {
      assertTrue(shape.footprint(ElementType.F32) >= Suite.PAST_THE_CACHES, shape::toString);
    }
  }

  @Test
  void allStandsForEachSuiteOnce() {
    List<Suite> suites = Suite.expand(List.of(Suite.SMALL, Suite.ALL));
    assertEquals(
        "[small, square, awkward, skinny, kernel, generate, batch, sparse, tridiagonal,"
            + " level1, level2, level3, memory, lapack, scaling, einsum, conv, elementwise,"
            + " activation, dropin, latency]",
        suites.toString());
    assertEquals(
        List.of(12, 16, 26, 7, 24, 12, 46, 6, 6, 18, 18, 27, 12, 2, 10, 11, 20, 8, 7, 0, 0),
        suites.stream().map(s -> s.shapes().size()).toList());
  }
}
