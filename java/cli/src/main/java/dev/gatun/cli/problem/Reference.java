package dev.gatun.cli.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Judges a result against sums in twice the precision of a double, with no code of any contestant.
 *
 * <p>A whole reference product would cost more than the race. Sampled entries give a sharp check,
 * and Freivalds' check, C x = A (B x) for random signs x, covers every entry.
 */
public final class Reference {
  private static final int RANDOM_ENTRIES = 60;
  private static final long SEED = 1977;

  /**
   * The error of a sum of k terms of random sign grows like sqrt(k) roundings of the terms' 2-norm,
   * and this many of those are allowed. The worst-case bound would hide a lost term in a long sum.
   */
  private static final double MARGIN = 16;

  private final Problem problem;
  private final double[] signs;
  private final List<Entry> entries = new ArrayList<>();
  private final List<Expected> rowSums = new ArrayList<>();

  private record Expected(WideSum value, double tolerance) {
    Optional<String> compare(WideSum actual) {
      // Written so that NaN fails.
      if (Math.abs(actual.minus(value)) <= tolerance) {
        return Optional.empty();
      }
      return Optional.of(
          String.format(
              Locale.ROOT,
              "is %s, expected %s within %.1e",
              actual.value(),
              value.value(),
              tolerance));
    }
  }

  private record Entry(int row, int column, Expected expected) {}

  /** Works out what to expect from the problem's inputs as they are now. */
  public Reference(Problem problem) {
    this.problem = problem;
    int m = problem.shape().m();
    int n = problem.shape().n();
    SplittableRandom random = new SplittableRandom(SEED);
    // Edge tiles are where kernels go wrong, so the corners are always among the samples.
    for (int corner = 0; corner < 4; corner++) {
      entries.add(entry(corner % 2 * (m - 1), corner / 2 * (n - 1)));
    }
    for (int i = 0; i < RANDOM_ENTRIES; i++) {
      entries.add(entry(random.nextInt(m), random.nextInt(n)));
    }
    signs = new double[n];
    Arrays.setAll(signs, _ -> random.nextBoolean() ? 1 : -1);
    expectRowSums();
  }

  /** Returns an upper estimate of the heap that a reference takes. */
  public static long bytesFor(Shape shape) {
    return 128L * shape.m() + 8L * shape.n() + 48L * shape.k();
  }

  /** Describes the first error in the problem's C, if it has one. */
  public Optional<String> findError() {
    Operand c = problem.c();
    for (Entry entry : entries) {
      WideSum actual = new WideSum();
      actual.addProduct(1, c.get(entry.row(), entry.column()));
      Optional<String> error = entry.expected().compare(actual);
      if (error.isPresent()) {
        return Optional.of("C[" + entry.row() + "," + entry.column() + "] " + error.get());
      }
    }
    WideSum[] actual = timesSigns(c);
    for (int row = 0; row < actual.length; row++) {
      Optional<String> error = rowSums.get(row).compare(actual[row]);
      if (error.isPresent()) {
        return Optional.of("the signed sum of row " + row + " of C " + error.get());
      }
    }
    return Optional.empty();
  }

  private Entry entry(int row, int column) {
    WideSum sum = new WideSum();
    double squares = 0;
    for (int p = 0; p < problem.shape().k(); p++) {
      double x = problem.a().get(row, p);
      double y = problem.b().get(p, column);
      sum.addProduct(x, y);
      squares += x * x * y * y;
    }
    return new Entry(row, column, new Expected(sum, tolerance(squares)));
  }

  private void expectRowSums() {
    Operand a = problem.a();
    Operand b = problem.b();
    WideSum[] signedRowsOfB = timesSigns(b);
    WideSum[] sums = zeros(a.rows());
    double[] squares = new double[a.rows()];
    for (int p = 0; p < b.rows(); p++) {
      double squaresOfB = 0;
      for (int column = 0; column < b.columns(); column++) {
        squaresOfB += b.get(p, column) * b.get(p, column);
      }
      for (int row = 0; row < sums.length; row++) {
        double x = a.get(row, p);
        sums[row].addProduct(x, signedRowsOfB[p]);
        squares[row] += x * x * squaresOfB;
      }
    }
    for (int row = 0; row < sums.length; row++) {
      rowSums.add(new Expected(sums[row], tolerance(squares[row])));
    }
  }

  private WideSum[] timesSigns(Operand matrix) {
    WideSum[] sums = zeros(matrix.rows());
    for (int column = 0; column < signs.length; column++) {
      for (int row = 0; row < sums.length; row++) {
        sums[row].addProduct(signs[column], matrix.get(row, column));
      }
    }
    return sums;
  }

  private double tolerance(double squaresOfTerms) {
    return MARGIN * problem.type().unitRoundoff() * Math.sqrt(problem.shape().k() * squaresOfTerms);
  }

  private static WideSum[] zeros(int count) {
    WideSum[] sums = new WideSum[count];
    Arrays.setAll(sums, _ -> new WideSum());
    return sums;
  }
}
