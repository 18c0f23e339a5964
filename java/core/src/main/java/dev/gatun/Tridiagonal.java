package dev.gatun;

import dev.gatun.internal.BadPivots;
import dev.gatun.internal.CriticalCalls;
import dev.gatun.internal.Job;
import dev.gatun.internal.Library;
import dev.gatun.internal.bindings.GatunH;

/** Solves many tridiagonal systems at once. */
public final class Tridiagonal {
  private static final String SIDES = "rightHandSides";

  private Tridiagonal() {}

  /**
   * Replaces each column of {@code rightHandSides} with the solution of its own system, by the
   * Thomas algorithm. That does not pivot, so it is stable for matrices that are diagonally
   * dominant or positive definite, and not in general.
   *
   * <p>Column j of each operand belongs to system j. All are F32, or all F64. They may have any
   * strides, and a coefficient whose column stride is 0 is shared by all systems. The coefficients
   * are not changed.
   *
   * @param lower the elements under the diagonal: n - 1 rows, or n of which the first is not read
   * @param diagonal n rows
   * @param upper the elements over the diagonal: n - 1 rows, or n of which the last is not read
   * @param rightHandSides n rows, which share no memory with a coefficient
   * @throws PivotException if a system has a pivot that is zero or not finite. Its right-hand side
   *     is left as it was, and all other systems are solved.
   * @throws IllegalArgumentException if the operands do not fit together; nothing is written then
   */
  public static void solve(Matrix lower, Matrix diagonal, Matrix upper, Matrix rightHandSides) {
    View sides = Operands.view(SIDES, rightHandSides);
    View middle = Operands.view("diagonal", diagonal);
    Operands.checkOutput(SIDES, sides);
    if (sides.type().isComplex()) {
      throw new IllegalArgumentException(
          SIDES + " is " + sides.type() + ", but a tridiagonal system must be F32 or F64");
    }
    Operands.checkShape("diagonal", middle, sides.rows(), sides.columns(), SIDES, sides);
    Operands.checkInputFor("diagonal", middle, SIDES, sides);
    View below = offDiagonal("lower", lower, 1, sides);
    View above = offDiagonal("upper", upper, 0, sides);
    MappedFiles.claimRoom(SIDES, sides);
    if (!solveSmall(below, middle, above, sides)) {
      solveInJob(below, middle, above, sides);
    }
  }

  /**
   * Checks it, and returns the n - 1 rows that are read. In n rows, they start at {@code first}.
   */
  private static View offDiagonal(String name, Matrix matrix, long first, View sides) {
    View given = Operands.view(name, matrix);
    long rows = Math.max(sides.rows() - 1, 0);
    if (given.columns() != sides.columns()
        || (given.rows() != rows && given.rows() != sides.rows())) {
      throw misshapen(name, given, rows, sides);
    }
    View read = given.rows() == rows ? given : given.block(first, 0, rows, given.columns());
    Operands.checkInputFor(name, read, SIDES, sides);
    return read;
  }

  private static IllegalArgumentException misshapen(
      String name, View given, long rows, View sides) {
    String shorter = rows < sides.rows() ? rows + "x" + sides.columns() + " or " : "";
    return new IllegalArgumentException(
        (SIDES + " is " + sides.shape() + ", so " + name + " must be " + shorter + sides.shape())
            + (", but is " + given.shape()));
  }

  private static boolean solveSmall(View lower, View diagonal, View upper, View sides) {
    return CriticalCalls.tridiagonalSmall(
        sides.type().nativeCode(),
        sides.rows(),
        sides.columns(),
        lower.origin(),
        lower.rowStride(),
        lower.columnStride(),
        diagonal.origin(),
        diagonal.rowStride(),
        diagonal.columnStride(),
        upper.origin(),
        upper.rowStride(),
        upper.columnStride(),
        sides.origin(),
        sides.rowStride(),
        sides.columnStride());
  }

  private static void solveInJob(View lower, View diagonal, View upper, View sides) {
    BadPivots bad = new BadPivots();
    try (Job job = Job.open()) {
      GatunH.gatun_plan_tridiagonal(
          job.plan(),
          Library.context(),
          job.threads(),
          sides.type().nativeCode(),
          sides.rows(),
          sides.columns(),
          lower.rowStride(),
          lower.columnStride(),
          diagonal.rowStride(),
          diagonal.columnStride(),
          upper.rowStride(),
          upper.columnStride(),
          sides.rowStride(),
          sides.columnStride());
      job.runReporting(lower.origin(), diagonal.origin(), sides.origin(), upper.origin(), bad);
    }
    if (!bad.isEmpty()) {
      throw new PivotException(bad.systems(), bad.rows(), sides.columns());
    }
  }
}
