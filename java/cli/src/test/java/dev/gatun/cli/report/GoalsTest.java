package dev.gatun.cli.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Shape;
import dev.gatun.cli.race.CaseResult;
import dev.gatun.cli.race.Outcome;
import dev.gatun.cli.race.Samples;
import dev.gatun.cli.race.SuiteResult;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GoalsTest {
  /** Gatun runs at 10 GFLOP/s. */
  private static CaseResult race(String shape, String rival, double gflops) {
    Map<String, Outcome> outcomes = new LinkedHashMap<>();
    outcomes.put("gatun", new Outcome.Timed(new Samples(List.of(10.0))));
    outcomes.put(rival, new Outcome.Timed(new Samples(List.of(gflops))));
    Samples peak = new Samples(List.of(100.0));
    return new CaseResult(Shape.parse(shape), ElementType.F64, peak, Optional.empty(), outcomes);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          small  | 4           | libxsmm     | 4  | 20   | a mean of 1.1, met
          small  | 4           | libxsmm     | 10 | 9    | a mean of 1.1, missed
          small  | 4           | ojalgo      | 1  | 10.1 | no case below 1.0, missed
          small  | 4           | ejml        | 10 | 10   | no case below 1.0, met
          custom | kernel:4    | libxsmm     | 11 | 11   | a mean of 0.9, met
          batch  | batch:4:9   | libxsmm     | 11 | 11   | a mean of 1.0, missed
          sparse | csr:9:90    | gatun-dense | 3  | 3    | a mean of 3.0, met
          sparse | csr:9:90    | ejml        | 4  | 3    | a mean of 3.0, missed
          custom | gtsv:32:100 | openblas    | 3  | 3    | a mean of 4.0, missed
          einsum | einsum:i.i-:9 | gatun-gemm | 11 | 12  | a mean of 0.85, met
          einsum | einsum:i.i-:9 | numpy-2   | 8  | 8    | a mean of 1.3, missed
          custom | conv:1x1x1x1:1:1 | onednn | 9  | 10   | a mean of 1.0, met
          custom | tanh:9      | numpy       | 7  | 7    | a mean of 1.5, missed
          """)
  void eachTableIsJudgedByItsOwnGoal(
      String suite, String shape, String rival, double first, double second, String verdict) {
    List<CaseResult> cases = List.of(race(shape, rival, first), race(shape, rival, second));
    StringWriter text = new StringWriter();
    SuiteTables tables =
        new SuiteTables(new PrintWriter(text), new SuiteResult(suite, ElementType.F64, cases));
    if (suite.equals("small")) {
      tables.print(1.15);
    } else {
      tables.printExtension();
    }
    assertEquals(
        List.of("  goal: " + verdict),
        text.toString().lines().filter(line -> line.contains("goal")).toList());
  }
}
