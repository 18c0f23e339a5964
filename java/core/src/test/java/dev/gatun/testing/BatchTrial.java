package dev.gatun.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import dev.gatun.Batch;
import dev.gatun.Blas;
import dev.gatun.Complex;
import dev.gatun.DType;
import dev.gatun.Matrix;
import dev.gatun.testing.Arrangement.Extents;
import dev.gatun.testing.Arrangement.Placed;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;

/**
 * One call of gemmBatch or gemmBatchReduce, with layouts and scalars drawn from a seed. What must
 * not be read holds NaNs.
 */
public final class BatchTrial {
  private static final double[] SCALARS = {1, 1, 1, 0, 0, -1, 2, -3};

  private final String description;
  private final boolean reduces;
  private final Complex alpha;
  private final Complex beta;
  private final Placed a;
  private final Placed b;
  private final Placed c;
  private final RandomGenerator random;

  /** The arrangement is that of a, and null leaves it to the seed as well. */
  public BatchTrial(
      Room room,
      DType type,
      boolean reduces,
      int count,
      Shape shape,
      Arrangement arrangement,
      long seed) {
    this.reduces = reduces;
    random = new SplittableRandom(seed);
    alpha = scalar(type, random.nextInt(10) == 0);
    beta = scalar(type, true);
    // Most batches that people have are dense, and alike in their order.
    Layout usual = random.nextInt(3) == 0 ? null : pick(Layout.OF_OUTPUTS.subList(0, 2));
    Layout ofA = usual != null ? usual : pick(List.of(Layout.values()));
    Layout ofB = usual != null ? usual : pick(List.of(Layout.values()));
    Layout ofC = usual != null ? usual : pick(Layout.OF_OUTPUTS);
    Arrangement first = arrangement != null ? arrangement : pick(List.of(Arrangement.values()));
    Arrangement second = partnerOf(first, List.of(Arrangement.values()));
    Arrangement third = partnerOf(first, Arrangement.OF_OUTPUTS);
    int m = shape.m();
    int n = shape.n();
    int k = shape.k();
    a = first.place(room, new Extents(type, count, m, k), ofA, random);
    b = second.place(room, new Extents(type, count, k, n), ofB, random);
    c = third.place(room, new Extents(type, reduces ? 1 : count, m, n), ofC, random);
    description =
        "%s of %d %s %s, seed %d, alpha %s, beta %s, %s"
            .formatted(
                reduces ? "sum" : "batch",
                count,
                type,
                shape,
                seed,
                alpha,
                beta,
                List.of(first, ofA, second, ofB, third, ofC));
  }

  /** Runs it on small whole numbers, which allow no error, and checks that only c is written. */
  public void check() {
    fillWith(() -> random.nextInt(-3, 4));
    MemorySegment oldA = copy(a.memory());
    MemorySegment oldB = copy(b.memory());
    double[][] expected = new double[(int) c.batch().count()][];
    for (int i = 0; i < expected.length; i++) {
      expected[i] = reduces ? expect(0, 0, a.batch().count()) : expect(i, i, i + 1);
    }
    run();
    for (int i = 0; i < expected.length; i++) {
      double[] actual = parts(c.batch().get(i));
      for (int at = 0; at < actual.length; at++) {
        if (actual[at] != expected[i][at]) {
          fail(
              "part %d of entry %d is %s, and not %s: %s"
                  .formatted(at, i, actual[at], expected[i][at], this));
        }
      }
      spoil(c.batch().get(i));
    }
    assertEquals(-1, oldA.mismatch(a.memory()), "a was written: " + this);
    assertEquals(-1, oldB.mismatch(b.memory()), "b was written: " + this);
    assertEquals(-1, copy(c.memory()).fill((byte) -1).mismatch(c.memory()), "beside c: " + this);
  }

  /** Fills the operands with numbers whose sums round. */
  public BatchTrial withReals() {
    fillWith(() -> random.nextDouble(-1, 1));
    return this;
  }

  /** Runs it, returns all of c's memory, and puts back what that held. */
  public byte[] result() {
    MemorySegment before = copy(c.memory());
    run();
    byte[] after = c.memory().toArray(ValueLayout.JAVA_BYTE);
    c.memory().copyFrom(before);
    return after;
  }

