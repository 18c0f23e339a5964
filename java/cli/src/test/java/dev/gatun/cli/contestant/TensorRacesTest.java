package dev.gatun.cli.contestant;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Operand;
import dev.gatun.cli.problem.Problem;
import dev.gatun.cli.problem.Reference;
import dev.gatun.cli.problem.Routine;
import dev.gatun.cli.problem.Shape;
import dev.gatun.cli.system.CommandException;
import dev.gatun.cli.system.UnavailableException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@EnabledOnOs(OS.LINUX)
class TensorRacesTest {
  private static final String DEBIAN_PYTHON = "/usr/bin/python3";

  private static Map<String, Contestant> contestants;

  @BeforeAll
  static void load() {
    Lineup lineup =
        Lineup.load(List.of(Peer.ONEDNN), List.of(), 1, null, null)
            .withNumPy(List.of(DEBIAN_PYTHON), 1, null);
    assertEquals(Map.of(), lineup.missing());
    contestants = lineup.select(List.of("numpy", "onednn"), Routine.EINSUM);
  }

  @ParameterizedTest
  @CsvSource({
    "einsum:ji.kj-ki:5x3x4, gatun gatun-gemm numpy",
    "einsum:ibj.kjb-bki:2x3x4x5, gatun gatun-gemm numpy",
    "einsum:abcd.ebfd-aecf:2x3x4x2x3x2, gatun gatun-gemm numpy",
    "einsum:ij.kj.kl-li:7x6x5x2, gatun gatun-gemm numpy",
    "einsum:ia.ja.ka-kij:3, gatun gatun-gemm numpy",
    "einsum:ij.ji-:4x5, gatun gatun-gemm numpy",
    "einsum:i.j-ji:4x5, gatun gatun-gemm numpy",
    "conv:2x9x6x3:5:7:2, gatun onednn",
    "conv:nchw:2x4x5x17:3:3, gatun onednn",
    "conv:1x5x4x16:16:1:2, gatun onednn",
    "conv:nchw:1x4x5x2:3:2:2, gatun onednn",
    "add:3x5, gatun numpy",
    "add:R:3x5, gatun numpy",
    "multiply:C:3x5, gatun numpy",
    "relu:35, gatun numpy",
    "exp:3x11, gatun numpy",
    "log:35, gatun numpy",
    "tanh:35, gatun numpy",
    "sum:3x50, gatun numpy",
    "sum:C:30x5, gatun numpy",
    "max:R:3x50, gatun numpy",
    "argmax:3x50, gatun numpy",
    "argmax:C:30x5, gatun numpy",
    "softmax:3x20, gatun numpy",
    "softmax:C:3x5, gatun numpy"
  })
  void everyContestantIsRightAndEverySlipIsSeen(String text, String names) {
    Shape shape = Shape.parse(text);
    assertEquals(shape, Shape.parse(shape.toString()));
    for (ElementType type : ElementType.values()) {
      Problem problem = Problem.random(shape, type);
      Reference reference = Reference.of(problem);
      for (String name : List.of(names.split(" "))) {
        if (name.equals("onednn") && type == ElementType.F64) {
          assertTrue(contestants.get(name).reasonToSkip(shape, type).isPresent());
          continue;
        }
        Trial trial = contestants.get(name).prepare(problem);
        trial.run(2);
        trial.deliver();
        problem.reset();
        trial.deliver();
        assertTrue(reference.findError().isPresent(), name + " passes on an earlier result");
        trial.run(1);
        trial.deliver();
        assertEquals(Optional.empty(), reference.findError(), name + " " + type);
      }
      assertEveryElementIsChecked(problem.c(), reference);
    }
  }

  private static void assertEveryElementIsChecked(Operand output, Reference reference) {
    for (int i = 0; i < output.rows(); i++) {
      double right = output.get(i, 0);
      output.set(i, 0, right + 0.02);
      assertTrue(reference.findError().isPresent(), "element " + i);
      output.set(i, 0, right);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "einsum:ij.jk-ik:2x3x4, 48, 26",
    // The last two first: 2 (10 10 1) twice.
    "einsum:ij.jk.kl-il:10x10x10x1, 400, 220",
    "conv:2x8x6x3:5:3:2, 6480, 543",
    "add:R:3x5, 15, 35",
    "sum:C:3x5, 15, 20"
  })
  void countsTheWork(String text, double flops, long elements) {
    assertEquals(flops, Shape.parse(text).flops());
    assertEquals(4 * elements, Shape.parse(text).traffic(ElementType.F32));
  }

  @Test
  void debiansNumPyRunsOnTheBenchmarksOpenBlas() {
    String description = contestants.get("numpy").description();
    assertTrue(description.contains(", on OpenBLAS 0.3.34, "), description);
  }

  @Test
  void anErrorInPythonIsPassedOn() throws UnavailableException {
    Python python = Python.start(DEBIAN_PYTHON, 1, null);
    String message =
        assertThrows(
                CommandException.class, () -> python.ask(Map.of("request", "prepare"), List.of()))
            .getMessage();
    assertTrue(message.contains("KeyError"), message);
  }
}
