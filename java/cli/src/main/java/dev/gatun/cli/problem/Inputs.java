package dev.gatun.cli.problem;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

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

  static void fill(Shape shape, Operand a, Operand b, Operand c, Operand diagonal) {
    SplittableRandom random = new SplittableRandom(SEED);
    Entries.Rule uniform = (_, _) -> random.nextDouble(-1, 1);
    switch (shape.routine()) {
      case BATCH, BATCH_LIST -> {
        a.fillPeriodically(period(shape) * shape.k(), uniform);
        b.fillPeriodically(period(shape) * shape.n(), uniform);
      }
      case GTSV -> {
        a.fillPeriodically(period(shape), uniform);
        b.fillPeriodically(period(shape), uniform);
        c.fillPeriodically(period(shape), uniform);
        // Dominant by rows and by columns, so that LAPACK exchanges none.
        diagonal.fillPeriodically(period(shape), (_, _) -> random.nextDouble(3, 4));
      }
      case CSR, SPARSE_KERNEL -> {
        scatter(a, shape.nonzeros(), random);
        b.fill(() -> random.nextDouble(-1, 1));
      }
      default -> fillDense(shape, a, b, c, random);
    }
  }

  static void fill(TensorCase tensors, List<Operand> inputs) {
    SplittableRandom random = new SplittableRandom(SEED);
    inputs.forEach(input -> input.fill(() -> tensors.draw(random)));
  }

  /** Returns how many entries of a batch differ. */
  static int period(Shape shape) {
    return Math.min(Problem.PERIOD, shape.count());
  }

  static int[] shuffled(int count) {
    SplittableRandom random = new SplittableRandom(SEED);
    int[] order = IntStream.range(0, count).toArray();
    for (int i = count - 1; i > 0; i--) {
      int other = random.nextInt(i + 1);
      int displaced = order[i];
      order[i] = order[other];
      order[other] = displaced;
    }
    return order;
  }

  /** Sets exactly so many elements, with every choice of places as likely as any other. */
  private static void scatter(Operand a, int nonzeros, SplittableRandom random) {
    int places = a.rows() * a.columns();
    int left = nonzeros;
    for (int place = 0; place < places; place++) {
      if (random.nextInt(places - place) < left) {
        left--;
        a.set(place / a.columns(), place % a.columns(), random.nextDouble(0.01, 1) * sign(random));
      }
    }
  }

  private static void fillDense(
      Shape shape, Operand a, Operand b, Operand c, SplittableRandom random) {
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

  static double sign(SplittableRandom random) {
    return random.nextBoolean() ? 1 : -1;
  }
}
