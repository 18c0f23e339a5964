package dev.gatun.examples;

import dev.gatun.Blas;
import dev.gatun.DType;
import dev.gatun.Matrix;
import dev.gatun.Tridiagonal;
import dev.gatun.Vector;
import java.lang.foreign.MemorySegment;
import java.util.Locale;

/**
 * Implicit diffusion in the unit cube, whose walls are held at 0, against the analytic solution.
 *
 * <p>A time step is one Crank-Nicolson step along each axis in turn, and each of those is a batch
 * of tridiagonal systems: one for every line of the grid. The three operators commute, so splitting
 * keeps the second order in time.
 */
public final class Diffusion {
  private static final double DIFFUSIVITY_X = 1;
  private static final double DIFFUSIVITY_Y = 0.5;
  private static final double DIFFUSIVITY_Z = 0.25;
  private static final double END_TIME = 0.02;

  private final int cells;
  // Inner points along an axis. Point (x, y, z) is element x + n (y + n z).
  private final int n;
  private final double[] u;
  private final double[] midway;

  private Diffusion(int cells) {
    this.cells = cells;
    n = cells - 1;
    u = exact(0);
    midway = new double[u.length];
  }

  /** Prints the error on finer and finer grids, and the order at which it falls. */
  public static void main(String[] args) {
    System.out.println("cells  steps  largest error  order");
    double coarser = Double.NaN;
    for (int cells = 16; cells <= 128; cells *= 2) {
      // On the finest grid, an explicit method would be unstable at 35 times as many steps.
      int steps = cells / 4;
      double error = new Diffusion(cells).errorAfter(steps);
      double order = Math.log(coarser / error) / Math.log(2);
      String shown = Double.isNaN(coarser) ? "" : String.format(Locale.ROOT, "%7.2f", order);
      System.out.printf(Locale.ROOT, "%5d  %5d  %13.3e%s%n", cells, steps, error, shown);
      coarser = error;
    }
  }

  private double errorAfter(int steps) {
    double scale = END_TIME / steps * cells * cells;
    long plane = (long) n * n;
    for (int step = 0; step < steps; step++) {
      // Along x each system is contiguous.
      diffuse(DIFFUSIVITY_X * scale, Matrix.columnMajor(midway, n, plane));
      // Along y they are interleaved, in one batch for each plane.
      Matrix planes = Matrix.rowMajor(midway, plane, n);
      Matrix[] batches = new Matrix[n];
      for (int z = 0; z < n; z++) {
        batches[z] = planes.slice((long) z * n, 0, n, n);
      }
      diffuse(DIFFUSIVITY_Y * scale, batches);
      // Along z they are all interleaved.
      diffuse(DIFFUSIVITY_Z * scale, Matrix.rowMajor(midway, n, plane));
    }
    double[] expected = exact(END_TIME);
    double error = 0;
    for (int i = 0; i < u.length; i++) {
      error = Math.max(error, Math.abs(u[i] - expected[i]));
    }
    return error;
  }

  /**
   * Crank-Nicolson is an implicit half step, extrapolated to the whole. The batches are views of
   * {@code midway}, and r is the diffusivity times the step, over the square of the spacing.
   */
  private void diffuse(double r, Matrix... batches) {
    Blas.copy(Vector.of(u), Vector.of(midway));
    for (Matrix lines : batches) {
      Matrix beside = constant(-r / 2, lines);
      Tridiagonal.solve(beside, constant(1 + r, lines), beside, lines);
    }
    Blas.axpby(2, Vector.of(midway), -1, Vector.of(u));
  }

  /** With strides of 0, one number serves every equation. A varying material would fill a grid. */
  private static Matrix constant(double value, Matrix like) {
    MemorySegment memory = MemorySegment.ofArray(new double[] {value});
    return Matrix.strided(memory, DType.F64, 0, like.rows(), like.columns(), 0, 0);
  }

  /** One, two and three half waves along the axes, each fading at its own rate. */
  private double[] exact(double time) {
    double[] alongX = wave(1, DIFFUSIVITY_X * time);
    double[] alongY = wave(2, DIFFUSIVITY_Y * time);
    double[] alongZ = wave(3, DIFFUSIVITY_Z * time);
    double[] field = new double[n * n * n];
    int next = 0;
    for (double z : alongZ) {
      for (double y : alongY) {
        for (double x : alongX) {
          field[next++] = x * y * z;
        }
      }
    }
    return field;
  }

  private double[] wave(int halfWaves, double age) {
    double k = halfWaves * Math.PI;
    double[] values = new double[n];
    for (int i = 0; i < n; i++) {
      values[i] = Math.exp(-k * k * age) * Math.sin(k * (i + 1) / cells);
    }
    return values;
  }
}
