package dev.gatun.cli.contestant;

import dev.gatun.cli.problem.ArrayCall;
import dev.gatun.cli.problem.Contraction;
import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Family;
import dev.gatun.cli.problem.Problem;
import dev.gatun.cli.problem.Routine;
import dev.gatun.cli.problem.Shape;
import dev.gatun.cli.problem.TensorCase;
import dev.gatun.cli.system.UnavailableException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** NumPy, in a Python child that works on copies of the inputs and times itself. */
record NumPy(Python python) implements Contestant {
  static NumPy load(String interpreter, int threads, @Nullable OpenBlasCore core)
      throws UnavailableException {
    return new NumPy(Python.start(interpreter, threads, core));
  }

  @Override
  public String description() {
    return python.greeting();
  }

  @Override
  public Optional<String> reasonToSkip(Shape shape, ElementType type) {
    return shape.routine().family() == Family.TENSOR && shape.routine() != Routine.CONV
        ? Optional.empty()
        : Optional.of("it races in einsum and the operations on arrays alone");
  }

  @Override
  public Trial prepare(Problem problem) {
    TensorCase tensors = problem.shape().tensors();
    python.ask(
        Map.ofEntries(
            Map.entry("request", "prepare"),
            Map.entry("routine", problem.shape().routine().toString()),
            Map.entry("type", "f" + problem.type().bytes()),
            Map.entry("inputs", tensors.inputs()),
            Map.entry("output", tensors.output()),
            Map.entry("expression", tensors instanceof Contraction c ? c.expression() : ""),
            Map.entry("axes", tensors instanceof ArrayCall call ? call.axes() : new int[0])),
        problem.tensors());
    return new Trial() {
      private long nanos;

      @Override
      public void run(int calls) {
        nanos = Long.parseLong(python.ask(Map.of("request", "run", "calls", calls), List.of()));
      }

      @Override
      public long nanosOfLastRun(long seenFromOutside) {
        return nanos;
      }

      @Override
      public void deliver() {
        python.ask(Map.of("request", "deliver"), List.of());
        python.read(problem.c());
      }
    };
  }
}
