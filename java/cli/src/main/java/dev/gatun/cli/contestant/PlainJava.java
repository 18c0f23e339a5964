package dev.gatun.cli.contestant;

import dev.gatun.cli.problem.Problem;
import dev.gatun.cli.problem.Routine;

/** The textbook's three loops, once for each type because Java has no generics over primitives. */
final class PlainJava implements JavaContestant {
  @Override
  public String description() {
    return "three nested loops, one thread";
  }

  @Override
  public double mostFlops(Routine routine) {
    return 1e9;
  }

  @Override
  public Trial prepare(Problem problem) {
    Loops loops =
        new Loops(
            problem.shape().m(),
            problem.shape().n(),
            problem.shape().k(),
            problem.a().rowStride(),
            problem.a().columnStride(),
            problem.b().rowStride(),
            problem.b().columnStride());
    return switch (problem.type()) {
      case F64 -> loops.over(problem.a().doubles(), problem.b().doubles(), problem.c().doubles());
      case F32 -> loops.over(problem.a().floats(), problem.b().floats(), problem.c().floats());
    };
  }

  private record Loops(int m, int n, int k, int downA, int acrossA, int downB, int acrossB) {
    Trial over(double[] a, double[] b, double[] c) {
      return calls -> {
        for (int i = 0; i < calls; i++) {
          multiply(a, b, c);
        }
      };
    }

    Trial over(float[] a, float[] b, float[] c) {
      return calls -> {
        for (int i = 0; i < calls; i++) {
          multiply(a, b, c);
        }
      };
    }

    private void multiply(double[] a, double[] b, double[] c) {
      for (int i = 0; i < m; i++) {
        for (int j = 0; j < n; j++) {
          double sum = 0;
          for (int p = 0; p < k; p++) {
            sum += a[i * downA + p * acrossA] * b[p * downB + j * acrossB];
          }
          c[i + j * m] = sum;
        }
      }
    }

    private void multiply(float[] a, float[] b, float[] c) {
      for (int i = 0; i < m; i++) {
        for (int j = 0; j < n; j++) {
          float sum = 0;
          for (int p = 0; p < k; p++) {
            sum += a[i * downA + p * acrossA] * b[p * downB + j * acrossB];
          }
          c[i + j * m] = sum;
        }
      }
    }
  }
}
