package dev.gatun.cli;

import dev.gatun.cli.report.Destination;
import dev.gatun.cli.system.CommandException;
import dev.gatun.tensor.Npy;
import dev.gatun.tensor.Tensor;
import dev.gatun.tensor.Tensors;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code gatun einsum}. */
@Command(
    name = "einsum",
    description = "Contract the arrays in .npy files, as numpy.einsum does.",
    footer = "%nExample: gatun einsum 'ij,jk->ik' a.npy b.npy -o c.npy")
final class EinsumCommand implements Runnable {
  @Spec private CommandSpec spec = CommandSpec.create();

  @Parameters(
      index = "0",
      paramLabel = "EXPRESSION",
      description = "The subscripts, in quotes, such as 'ij,jk->ik'.")
  private String expression = "";

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "FILE",
      description = "One .npy file for each operand.")
  private List<Path> files = List.of();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the result to this .npy file, which may be an operand. Else print it.")
  private @Nullable Destination output;

  @Override
  public void run() {
    if (output != null && output.file().toString().matches("(?is).*\\.(npz|safetensors)")) {
      throw usage("the result is an .npy file, which must not be named " + output.file());
    }
    try (Arena arena = Arena.ofConfined()) {
      Tensor result = contract(arena);
      if (output != null) {
        Npy.write(output.file(), result);
      } else {
        PrintWriter out = spec.commandLine().getOut();
        out.println(result);
        out.flush();
      }
    } catch (IOException e) {
      throw new CommandException("cannot write " + e.getMessage());
    } catch (OutOfMemoryError e) {
      throw new CommandException("there is not enough memory for the arrays", e);
    }
  }

  /** The operands are unmapped afterwards, or Windows would not let one be replaced. */
  private Tensor contract(Arena arena) {
    Tensor[] operands = new Tensor[files.size()];
    try (Arena inputs = Arena.ofConfined()) {
      for (int i = 0; i < operands.length; i++) {
        operands[i] = Npy.read(inputs, files.get(i));
      }
      try {
        return Tensors.einsum(arena, expression, operands);
      } catch (IllegalArgumentException e) {
        throw usage(e.getMessage() + namesOfOperands());
      }
    } catch (IOException e) {
      throw new CommandException("cannot read " + e.getMessage());
    }
  }

  private String namesOfOperands() {
    StringBuilder list = new StringBuilder();
    for (int i = 0; i < files.size(); i++) {
      list.append("\nOperand " + i + " is " + files.get(i));
    }
    return list.toString();
  }

  private ParameterException usage(String message) {
    return new ParameterException(spec.commandLine(), message);
  }
}
