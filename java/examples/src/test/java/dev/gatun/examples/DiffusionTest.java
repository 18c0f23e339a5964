package dev.gatun.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class DiffusionTest {
  @Test
  void convergesToTheAnalyticSolutionAtSecondOrder() {
    List<String[]> rows = output().lines().skip(1).map(line -> line.trim().split(" +")).toList();
    assertEquals(List.of("16", "32", "64", "128"), rows.stream().map(row -> row[0]).toList());
    for (int i = 1; i < rows.size(); i++) {
      double fall = Double.parseDouble(rows.get(i - 1)[2]) / Double.parseDouble(rows.get(i)[2]);
      assertEquals(4, fall, 0.05);
      assertEquals(2, Double.parseDouble(rows.get(i)[3]), 0.02);
    }
    // The leading term of the truncation error is 1.0e-4 on the finest grid.
    assertTrue(Double.parseDouble(rows.getLast()[2]) < 1.1e-4, rows.getLast()[2]);
  }

  private static String output() {
    PrintStream original = System.out;
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    System.setOut(new PrintStream(bytes, true, UTF_8));
    try {
      Diffusion.main(new String[0]);
    } finally {
      System.setOut(original);
    }
    return bytes.toString(UTF_8);
  }
}
