package dev.gatun.cli;

import dev.gatun.Gatun;
import dev.gatun.cli.contestant.OpenBlasCore;
import dev.gatun.cli.contestant.Peer;
import dev.gatun.cli.contestant.UserBlas;
import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.ImageOrder;
import dev.gatun.cli.problem.Shape;
import dev.gatun.cli.problem.Suite;
import dev.gatun.cli.report.Destination;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code gatun} command. */
@Command(
    name = "gatun",
    description = "BLAS for the JVM, on assembly kernels.",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    sortOptions = false,
    subcommands = {BenchCommand.class, EinsumCommand.class, InfoCommand.class})
public final class Main {
  private Main() {}

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"gatun " + Gatun.version()};
    }
  }

  /** Exits with 0 for success, 1 for a failure or a wrong result, and 2 for bad options. */
  public static void main(String[] arguments) {
    System.exit(commandLine().execute(arguments));
  }

  static CommandLine commandLine() {
    CommandLine line = new CommandLine(new Main());
    convert(line, Shape.class, Shape::parse);
    convert(line, UserBlas.class, UserBlas::parse);
    convert(line, Destination.class, Destination::parse);
    convertByName(line, Suite.class);
    convertByName(line, ElementType.class);
    convertByName(line, ImageOrder.class);
    convertByName(line, Peer.class);
    convertByName(line, OpenBlasCore.class);
    return line.setExpandAtFiles(false)
        .setParameterExceptionHandler((e, _) -> explainUsage(e))
        .setExecutionExceptionHandler((e, command, _) -> explainFailure(e, command));
  }

  private static <T> void convert(CommandLine line, Class<T> type, Function<String, T> parser) {
    line.registerConverter(
        type,
        text -> {
          try {
            return parser.apply(text);
          } catch (IllegalArgumentException e) {
            throw new TypeConversionException("'" + text + "': " + e.getMessage());
          }
        });
  }

  /** Picocli's own conversion would also accept, and list, the constants' Java names. */
  private static <E extends Enum<E>> void convertByName(CommandLine line, Class<E> type) {
    E[] choices = type.getEnumConstants();
    convert(
        line,
        type,
        text ->
            Arrays.stream(choices)
                .filter(choice -> choice.toString().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(
                    () ->
                        new IllegalArgumentException(
                            "expected one of " + Arrays.toString(choices))));
  }

  private static int explainUsage(ParameterException problem) {
    CommandLine command = problem.getCommandLine();
    PrintWriter err = command.getErr();
    err.println("gatun: " + problem.getMessage());
    UnmatchedArgumentException.printSuggestions(problem, err);
    if (command.getSubcommands().isEmpty()) {
      err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    } else {
      command.usage(err);
    }
    return ExitCode.USAGE;
  }

  /** An IllegalStateException carries a message for the user. Anything else is a bug. */
  private static int explainFailure(Exception failure, CommandLine command) throws Exception {
    if (!(failure instanceof IllegalStateException)) {
      throw failure;
    }
    command.getErr().println("gatun: " + failure.getMessage());
    return ExitCode.SOFTWARE;
  }
}
