package dev.gatun.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.cli.contestant.Contestant;
import dev.gatun.cli.contestant.Lineup;
import dev.gatun.cli.contestant.Peer;
import dev.gatun.cli.contestant.Trial;
import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.ImageOrder;
import dev.gatun.cli.problem.Problem;
import dev.gatun.cli.problem.Routine;
import dev.gatun.cli.problem.Suite;
import dev.gatun.cli.system.CommandException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class PlanTest {
  private static final Lineup GATUN_ALONE =
      new Lineup(Map.of(Lineup.GATUN, new Unused()), Map.of());

  private record Unused() implements Contestant {
    @Override
    public String description() {
      return "";
    }

    @Override
    public Trial prepare(Problem problem) {
      throw new AssertionError("a plan runs nothing");
    }
  }

  private static Plan plan(Suite... suites) {
    BenchOptions options = new BenchOptions();
    options.suites = List.of(suites);
    options.types = List.of(ElementType.F32);
    options.lapack = Path.of("absent.so");
    return Plan.of(options, GATUN_ALONE, Optional.of(GATUN_ALONE));
  }

  @Test
  void allLeavesOutWhatCannotRunHere() {
    Plan plan = plan(Suite.ALL);
    assertTrue(plan.leftOut().get("lapack").contains("absent.so"), plan.leftOut()::toString);
    assertTrue(plan.leftOut().get("scaling").contains("--threads"), plan.leftOut()::toString);
    List<String> suites = plan.groups().stream().map(Plan.Group::suite).toList();
    assertTrue(suites.containsAll(List.of("square", "level3")), suites::toString);
    assertFalse(suites.contains("lapack") || suites.contains("scaling"), suites::toString);
  }

  @Test
  void aSuiteThatIsNamedMustRun() {
    assertThrows(CommandException.class, () -> plan(Suite.ALL, Suite.LAPACK));
  }

  @Test
  void theDropInRacesInWhatSparkCallsOfTheType() {
    List<Plan.Group> groups = plan(Suite.DROPIN).groups();
    assertEquals(1, groups.size());
    assertEquals(
        "[axpy:4, dot:4, scal:4, nrm2:4, gemv:N:4, gemv:T:4]",
        groups.getFirst().shapes().stream().filter(shape -> shape.n() == 4).toList().toString());
  }

  @Test
  void specialistsRaceOnlyWhereTheyAreAtHome() {
    BenchOptions options = new BenchOptions();
    assertEquals("[openblas, netlib-vector, ejml, java]", options.allPeers().toString());
    options.suites = List.of(Suite.KERNEL, Suite.SPARSE);
    assertEquals("[libxsmm, ejml]", options.allPeers().toString());
    assertTrue(options.rivalsIn(Suite.SMALL, Routine.GEMM).contains("ojalgo"));
    options.peers = List.of(Peer.NONE);
    assertEquals(List.of(), options.allPeers());
  }

  @Test
  void eachKindOfBatchHasATable() {
    assertEquals(
        List.of(12, 12, 12, 5, 5),
        plan(Suite.BATCH).groups().stream().map(group -> group.shapes().size()).toList());
  }

  @Test
  void theConvSuiteFollowsItsOptions() {
    BenchOptions options = new BenchOptions();
    options.suites = List.of(Suite.CONV);
    options.types = List.of(ElementType.F64, ElementType.F32);
    options.batch = 3;
    options.imageOrder = ImageOrder.NCHW;
    List<Plan.Group> groups = Plan.of(options, GATUN_ALONE, Optional.empty()).groups();
    assertEquals(List.of(ElementType.F32), groups.stream().map(Plan.Group::type).toList());
    assertEquals("conv:nchw:3x224x224x3:64:7:2", groups.getFirst().shapes().getFirst().toString());
    assertEquals(List.of(), options.interpreters());
  }

  @Test
  void eachSuiteHasItsGoal() {
    assertEquals(
        List.of(1.35, 1.05),
        plan(Suite.LEVEL3, Suite.SMALL).groups().stream().map(Plan.Group::goal).toList());
  }
}
