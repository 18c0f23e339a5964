package dev.gatun.cli.problem;

import java.util.SplittableRandom;

/**
 * Fills operands with the same values in every run: uniform between -1 and 1 where that will do.
 */
final class Inputs {
  /**
   * In FP32, a much longer sum of positive terms drifts by an amount that depends on its order, and
   * no useful tolerance would suit every library. Sums of ones and twos stay exact.
   */
  static final int LONGEST_ROUNDED_SUM = 1 << 16;

  private static final long SEED = 1914;

  private Inputs() {}

  static void fill(Shape shape, Operand a, Operand b, Operand c) {
    SplittableRandom random = new SplittableRandom(SEED);
    Routine routine = shape.routine();
    int n = shape.n();
    boolean positiveSum = routine == Routine.ASUM || routine == Routine.NRM2;
    if (positiveSum && n > LONGEST_ROUNDED_SUM) {
      a.fill(() -> random.nextInt(1, 3) * sign(random));
    } else if (routine.a() == Storage.TRIANGULAR) {
      // The singular values then lie between 1/2 and 2, which Routine.mostCalls relies on.
      double bound = 0.4 / Math.sqrt(n);
      a.fill(() -> random.nextDouble(-bound, bound));
      for (int i = 0; i < n; i++) {
        a.set(i, i, random.nextDouble(1, 1.25) * sign(random));
      }
    } else {
      a.fill(() -> random.nextDouble(-1, 1));
    }
    b.fill(() -> random.nextDouble(-1, 1));
    if (routine.inPlace()) {
      c.fill(() -> random.nextDouble(-1, 1));
    }
    if (routine == Routine.POTRF) {
      // Positive definite: the rest of the matrix has a norm near 1.15 sqrt(n).
      for (int i = 0; i < n; i++) {
        c.set(i, i, c.get(i, i) + 2 * Math.sqrt(n) + 2);
      }
    }
  }

  private static double sign(SplittableRandom random) {
    return random.nextBoolean() ? 1 : -1;
  }
}
