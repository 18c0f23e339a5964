package dev.gatun.cli.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Checks that C = A B + S, against sums in twice the precision of a double.
 *
 * <p>A whole reference product would cost more than the race. Sampled entries give a sharp check,
 * and Freivalds' check, C x = A (B x) + S x for random signs x, covers every entry.
 */
final class ProductCheck implements Reference {
  private static final int RANDOM_ENTRIES = 60;
  private static final long SEED = 1977;

  /** Rows that are walked together, so that either order of storage stays in the caches. */
  private static final int STRIP = 64;

  private final Entries c;
  private final ElementType type;
  private final int terms;
  private final BitSet negative;
  private final List<Entry> entries = new ArrayList<>();
  private final Expected[] rowSums;

  private record Entry(int row, int column, Expected expected) {}

  /** Some terms, and the sum of their squares. */
  private static final class Terms {
    private final WideSum sum = new WideSum();
    private double squares;

    void add(double x, double y) {
      sum.addProduct(x, y);
      squares += x * x * y * y;
    }

    void add(double x, Terms y) {
      sum.addProduct(x, y.sum);
      squares += x * x * y.squares;
    }
  }

  /** Works out what to expect from A, B and S as they are now. C is read at each check. */
  ProductCheck(Entries c, Entries a, Entries b, @Nullable Entries s, ElementType type) {
    this.c = c;
    this.type = type;
    terms = a.columns() + (s == null ? 0 : 1);
    int m = c.rows();
    int n = c.columns();
    SplittableRandom random = new SplittableRandom(SEED);
    // Edge tiles are where kernels go wrong, so the corners are always among the samples.
    for (int corner = 0; corner < 4; corner++) {
      entries.add(entry(corner % 2 * (m - 1), corner / 2 * (n - 1), a, b, s));
    }
    for (int i = 0; i < RANDOM_ENTRIES; i++) {
      entries.add(entry(random.nextInt(m), random.nextInt(n), a, b, s));
    }
    negative = BitSet.valueOf(random.longs(Math.ceilDiv(n, Long.SIZE)).toArray());

    Terms[] signedRowsOfB = timesSigns(b);
    Terms[] sums = s == null ? zeros(m) : timesSigns(s);
    forEach(a, (row, p) -> sums[row].add(a.get(row, p), signedRowsOfB[p]));
    rowSums = Arrays.stream(sums).map(this::expect).toArray(Expected[]::new);
  }

  /** Returns an upper estimate of the heap that a check takes, where A is m by k. */
  static long bytesFor(long m, long n, long k) {
    return 160 * m + n + 72 * k;
  }

  @Override
  public Optional<String> findError() {
    for (Entry entry : entries) {
      Optional<String> error =
          entry
              .expected()
              .compare(
                  "C[" + entry.row() + "," + entry.column() + "]",
                  WideSum.of(c.get(entry.row(), entry.column())));
      if (error.isPresent()) {
        return error;
      }
    }
    Terms[] actual = timesSigns(c);
    for (int row = 0; row < actual.length; row++) {
      Optional<String> error =
          rowSums[row].compare("the signed sum of row " + row + " of C", actual[row].sum);
      if (error.isPresent()) {
        return error;
      }
    }
    return Optional.empty();
  }

  private Entry entry(int row, int column, Entries a, Entries b, @Nullable Entries s) {
    Terms sum = new Terms();
    sum.add(1, s == null ? 0 : s.get(row, column));
    for (int p = 0; p < a.columns(); p++) {
      sum.add(a.get(row, p), b.get(p, column));
    }
    return new Entry(row, column, expect(sum));
  }

  private Expected expect(Terms sum) {
    return Expected.sum(sum.sum, terms, Math.sqrt(sum.squares), type);
  }

  private Terms[] timesSigns(Entries matrix) {
    Terms[] sums = zeros(matrix.rows());
    forEach(
        matrix,
        (row, column) -> sums[row].add(negative.get(column) ? -1 : 1, matrix.get(row, column)));
    return sums;
  }

  @FunctionalInterface
  private interface Visitor {
    void visit(int row, int column);
  }

  private static void forEach(Entries matrix, Visitor visitor) {
    int rows = matrix.rows();
    int columns = matrix.columns();
    for (int first = 0; first < rows; first += Math.min(STRIP, rows - first)) {
      int end = first + Math.min(STRIP, rows - first);
      for (int column = 0; column < columns; column++) {
        for (int row = first; row < end; row++) {
          visitor.visit(row, column);
        }
      }
    }
  }

  private static Terms[] zeros(int count) {
    Terms[] sums = new Terms[count];
    Arrays.setAll(sums, _ -> new Terms());
    return sums;
  }
}
