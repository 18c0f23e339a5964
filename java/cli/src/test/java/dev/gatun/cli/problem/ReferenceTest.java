package dev.gatun.cli.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReferenceTest {
  /**
   * Sums the first terms one by one, which is the least accurate order that a library would use.
   */
  private static void multiply(Problem problem, int terms, ElementType precision) {
    for (int i = 0; i < problem.shape().m(); i++) {
      for (int j = 0; j < problem.shape().n(); j++) {
        double sum = 0;
        for (int p = 0; p < terms; p++) {
          double term = problem.a().get(i, p) * problem.b().get(p, j);
          sum = precision == ElementType.F32 ? (float) sum + (float) term : sum + term;
        }
        problem.c().set(i, j, sum);
      }
    }
  }

  private static Problem solved(String shape, ElementType type) {
    Problem problem = Problem.random(Shape.parse(shape), type);
    multiply(problem, problem.shape().k(), type);
    return problem;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"1", "2", "NT:5x7x3", "TT:40x9x33", "TN:8x8x50000", "9000x3x1", "1x9000x2"})
  void acceptsRoundingError(String shape) {
    for (ElementType type : ElementType.values()) {
      Problem problem = solved(shape, type);
      assertEquals(Optional.empty(), Reference.of(problem).findError());
    }
  }

  @ParameterizedTest
  @EnumSource
  void catchesAnErrorInAnyOneEntry(ElementType type) {
    Problem problem = solved("TN:31x29x17", type);
    Reference reference = Reference.of(problem);
    double small = type == ElementType.F64 ? 1e-12 : 1e-3;
    for (double error : new double[] {small, Double.NaN, Double.POSITIVE_INFINITY}) {
      for (int i = 0; i < 31; i++) {
        for (int j = 0; j < 29; j++) {
          double right = problem.c().get(i, j);
          problem.c().set(i, j, right + error);
          assertTrue(reference.findError().isPresent(), error + " at " + i + "," + j);
          problem.c().set(i, j, right);
        }
      }
    }
    assertEquals(Optional.empty(), reference.findError());
  }

  @ParameterizedTest
  @EnumSource
  void catchesOneLostTermOfALongSum(ElementType type) {
    Problem problem = Problem.random(Shape.parse("4x4x20000"), type);
    multiply(problem, 19_999, type);
    assertTrue(Reference.of(problem).findError().isPresent());
  }

  @Test
  void catchesSinglePrecisionPassedOffAsDouble() {
    Problem problem = Problem.random(Shape.square(20), ElementType.F64);
    multiply(problem, 20, ElementType.F32);
    assertTrue(Reference.of(problem).findError().isPresent());
  }

  @Test
  void sumsKeepWhatADoubleWouldLose() {
    WideSum sum = new WideSum();
    sum.addProduct(1 + 0x1p-40, 1 - 0x1p-40);
    sum.addProduct(0x1p-90, 1);
    sum.addProduct(-1, 1);
    assertEquals(0x1p-90 - 0x1p-80, sum.value());
  }
}
