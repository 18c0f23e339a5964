package dev.gatun.cli.contestant;

import dev.gatun.Blas;
import dev.gatun.Gatun;
import dev.gatun.Matrix;
import dev.gatun.cli.problem.Operand;
import dev.gatun.cli.problem.Problem;

/** Gatun, through its public API. */
public final class GatunContestant implements Contestant {
  @Override
  public String description() {
    return "Gatun " + Gatun.version() + ", " + Gatun.kernelSet() + " kernels";
  }

  @Override
  public Trial prepare(Problem problem) {
    Matrix a = view(problem.a());
    Matrix b = view(problem.b());
    Matrix c = view(problem.c());
    return calls -> {
      for (int i = 0; i < calls; i++) {
        Blas.gemm(1.0, a, b, 0.0, c);
      }
    };
  }

  private static Matrix view(Operand operand) {
    int rows = operand.storedRows();
    int columns = operand.storedColumns();
    Matrix stored =
        switch (operand.type()) {
          case F64 -> Matrix.columnMajor(operand.doubles(), rows, columns);
          case F32 -> Matrix.columnMajor(operand.floats(), rows, columns);
        };
    return operand.transposed() ? stored.transposed() : stored;
  }
}
