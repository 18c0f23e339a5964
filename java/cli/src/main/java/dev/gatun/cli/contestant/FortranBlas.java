package dev.gatun.cli.contestant;

import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Problem;
import dev.gatun.cli.problem.Routine;
import dev.gatun.cli.problem.Shape;
import dev.gatun.cli.system.Libc;
import dev.gatun.cli.system.SharedLibrary;
import dev.gatun.cli.system.UnavailableException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A native BLAS, through its Fortran names. */
final class FortranBlas implements Contestant {
  static final List<String> THREAD_VARIABLES =
      List.of(
          "OMP_NUM_THREADS",
          "OPENBLAS_NUM_THREADS",
          "MKL_NUM_THREADS",
          "BLIS_NUM_THREADS",
          "GATUN_NUM_THREADS");

  private final SharedLibrary library;
  private final String description;

  FortranBlas(SharedLibrary library, String description) throws UnavailableException {
    if (library.find("dgemm_").isEmpty() && library.find("sgemm_").isEmpty()) {
      throw new UnavailableException(description + " has neither dgemm_ nor sgemm_");
    }
    this.library = library;
    this.description = description;
  }

  /** Loads a library, and tells it how many threads to use in every way that is common. */
  static SharedLibrary load(Path file, int threads) throws UnavailableException {
    THREAD_VARIABLES.forEach(name -> Libc.setenv(name, Integer.toString(threads)));
    return SharedLibrary.load(file);
  }

  SharedLibrary library() {
    return library;
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public Optional<String> reasonToSkip(Shape shape, ElementType type) {
    String symbol = FortranCall.symbol(shape.routine(), type);
    return library.find(symbol).isEmpty()
        ? Optional.of("the library has no " + symbol)
        : Optional.empty();
  }

  @Override
  public Trial prepare(Problem problem) {
    String symbol = FortranCall.symbol(problem.shape().routine(), problem.type());
    MemorySegment function = library.find(symbol).orElseThrow();
    return problem.shape().routine() == Routine.GTSV
        ? new GtsvLoop(function, problem)
        : FortranCall.trial(function, problem, true);
  }

  @Override
  public boolean copiesOperands(Routine routine) {
    return routine == Routine.GTSV;
  }
}
