package dev.gatun.cli.contestant;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Family;
import dev.gatun.cli.problem.Operand;
import dev.gatun.cli.problem.Problem;
import dev.gatun.cli.problem.Reference;
import dev.gatun.cli.problem.Routine;
import dev.gatun.cli.problem.Shape;
import dev.gatun.cli.problem.Storage;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds each routine's calls and its check against each other, with no timing. */
@EnabledOnOs(value = OS.LINUX, architectures = "amd64")
class RoutinesTest {
  private static final List<String> EVERY_FLAG =
      List.of(
          """
          dot axpy scal nrm2 asum iamax copy gemv:N gemv:T ger symv:L symv:U
          spmv:L spmv:U syr:L syr:U spr:L spr:U
          trsv:LN trsv:LT trsv:UN trsv:UT gemm:NN gemm:NT gemm:TN gemm:TT complex_gemm
          symm:LL symm:LU symm:RL symm:RU syrk:LN syrk:LT syrk:UN syrk:UT
          syr2k:LN syr2k:LT syr2k:UN syr2k:UT
          trmm:LLN trmm:LLT trmm:LUN trmm:LUT trmm:RLN trmm:RLT trmm:RUN trmm:RUT
          trsm:LLN trsm:LLT trsm:LUN trsm:LUT trsm:RLN trsm:RLT trsm:RUN trsm:RUT
          getrf potrf:L potrf:U
          """
              .split("\\s+"));

  /** Sums in the plainest order, which is the least accurate. */
  private static final UserBlas NETLIB =
      new UserBlas("reference", Path.of("/usr/lib/x86_64-linux-gnu/blas/libblas.so.3"));

  private static Map<String, Contestant> contestants;

  @BeforeAll
  static void load() {
    Lineup lineup =
        Lineup.load(
            List.of(Peer.OPENBLAS, Peer.NETLIB_JNI),
            List.of(NETLIB),
            1,
            null,
            Path.of(Lapack.DEBIAN_FILE));
    assertEquals(Map.of(), lineup.missing());
    contestants = lineup.present();
  }

  static Stream<String> everyFlag() {
    return EVERY_FLAG.stream();
  }

  private static List<Problem> problems(String shape) {
    return Arrays.stream(ElementType.values())
        .map(type -> Problem.random(Shape.parse(shape), type))
        .toList();
  }

  private static void call(String name, Problem problem, int calls) {
    Contestant contestant = contestants.get(name);
    assertEquals(Optional.empty(), contestant.reasonToSkip(problem.shape(), problem.type()));
    Trial trial = contestant.prepare(problem);
    problem.reset();
    trial.run(calls);
    trial.deliver();
  }

  private static void assertRight(String name, Problem problem) {
    Reference reference = Reference.of(problem);
    call(name, problem, 1);
    assertEquals(
        Optional.empty(),
        reference.findError(),
        name + " " + problem.type() + " " + problem.shape());
  }

  @Test
  void aLoopThatHasHardlyRunIsNotFullyCompiled() {
    Trial trial = contestants.get(Lineup.GATUN).prepare(problems("dot:4").getFirst());
    trial.run(1);
    assertFalse(trial.isFullyCompiled());
  }

  @Test
  void everyRoutineIsTested() {
    assertEquals(
        Stream.of(Routine.values()).filter(routine -> routine.family() == Family.BLAS).toList(),
        everyFlag().map(start -> Shape.parse(start + ":1").routine()).distinct().toList());
  }

  @ParameterizedTest
  @MethodSource("everyFlag")
  void everyContestantIsRight(String start) {
    for (int size : new int[] {1, 70}) {
      for (Problem problem : problems(start + ":" + size)) {
        Routine routine = problem.shape().routine();
        for (String name : contestants.keySet()) {
          boolean netlibLacksIt = routine.isLapack() || routine == Routine.COMPLEX_GEMM;
          if (!(netlibLacksIt && name.equals("netlib-jni"))) {
            assertRight(name, problem);
          }
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"dot", "nrm2", "asum", "iamax"})
  void longSumsPassInThePlainestOrder(String routine) {
    for (int size : new int[] {65_536, 4_000_000}) {
      problems(routine + ":" + size).forEach(problem -> assertRight(NETLIB.name(), problem));
    }
  }

  @ParameterizedTest
  @MethodSource("everyFlag")
  void doingNothingOrTooMuchIsWrong(String start) {
    for (Problem problem : problems(start + ":13")) {
      Reference reference = Reference.of(problem);
      for (int calls : problem.shape().routine().inPlace() ? List.of(0, 2, 3) : List.of(0)) {
        call(NETLIB.name(), problem, calls);
        assertTrue(reference.findError().isPresent(), calls + " calls in " + problem.type());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("everyFlag")
  void anErrorInAnyOneEntryIsCaught(String start) {
    for (Problem problem : problems(start + ":13")) {
      Shape shape = problem.shape();
      Reference reference = Reference.of(problem);
      call(NETLIB.name(), problem, 1);
      Operand c = problem.c();
      double small = problem.type() == ElementType.F64 ? 1e-11 : 5e-3;
      for (int i = 0; i < c.rows(); i++) {
        for (int j = 0; j < c.columns(); j++) {
          if (shape.routine().c() == Storage.SYMMETRIC && i != j && (i > j) != shape.isLower()) {
            continue;
          }
          double right = c.get(i, j);
          for (double error : new double[] {small, Double.NaN, Double.POSITIVE_INFINITY}) {
            c.set(i, j, right + error);
            assertTrue(reference.findError().isPresent(), error + " at " + i + "," + j);
          }
          c.set(i, j, right);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "scal:8",
        "axpy:8",
        "gemv:3",
        "ger:3",
        "spr:3",
        "trsv:1",
        "trsv:3",
        "trsv:64",
        "trsv:300",
        "trmm:3",
        "trmm:64",
        "trsm:RLN:64"
      })
  void theMostCallsInARowStayNormal(String shape) {
    Problem problem = Problem.random(Shape.parse(shape), ElementType.F32);
    call(NETLIB.name(), problem, problem.shape().routine().mostCalls());
    assertTrue(problem.isNormal());
    for (float value : problem.c().floats()) {
      // An element that had run down to 0 would be let off some of its work.
      assertTrue(Math.abs(value) > 1e-25 && Math.abs(value) < 1e25, () -> shape + ": " + value);
    }
  }
}
