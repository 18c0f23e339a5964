package dev.gatun.cli.contestant;

import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Operand;
import dev.gatun.cli.problem.Problem;
import dev.gatun.cli.problem.Routine;
import java.util.List;
import java.util.Optional;
import org.ejml.EjmlVersion;
import org.ejml.data.DGrowArray;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.FGrowArray;
import org.ejml.data.FMatrix;
import org.ejml.data.FMatrixRMaj;
import org.ejml.data.FMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.CommonOps_FDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.ops.FConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.CommonOps_FSCC;

/** EJML on its own matrices. Converting and transposing are left out of its time. */
final class Ejml implements JavaContestant {
  @Override
  public String description() {
    return "EJML " + EjmlVersion.VERSION + ", in its own layout, one thread";
  }

  @Override
  public Optional<String> lacks(Routine routine) {
    return routine == Routine.CSR ? Optional.empty() : JavaContestant.super.lacks(routine);
  }

  @Override
  public boolean copiesOperands(Routine routine) {
    return true;
  }

  @Override
  public Trial prepare(Problem problem) {
    return problem.type() == ElementType.F64 ? ofDoubles(problem) : ofFloats(problem);
  }

  /** It has no CSR. A sparse A can be CSC, or the transpose of CSC, which is the same thing. */
  private static Trial ofDoubles(Problem problem) {
    DMatrixRMaj a = doubles(problem.a());
    DMatrixRMaj b = doubles(problem.b());
    DMatrixRMaj c = doubles(problem.c());
    if (problem.shape().routine() == Routine.GEMM) {
      return trial(
          problem,
          a,
          b,
          c,
          (x, y, z) -> CommonOps_DDRM.mult((DMatrixRMaj) x, (DMatrixRMaj) y, (DMatrixRMaj) z));
    }
    DMatrixSparseCSC byColumns = DConvertMatrixStruct.convert(a, (DMatrixSparseCSC) null, 0);
    DMatrixSparseCSC byRows = CommonOps_DSCC.transpose(byColumns, null, null);
    DGrowArray work = new DGrowArray();
    return Fastest.of(
        List.of(
            trial(problem, a, b, c, (_, _, _) -> CommonOps_DSCC.mult(byColumns, b, c)),
            trial(problem, a, b, c, (_, _, _) -> CommonOps_DSCC.multTransA(byRows, b, c, work))));
  }

  private static Trial ofFloats(Problem problem) {
    FMatrixRMaj a = floats(problem.a());
    FMatrixRMaj b = floats(problem.b());
    FMatrixRMaj c = floats(problem.c());
    if (problem.shape().routine() == Routine.GEMM) {
      return trial(
          problem,
          a,
          b,
          c,
          (x, y, z) -> CommonOps_FDRM.mult((FMatrixRMaj) x, (FMatrixRMaj) y, (FMatrixRMaj) z));
    }
    FMatrixSparseCSC byColumns = FConvertMatrixStruct.convert(a, (FMatrixSparseCSC) null, 0);
    FMatrixSparseCSC byRows = CommonOps_FSCC.transpose(byColumns, null, null);
    FGrowArray work = new FGrowArray();
    return Fastest.of(
        List.of(
            trial(problem, a, b, c, (_, _, _) -> CommonOps_FSCC.mult(byColumns, b, c)),
            trial(problem, a, b, c, (_, _, _) -> CommonOps_FSCC.multTransA(byRows, b, c, work))));
  }

  private static Trial trial(Problem problem, Object a, Object b, Object c, Loop.Update product) {
    return Loop.of(Loop.update(product), a, b, c, _ -> deliver(c, problem.c()));
  }

  private static DMatrixRMaj doubles(Operand operand) {
    return filled(new DMatrixRMaj(operand.rows(), operand.columns()), operand);
  }

  private static FMatrixRMaj floats(Operand operand) {
    return filled(new FMatrixRMaj(operand.rows(), operand.columns()), operand);
  }

  /** Copies an operand to a DMatrix or an FMatrix. */
  static <T> T filled(T matrix, Operand operand) {
    for (int row = 0; row < operand.rows(); row++) {
      for (int column = 0; column < operand.columns(); column++) {
        set(matrix, row, column, operand.get(row, column));
      }
    }
    return matrix;
  }

  /** Moves a DMatrix or an FMatrix to an operand, and leaves NaN behind. */
  static void deliver(Object matrix, Operand result) {
    for (int row = 0; row < result.rows(); row++) {
      for (int column = 0; column < result.columns(); column++) {
        result.set(
            row,
            column,
            matrix instanceof DMatrix wide
                ? wide.get(row, column)
                : ((FMatrix) matrix).get(row, column));
        set(matrix, row, column, Double.NaN);
      }
    }
  }

  private static void set(Object matrix, int row, int column, double value) {
    if (matrix instanceof DMatrix wide) {
      wide.set(row, column, value);
    } else {
      ((FMatrix) matrix).set(row, column, (float) value);
    }
  }
}
