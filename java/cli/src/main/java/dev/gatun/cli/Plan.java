package dev.gatun.cli;

import dev.gatun.cli.contestant.Contestant;
import dev.gatun.cli.contestant.Lineup;
import dev.gatun.cli.problem.ArrayCall;
import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Family;
import dev.gatun.cli.problem.Routine;
import dev.gatun.cli.problem.Shape;
import dev.gatun.cli.problem.Suite;
import dev.gatun.cli.race.Pace;
import dev.gatun.cli.race.Race;
import dev.gatun.cli.system.CommandException;
import dev.gatun.cli.system.Host;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The races of a run. All that would stop one is found before the first starts.
 *
 * @param leftOut why a suite that only {@code all} asked for cannot run here, by its name
 */
record Plan(List<Group> groups, Map<String, String> leftOut) {
  /** The suites that need more than a machine is sure to have. */
  private static final Set<Suite> DEMANDING =
      Set.of(
          Suite.LEVEL1,
          Suite.LEVEL2,
          Suite.MEMORY,
          Suite.LAPACK,
          Suite.SCALING,
          Suite.BATCH,
          Suite.TRIDIAGONAL,
          Suite.ELEMENTWISE);

  /**
   * The cases that make one table.
   *
   * @param goal the ratio to OpenBLAS that Gatun aims for
   */
  record Group(
      String suite,
      ElementType type,
      List<Shape> shapes,
      Map<String, Contestant> contestants,
      double goal,
      Pace pace) {}

  /** Fails if a race that the user named cannot run. */
  static Plan of(BenchOptions options, Lineup lineup, Optional<Lineup> dropIn) {
    Plan plan = new Plan(new ArrayList<>(), new LinkedHashMap<>());
    for (Suite suite : options.chosenSuites()) {
      List<Group> groups =
          groups(options, suite, suite.toString(), options.shapesOf(suite), lineup);
      Optional<String> obstacle =
          suite == Suite.SCALING && options.threads < 2
              ? Optional.of(BenchOptions.SCALING_NEEDS_THREADS)
              : findObstacle(groups, options);
      if (obstacle.isPresent() && DEMANDING.contains(suite) && !options.suites.contains(suite)) {
        plan.leftOut().put(suite.toString(), obstacle.get());
      } else {
        plan.require(groups, obstacle);
      }
    }
    List<Group> adapter = dropIn.map(entrants -> dropInGroups(options, entrants)).orElse(List.of());
    plan.require(adapter, findObstacle(adapter, options));
    // The user's own shapes are held to gemm's goal.
    List<Group> custom = groups(options, Suite.QUICK, "custom", options.ownShapes(), lineup);
    plan.require(custom, findObstacle(custom, options));
    for (Shape shape : options.generatedShapes()) {
      plan.require(List.of(), Race.findShortage(Map.of(), shape, ElementType.F64, Pace.KERNELS));
    }
    return plan;
  }

  int cases() {
    return groups.stream().mapToInt(group -> group.shapes().size()).sum();
  }

  private void require(List<Group> more, Optional<String> obstacle) {
    if (obstacle.isPresent()) {
      throw new CommandException(obstacle.get());
    }
    groups.addAll(more);
  }

  private static List<Group> groups(
      BenchOptions options, Suite like, String name, List<Shape> shapes, Lineup lineup) {
    Map<Object, List<Shape>> tables =
        shapes.stream()
            .filter(shape -> shape.routine() != Routine.GENERATE)
            .collect(Collectors.groupingBy(Plan::tableOf, LinkedHashMap::new, Collectors.toList()));
    List<Group> groups = new ArrayList<>();
    for (List<Shape> table : tables.values()) {
      Routine routine = table.getFirst().routine();
      Map<String, Contestant> contestants =
          like == Suite.SCALING
              ? lineup.forScaling()
              : lineup.select(options.rivalsIn(like, routine), routine);
      for (ElementType type : options.typesIn(like)) {
        groups.add(
            new Group(name, type, table, contestants, options.goal(like, type), paceOf(routine)));
      }
    }
    return groups;
  }

  /** Returns what is equal for the cases that share a table, and so a mean. */
  private static Object tableOf(Shape shape) {
    if (shape.tensorCase() instanceof ArrayCall) {
      return List.of(shape.isPastTheCaches(), shape.isActivationInCache());
    }
    return shape.routine().family() == Family.BLAS
        ? Family.BLAS
        : List.of(
            shape.routine(),
            shape.isAligned(),
            shape.routine().isBatched() && shape.isPastTheCaches());
  }

  private static Pace paceOf(Routine routine) {
    return switch (routine) {
      case KERNEL, SPARSE_KERNEL, BATCH, BATCH_LIST, BATCH_REDUCE -> Pace.JAVA_CALLS;
      default -> Pace.KERNELS;
    };
  }

  private static List<Group> dropInGroups(BenchOptions options, Lineup lineup) {
    String name = Suite.DROPIN.toString();
    return options.types.stream()
        .distinct()
        .map(
            type ->
                new Group(
                    name, type, options.dropInShapes(type), lineup.present(), 1, Pace.JAVA_CALLS))
        .filter(group -> !group.shapes().isEmpty())
        .toList();
  }

  private static Optional<String> findObstacle(List<Group> groups, BenchOptions options) {
    return groups.stream()
        .flatMap(
            group ->
                group.shapes().stream()
                    .flatMap(shape -> findObstacle(group, shape, options).stream()))
        .findFirst();
  }

  private static Optional<String> findObstacle(Group group, Shape shape, BenchOptions options) {
    if (shape.routine().isLapack() && !Host.isLinux()) {
      return Optional.of("getrf and potrf need Gatun's libblas.so.3, which is built on Linux only");
    }
    if (shape.routine().isLapack() && options.lapackFile().isEmpty()) {
      return Optional.of(
          "there is no reference LAPACK at "
              + options.lapack
              + ": install Debian's or Ubuntu's liblapack3, or name the file with --lapack");
    }
    return Objects.requireNonNull(group.contestants().get(Lineup.GATUN))
        .reasonToSkip(shape, group.type())
        .map(reason -> "Gatun cannot run " + shape + ": " + reason)
        .or(() -> Race.findShortage(group.contestants(), shape, group.type(), group.pace()));
  }
}
