package dev.gatun.cli;

import dev.gatun.cli.contestant.DropInLineup;
import dev.gatun.cli.contestant.Lineup;
import dev.gatun.cli.contestant.OpenBlasCore;
import dev.gatun.cli.latency.AgentStartUp;
import dev.gatun.cli.latency.Generation;
import dev.gatun.cli.latency.GenerationProbe;
import dev.gatun.cli.latency.Probe;
import dev.gatun.cli.latency.Reading;
import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Shape;
import dev.gatun.cli.race.CaseResult;
import dev.gatun.cli.race.Pace;
import dev.gatun.cli.race.Race;
import dev.gatun.cli.race.SuiteResult;
import dev.gatun.cli.report.CsvFormat;
import dev.gatun.cli.report.JsonFormat;
import dev.gatun.cli.report.Report;
import dev.gatun.cli.report.Setup;
import dev.gatun.cli.report.Tables;
import dev.gatun.cli.system.CommandException;
import dev.gatun.cli.system.Progress;
import dev.gatun.internal.Machine;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code gatun bench}. */
@Command(
    name = "bench",
    description = "Race Gatun against other libraries on this machine, and check every result.",
    abbreviateSynopsis = true)
final class BenchCommand implements Runnable {
  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private BenchOptions options = new BenchOptions();

  @Override
  public void run() {
    // Picocli splits a lone comma into nothing, which would pass for the default.
    for (OptionSpec option : spec.commandLine().getParseResult().matchedOptions()) {
      if (option.getValue() instanceof List<?> values && values.isEmpty()) {
        refuse(option.longestName() + " must name something");
      }
    }
    options.findMistake().ifPresent(this::refuse);
    // Gatun reads this once, at its first use.
    System.setProperty("gatun.threads", Integer.toString(options.threads));
    OpenBlasCore core = options.openBlasCore;
    if (core != null && !core.runsWith(Machine.current().supportedKernelSets())) {
      refuse("this CPU cannot run OpenBLAS's " + core + " kernels");
    }

    Report report = measure();
    if (options.csv != null) {
      options.csv.write(CsvFormat.render(report));
    }
    if (options.json != null) {
      options.json.write(JsonFormat.render(report));
    }
    if (report.anyWrong()) {
      throw new CommandException("some results were wrong: see the lines that start with WRONG");
    }
  }

  private void refuse(String mistake) {
    throw new ParameterException(spec.commandLine(), mistake);
  }

  private Report measure() {
    List<Probe> probes = options.wantsLatency() ? Probe.all() : List.of();
    Optional<Path> lapack = options.lapackFile();
    Lineup lineup =
        options.wantsRaces()
            ? Lineup.load(
                    options.allPeers(),
                    options.libraries,
                    options.threads,
                    options.openBlasCore,
                    lapack.orElse(null))
                .withNumPy(options.interpreters(), options.threads, options.openBlasCore)
            : Lineup.load(List.of(), List.of(), options.threads, null, null);
    Optional<Lineup> dropIn =
        options.wantsDropInRaces()
            ? Optional.of(DropInLineup.load(options.threads, options.openBlasCore))
            : Optional.empty();
    List<Path> agents = options.wantsAgent() ? List.of(DropInLineup.jar()) : List.of();
    Setup setup = Setup.here(options.rounds, lineup, dropIn, lapack);
    Plan plan = Plan.of(options, lineup, dropIn);
    Map<Pace, Race> races = new EnumMap<>(Pace.class);
    for (Pace pace : Pace.values()) {
      races.put(pace, new Race(setup.kernelSet(), setup.threads(), setup.rounds(), pace));
    }

    Tables tables = new Tables(spec.commandLine().getOut(), setup);
    tables.heading(plan.leftOut());
    List<Shape> generated = options.generatedShapes();
    List<ElementType> generatedTypes =
        generated.isEmpty() ? List.of() : options.types.stream().distinct().toList();
    Progress progress =
        new Progress(
            spec.commandLine().getErr(),
            plan.cases() + generatedTypes.size() + agents.size() + probes.size());

    List<SuiteResult> suites = new ArrayList<>();
    for (Plan.Group group : plan.groups()) {
      Race race = Objects.requireNonNull(races.get(group.pace()));
      List<CaseResult> cases =
          progress.each(
              group.shapes(),
              shape -> group.suite() + " " + group.type() + " " + shape,
              shape -> race.run(group.contestants(), shape, group.type()));
      suites.add(new SuiteResult(group.suite(), group.type(), cases));
      tables.suite(suites.getLast(), group.goal());
    }
    List<List<Generation>> generation =
        progress.each(
            generatedTypes,
            type -> "generate " + type,
            type -> GenerationProbe.measure(generated, type, setup.rounds()));
    generation.forEach(tables::generation);
    Optional<AgentStartUp> agent =
        progress
            .each(agents, _ -> "dropin agent", jar -> AgentStartUp.measure(jar, setup.rounds()))
            .stream()
            .findFirst();
    agent.ifPresent(tables::agent);
    List<Reading> readings = progress.each(probes, Probe::toString, Probe::measure);
    if (!readings.isEmpty()) {
      tables.latency(readings);
    }
    return new Report(
        setup, suites, generation.stream().flatMap(List::stream).toList(), readings, agent);
  }
}
