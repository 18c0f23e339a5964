package dev.gatun.cli.contestant;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Operand;
import dev.gatun.cli.problem.Problem;
import dev.gatun.cli.problem.Reference;
import dev.gatun.cli.problem.Routine;
import dev.gatun.cli.problem.Shape;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the small-matrix calls and their checks against each other, with no timing. */
@EnabledOnOs(value = OS.LINUX, architectures = "amd64")
class ExtensionsTest {
  private static Map<String, Contestant> contestants;

  @BeforeAll
  static void load() {
    List<Peer> peers =
        List.of(Peer.OPENBLAS, Peer.LIBXSMM, Peer.EJML, Peer.EJML_FIXED, Peer.OJALGO);
    Lineup lineup = Lineup.load(peers, List.of(), 1, null, null);
    assertEquals(Map.of(), lineup.missing());
    contestants = lineup.select(List.copyOf(lineup.present().keySet()), Routine.CSR);
  }

  private static void call(String name, Problem problem) {
    Contestant contestant = contestants.get(name);
    assertEquals(Optional.empty(), contestant.reasonToSkip(problem.shape(), problem.type()));
    Trial trial = contestant.prepare(problem);
    problem.reset();
    trial.restore();
    trial.run(1);
    trial.deliver();
  }

  @ParameterizedTest
  @CsvSource({
    "2, libxsmm ejml ejml-fixed ojalgo",
    "TN:6, ejml-fixed",
    "35x33x7, libxsmm ojalgo",
    "kernel:5x3x7, gatun libxsmm",
    "kernel:NTA:9x3x7, gatun libxsmm",
    "kernel:TTH:5x3x7, gatun",
    "batch:3x5x2:1, gatun libxsmm",
    "batch:A:3x5x2:130, gatun libxsmm",
    "batch_list:5x2x3:130, gatun libxsmm",
    "batch_reduce:5x2x3:130, gatun libxsmm",
    "csr:C:30x9x20:90, gatun gatun-dense ejml",
    "csr:R:3x9x2:99, gatun gatun-dense ejml",
    "sparse_kernel:H:30x9x20:80, gatun gatun-dense",
    "sparse_kernel:A:7x9x20:0, gatun gatun-dense",
    "gtsv:C:1:3, gatun openblas",
    "gtsv:C:33:130, gatun openblas",
    "gtsv:R:33:130, gatun openblas"
  })
  void everyContestantIsRight(String shape, String names) {
    for (ElementType type : ElementType.values()) {
      Problem problem = Problem.random(Shape.parse(shape), type);
      Reference reference = Reference.of(problem);
      for (String name : List.of(names.split(" "))) {
        call(name, problem);
        assertEquals(Optional.empty(), reference.findError(), name + " " + type);
      }
    }
  }

  /** The batches are longer than the period of their inputs. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "kernel:NNA:3",
        "batch:2x1x3:125",
        "batch_list:A:1x2x3:63",
        "batch_reduce:2x3x2:70",
        "csr:R:4x3x9:50",
        "gtsv:C:3:125",
        "gtsv:R:3:125"
      })
  void aSlipInAnyElementIsFound(String shape) {
    for (ElementType type : ElementType.values()) {
      Problem problem = Problem.random(Shape.parse(shape), type);
      Reference reference = Reference.of(problem);
      problem.reset();
      assertTrue(reference.findError().isPresent(), "no call");
      call(Lineup.GATUN, problem);
      Operand c = problem.c();
      for (int i = 0; i < c.rows() * c.columns(); i++) {
        int row = i % c.rows();
        int column = i / c.rows();
        double right = c.get(row, column);
        for (double wrong : new double[] {right + 0.01, Double.POSITIVE_INFINITY}) {
          c.set(row, column, wrong);
          assertTrue(reference.findError().isPresent(), row + "," + column + " = " + wrong);
        }
        c.set(row, column, right);
      }
      assertEquals(Optional.empty(), reference.findError());
    }
  }

  @Test
  void aLaterEntryMayRoundDifferently() {
    Problem problem = Problem.random(Shape.parse("batch:2:100"), ElementType.F64);
    call(Lineup.GATUN, problem);
    problem.c().set(1, 199, Math.nextUp(problem.c().get(1, 199)));
    assertEquals(Optional.empty(), Reference.of(problem).findError());
  }

  @Test
  void inputsAreWhatTheShapeSays() {
    Operand sparse = Problem.random(Shape.parse("csr:30x1x20:90"), ElementType.F32).a();
    assertEquals(60, IntStream.range(0, 600).filter(i -> sparse.get(i % 30, i / 30) != 0).count());
    Problem aligned = Problem.random(Shape.parse("kernel:NNA:3"), ElementType.F32);
    for (Operand operand : List.of(aligned.a(), aligned.b(), aligned.c())) {
      assertTrue(operand.segment().isNative() && operand.segment().address() % 64 == 0);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "libxsmm, TN:4, transposed A",
    "libxsmm, 65, this size",
    "libxsmm, dot:4, gemm alone",
    "ojalgo, NT:4, no transposes",
    "ejml-fixed, 7, from 2 to 6",
    "ejml-fixed, 2x2x3, from 2 to 6"
  })
  void peersSayWhatTheyLack(String name, String shape, String reason) {
    Optional<String> given =
        contestants.get(name).reasonToSkip(Shape.parse(shape), ElementType.F64);
    assertTrue(given.orElseThrow().contains(reason), given::toString);
  }

  @Test
  void theFastestWayIsChosen() {
    long[] now = {0};
    Trial slow = calls -> now[0] += 110L * calls;
    Trial fast = calls -> now[0] += 100L * calls;
    assertEquals(fast, Fastest.of(List.of(slow, fast, slow), () -> now[0]));
  }
}
