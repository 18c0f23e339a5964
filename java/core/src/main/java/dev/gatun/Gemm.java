package dev.gatun;

import dev.gatun.internal.CriticalCalls;
import dev.gatun.internal.Job;
import dev.gatun.internal.Library;
import dev.gatun.internal.bindings.GatunH;
import java.util.Objects;

/** Checks a product and hands it to the native library. */
final class Gemm {
  private Gemm() {}

  static void plain(double alpha, Matrix a, Matrix b, double beta, Matrix c) {
    checkMemory(a, b, c);
    checkShapes(a.rows(), a.columns(), b.rows(), b.columns(), c);
    MappedFiles.claimRoom("c", c);
    boolean done =
        CriticalCalls.gemmSmall(
            Library.context(),
            c.type().nativeCode(),
            c.rows(),
            c.columns(),
            a.columns(),
            alpha,
            a.footprint().origin(),
            a.rowStride(),
            a.columnStride(),
            b.footprint().origin(),
            b.rowStride(),
            b.columnStride(),
            beta,
            c.footprint().origin(),
            c.rowStride(),
            c.columnStride());
    if (!done) {
      runJob(GatunH.GATUN_PACKED_NONE(), a.columns(), alpha, a, b, beta, c);
    }
  }

  static void packedLeft(double alpha, PackedMatrix a, Matrix b, double beta, Matrix c) {
    Matrix panels = Objects.requireNonNull(a, "a").panelsAs("a", PackedMatrix.Side.LEFT);
    checkMemory(panels, b, c);
    checkShapes(a.rows(), a.columns(), b.rows(), b.columns(), c);
    MappedFiles.claimRoom("c", c);
    runJob(GatunH.GATUN_PACKED_A(), a.columns(), alpha, panels, b, beta, c);
  }

  static void packedRight(double alpha, Matrix a, PackedMatrix b, double beta, Matrix c) {
    Matrix panels = Objects.requireNonNull(b, "b").panelsAs("b", PackedMatrix.Side.RIGHT);
    checkMemory(a, panels, c);
    checkShapes(a.rows(), a.columns(), b.rows(), b.columns(), c);
    MappedFiles.claimRoom("c", c);
    runJob(GatunH.GATUN_PACKED_B(), a.columns(), alpha, a, panels, beta, c);
  }

  private static void runJob(
      int packed, long depth, double alpha, Matrix a, Matrix b, double beta, Matrix c) {
    try (Job job = Job.open()) {
      GatunH.gatun_plan_gemm(
          job.plan(),
          Library.context(),
          job.threads(),
          c.type().nativeCode(),
          packed,
          c.rows(),
          c.columns(),
          depth,
          alpha,
          a.rowStride(),
          a.columnStride(),
          b.rowStride(),
          b.columnStride(),
          beta,
          c.rowStride(),
          c.columnStride());
      job.run(a.footprint().origin(), b.footprint().origin(), c.footprint().origin());
    }
  }

  private static void checkMemory(Matrix a, Matrix b, Matrix c) {
    Operands.checkInput("a", a);
    Operands.checkInput("b", b);
    Operands.checkOutput("c", c);
    Operands.checkPair("a", a, "c", c);
    Operands.checkPair("b", b, "c", c);
  }

  private static void checkShapes(long aRows, long aColumns, long bRows, long bColumns, Matrix c) {
    if (aColumns != bRows || aRows != c.rows() || bColumns != c.columns()) {
      throw misshapen(aRows, aColumns, bRows, bColumns, c);
    }
  }

  private static IllegalArgumentException misshapen(
      long aRows, long aColumns, long bRows, long bColumns, Matrix c) {
    String inputs = "a is " + aRows + "x" + aColumns + " and b is " + bRows + "x" + bColumns;
    return new IllegalArgumentException(
        aColumns != bRows
            ? inputs + ", but a must have as many columns as b has rows"
            : inputs + ", so c must be " + aRows + "x" + bColumns + ", but is " + c.shape());
  }
}
