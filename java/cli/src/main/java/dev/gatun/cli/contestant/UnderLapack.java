package dev.gatun.cli.contestant;

import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Problem;
import dev.gatun.cli.problem.Routine;
import dev.gatun.cli.problem.Shape;
import dev.gatun.cli.system.SharedLibrary;
import dev.gatun.cli.system.UnavailableException;
import java.nio.file.Path;
import java.util.Optional;

/** A contestant that takes LAPACK's cases by running the reference LAPACK on its BLAS. */
final class UnderLapack implements Contestant {
  private final Contestant blas;
  private final Optional<Contestant> lapack;
  private final Optional<String> whyNoLapack;

  /** Gives the contestant's BLAS as a shared library. */
  @FunctionalInterface
  interface Source {
    SharedLibrary load() throws UnavailableException;
  }

  private UnderLapack(Contestant blas, Optional<Contestant> lapack, Optional<String> whyNoLapack) {
    this.blas = blas;
    this.lapack = lapack;
    this.whyNoLapack = whyNoLapack;
  }

  /** If LAPACK cannot be bound, the contestant skips its cases with the reason. */
  static Contestant of(Contestant blas, Source library, Path lapackFile) {
    try {
      Contestant lapack = new FortranBlas(Lapack.bind(lapackFile, library.load()), "LAPACK");
      return new UnderLapack(blas, Optional.of(lapack), Optional.empty());
    } catch (UnavailableException e) {
      return new UnderLapack(blas, Optional.empty(), Optional.of(String.valueOf(e.getMessage())));
    }
  }

  @Override
  public String description() {
    return blas.description();
  }

  @Override
  public Optional<String> reasonToSkip(Shape shape, ElementType type) {
    return shape.routine().isLapack() ? whyNoLapack : blas.reasonToSkip(shape, type);
  }

  @Override
  public boolean copiesOperands(Routine routine) {
    return blas.copiesOperands(routine);
  }

  @Override
  public Trial prepare(Problem problem) {
    return (problem.shape().routine().isLapack() ? lapack.orElseThrow() : blas).prepare(problem);
  }
}