  /** The same for a loop of gemm, which is not for a sum. */
  public byte[] resultOfLoop() {
    MemorySegment before = copy(c.memory());
    for (long i = 0; i < c.batch().count(); i++) {
      Blas.gemm(alpha, a.batch().get(i), b.batch().get(i), beta, c.batch().get(i));
    }
    byte[] after = c.memory().toArray(ValueLayout.JAVA_BYTE);
    c.memory().copyFrom(before);
    return after;
  }

  @Override
  public String toString() {
    return description;
  }

  private void run() {
    if (reduces) {
      Blas.gemmBatchReduce(alpha, a.batch(), b.batch(), beta, c.batch().get(0));
    } else {
      Blas.gemmBatch(alpha, a.batch(), b.batch(), beta, c.batch());
    }
  }

  private void fillWith(DoubleSupplier values) {
    if (!isZero(alpha)) {
      fill(a.batch(), values);
      fill(b.batch(), values);
    }
    if (!isZero(beta)) {
      fill(c.batch(), values);
    }
  }

  private double[] expect(long output, long from, long to) {
    Matrix old = c.batch().get(output);
    int m = (int) old.rows();
    int n = (int) old.columns();
    double[] sum = new double[2 * m * n];
    for (long entry = from; entry < to && !isZero(alpha); entry++) {
      double[] x = parts(a.batch().get(entry));
      double[] y = parts(b.batch().get(entry));
      int k = (int) a.batch().get(entry).columns();
      for (int i = 0; i < m; i++) {
        for (int p = 0; p < k; p++) {
          addMultiple(x[2 * (i * k + p)], x[2 * (i * k + p) + 1], y, p * n, sum, i * n, n);
        }
      }
    }
    double[] result = new double[sum.length];
    addMultiple(alpha.real(), alpha.imaginary(), sum, 0, result, 0, m * n);
    if (!isZero(beta)) {
      addMultiple(beta.real(), beta.imaginary(), parts(old), 0, result, 0, m * n);
    }
    return result;
  }

  private static void addMultiple(
      double re, double im, double[] x, int xAt, double[] y, int yAt, int n) {
    for (int j = 0; j < n; j++) {
      y[2 * (yAt + j)] += re * x[2 * (xAt + j)] - im * x[2 * (xAt + j) + 1];
      y[2 * (yAt + j) + 1] += re * x[2 * (xAt + j) + 1] + im * x[2 * (xAt + j)];
    }
  }

  /** Both parts of each element, row by row. */
  private static double[] parts(Matrix matrix) {
    double[] parts = new double[(int) (2 * matrix.rows() * matrix.columns())];
    for (int at = 0; at < parts.length / 2; at++) {
      Complex value = matrix.getComplex(at / matrix.columns(), at % matrix.columns());
      parts[2 * at] = value.real();
      parts[2 * at + 1] = value.imaginary();
    }
    return parts;
  }

  private static void fill(Batch batch, DoubleSupplier values) {
    for (long entry = 0; entry < batch.count(); entry++) {
      Matrix matrix = batch.get(entry);
      for (long i = 0; i < matrix.rows(); i++) {
        for (long j = 0; j < matrix.columns(); j++) {
          double imaginary = matrix.type().isComplex() ? values.getAsDouble() : 0;
          matrix.setComplex(i, j, new Complex(values.getAsDouble(), imaginary));
        }
      }
    }
  }

  private static void spoil(Matrix matrix) {
    for (long i = 0; i < matrix.rows(); i++) {
      for (long j = 0; j < matrix.columns(); j++) {
        long at = Matrices.byteOffset(matrix, i, j);
        matrix.segment().asSlice(at, matrix.type().byteSize()).fill((byte) -1);
      }
    }
  }

  private static MemorySegment copy(MemorySegment memory) {
    return MemorySegment.ofArray(memory.toArray(ValueLayout.JAVA_BYTE));
  }

  private static boolean isZero(Complex value) {
    return value.real() == 0 && value.imaginary() == 0;
  }

  private Complex scalar(DType type, boolean mayBeZero) {
    double real = SCALARS[random.nextInt(SCALARS.length)];
    return new Complex(
        real == 0 && !mayBeZero ? 1 : real, type.isComplex() && random.nextBoolean() ? 2 : 0);
  }

  /** One separate operand takes the whole batch out of the native job, so the first decides. */
  private Arrangement partnerOf(Arrangement first, List<Arrangement> choices) {
    while (true) {
      Arrangement other = pick(choices);
      if (other != Arrangement.SEPARATE || first == Arrangement.SEPARATE) {
        return other;
      }
    }
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
