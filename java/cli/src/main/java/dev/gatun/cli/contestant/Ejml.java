package dev.gatun.cli.contestant;

import dev.gatun.cli.problem.Operand;
import dev.gatun.cli.problem.Problem;
import org.ejml.EjmlVersion;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.FMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.CommonOps_FDRM;

/** EJML on its own row-major matrices. Converting and transposing are left out of its time. */
final class Ejml implements JavaContestant {
  @FunctionalInterface
  private interface Cell {
    void visit(int row, int column);
  }

  @Override
  public String description() {
    return "EJML " + EjmlVersion.VERSION + ", in its own layout, one thread";
  }

  @Override
  public boolean copiesOperands() {
    return true;
  }

  @Override
  public Trial prepare(Problem problem) {
    return switch (problem.type()) {
      case F64 ->
          new Doubles(
              doubles(problem.a()), doubles(problem.b()), doubles(problem.c()), problem.c());
      case F32 ->
          new Floats(floats(problem.a()), floats(problem.b()), floats(problem.c()), problem.c());
    };
  }

  private record Doubles(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c, Operand result)
      implements Trial {
    @Override
    public void run(int calls) {
      for (int i = 0; i < calls; i++) {
        CommonOps_DDRM.mult(a, b, c);
      }
    }

    @Override
    public void deliver() {
      forEachCell(result, (row, column) -> result.set(row, column, c.get(row, column)));
      c.fill(Double.NaN);
    }
  }

  private record Floats(FMatrixRMaj a, FMatrixRMaj b, FMatrixRMaj c, Operand result)
      implements Trial {
    @Override
    public void run(int calls) {
      for (int i = 0; i < calls; i++) {
        CommonOps_FDRM.mult(a, b, c);
      }
    }

    @Override
    public void deliver() {
      forEachCell(result, (row, column) -> result.set(row, column, c.get(row, column)));
      c.fill(Float.NaN);
    }
  }

  private static DMatrixRMaj doubles(Operand operand) {
    DMatrixRMaj copy = new DMatrixRMaj(operand.rows(), operand.columns());
    forEachCell(operand, (row, column) -> copy.set(row, column, operand.get(row, column)));
    return copy;
  }

  private static FMatrixRMaj floats(Operand operand) {
    FMatrixRMaj copy = new FMatrixRMaj(operand.rows(), operand.columns());
    forEachCell(operand, (row, column) -> copy.set(row, column, (float) operand.get(row, column)));
    return copy;
  }

  private static void forEachCell(Operand operand, Cell cell) {
    for (int row = 0; row < operand.rows(); row++) {
      for (int column = 0; column < operand.columns(); column++) {
        cell.visit(row, column);
      }
    }
  }
}
