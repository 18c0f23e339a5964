package dev.gatun.cli;

import dev.gatun.cli.contestant.Lineup;
import dev.gatun.cli.contestant.OpenBlasCore;
import dev.gatun.cli.latency.Probe;
import dev.gatun.cli.latency.Reading;
import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Shape;
import dev.gatun.cli.race.CaseResult;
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
import java.util.ArrayList;
import java.util.List;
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

  /** The cases that make one table. */
  private record Group(String suite, ElementType type, List<Shape> shapes) {}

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
    if (core != null && !Machine.current().supportedKernelSets().contains(core.kernelSet())) {
      refuse("this CPU cannot run OpenBLAS's " + core + " kernels");
    }

    Report report = measure();
    if (options.csv != null) {
      options.csv.write(CsvFormat.render(report));
    }
    if (options.json != null) {
      options.json.write(JsonFormat.render(report));
    }
    if (report.suites().stream().flatMap(s -> s.cases().stream()).anyMatch(CaseResult::anyWrong)) {
      throw new CommandException("some results were wrong: see the lines that start with WRONG");
    }
  }

  private void refuse(String mistake) {
    throw new ParameterException(spec.commandLine(), mistake);
  }

  private Report measure() {
    List<Group> groups = groups();
    List<Probe> probes = options.wantsLatency() ? Probe.all() : List.of();
    Lineup lineup =
        groups.isEmpty()
            ? Lineup.load(List.of(), List.of(), options.threads, null)
            : Lineup.load(options.peers, options.libraries, options.threads, options.openBlasCore);
    Setup setup = Setup.here(options.rounds, lineup);
    Race race = new Race(lineup.present(), setup.kernelSet(), setup.threads(), setup.rounds());
    groups.forEach(
        group -> group.shapes().forEach(shape -> race.requireMemory(shape, group.type())));

    Tables tables = new Tables(spec.commandLine().getOut(), setup);
    tables.heading();
    int steps = groups.stream().mapToInt(group -> group.shapes().size()).sum() + probes.size();
    Progress progress = new Progress(spec.commandLine().getErr(), steps);

    List<SuiteResult> suites = new ArrayList<>();
    for (Group group : groups) {
      List<CaseResult> cases =
          progress.each(
              group.shapes(),
              shape -> group.suite() + " " + group.type() + " " + shape,
              shape -> race.run(shape, group.type()));
      suites.add(new SuiteResult(group.suite(), group.type(), cases));
      tables.suite(suites.getLast(), options.goal(group.type()));
    }
    List<Reading> readings = progress.each(probes, Probe::toString, Probe::measure);
    if (!readings.isEmpty()) {
      tables.latency(readings);
    }
    return new Report(setup, suites, readings);
  }

  private List<Group> groups() {
    List<Group> groups = new ArrayList<>();
    options
        .races()
        .forEach(
            (suite, shapes) ->
                options.types.stream()
                    .distinct()
                    .forEach(type -> groups.add(new Group(suite, type, shapes))));
    return groups;
  }
}
