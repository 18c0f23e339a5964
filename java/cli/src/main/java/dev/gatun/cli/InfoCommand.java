package dev.gatun.cli;

import dev.gatun.Gatun;
import dev.gatun.cli.report.Grid;
import dev.gatun.cli.report.Setup;
import dev.gatun.internal.Machine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code gatun info}. */
@Command(name = "info", description = "Show what Gatun detected and chose on this machine.")
final class InfoCommand implements Runnable {
  @Spec private CommandSpec spec = CommandSpec.create();

  @Override
  public void run() {
    Machine machine = Machine.current();
    Grid grid = new Grid(2);
    grid.add("Gatun", Gatun.version());
    grid.add("JVM", Setup.thisJvm());
    grid.add("System", Setup.thisSystem());
    grid.add("CPU", machine.cpu());
    grid.add(
        "Caches",
        "L1 data "
            + machine.level1Bytes() / 1024
            + " KB, L2 "
            + machine.level2Bytes() / 1024
            + " KB"
            + (machine.cachesReported() ? "" : " (assumed: the CPU does not report them)"));
    grid.add("Supported", String.join(", ", machine.supportedKernelSets()));
    grid.add("Kernel set", machine.kernelSet());
    grid.add("Tiles", machine.tiles());
    grid.add(
        "Threads",
        Gatun.threads() + " (processors: " + Runtime.getRuntime().availableProcessors() + ")");
    grid.print(spec.commandLine().getOut());
  }
}
