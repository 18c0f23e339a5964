package dev.gatun;

import static dev.gatun.testing.Matrices.assertSameMemory;
import static dev.gatun.testing.Matrices.fill;
import static dev.gatun.testing.Matrices.fillWithReals;
import static dev.gatun.testing.Matrices.snapshot;
import static dev.gatun.testing.Matrices.zeros;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.testing.Layout;
import dev.gatun.testing.NewThreads;
import dev.gatun.testing.SparseSample;
import dev.gatun.testing.Storage;
import java.lang.foreign.Arena;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Products with a sparse operand, bit for bit. */
@Tag("kernels")
class SparseProductsTest {
  private final SplittableRandom random = new SplittableRandom(6);

  @Test
  @Tag("quick")
  void knownValues() {
    // 1 0 2
    // 0 0 3
    SparseMatrix a =
        SparseMatrix.csr(2, 3, new int[] {0, 2, 3}, new int[] {0, 2, 2}, new double[] {1, 2, 3});
    double[] y = {Double.NaN, Double.NaN};
    Blas.gemv(1, a, Vector.of(new double[] {1, Double.NaN, 10}), 0, Vector.of(y));
    assertArrayEquals(new double[] {21, 30}, y);
    double[] c = {1, 1, 1, 1, 1, 1};
    Blas.gemm(2, Matrix.rowMajor(new double[] {1, 2, 3, 4}, 2, 2), a, 1, Matrix.rowMajor(c, 2, 3));
    assertArrayEquals(new double[] {3, 1, 17, 7, 1, 37}, c);
  }

  @Test
  void aStoredZeroTakesPart() {
    SparseMatrix a = SparseMatrix.csr(2, 1, new int[] {0, 1, 1}, new int[] {0}, new float[] {0});
    float[] y = new float[2];
    Blas.gemv(1, a, Vector.of(new float[] {Float.POSITIVE_INFINITY}), 0, Vector.of(y));
    assertArrayEquals(new float[] {Float.NaN, 0}, y);
  }

  @ParameterizedTest
  @EnumSource(names = {"F32", "F64"})
  void onEitherSideOfAnyLayout(DType type) {
    for (int round = 0; round < 200; round++) {
      int most = round % 8 == 0 ? 250 : round % 2 == 0 ? 40 : 6;
      int n = round % 5 == 0 ? 1 : random.nextInt(most);
      try (Arena arena = Arena.ofConfined()) {
        check(type, random.nextInt(most), n, random.nextInt(most), arena, "round " + round);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"F32", "F64"})
  void bitsDoNotDependOnThreads(DType type) {
    SparseMatrix a = new SparseSample(type, 4000, 700, 200, random::nextGaussian, random).matrix();
    for (int n : new int[] {1, 5, 300}) {
      Matrix b = fillWithReals(zeros(type, 700, n), random);
      Matrix start = fillWithReals(zeros(type, n, 4000), random).transposed();
      Matrix alone = snapshot(start);
      Threads.atMost(1).run(() -> Blas.gemm(0.7, a, b, -1.3, alone));
      NewThreads executor = new NewThreads();
      for (int count : new int[] {2, 3, 8}) {
        Matrix c = snapshot(start);
        Threads.on(executor, count).run(() -> Blas.gemm(0.7, a, b, -1.3, c));
        assertSameMemory(alone, c, n + " columns on " + count + " threads");
      }
      assertTrue(executor.started() > 0, "no product used the executor");
    }
  }

  private void check(DType type, int m, int n, int k, Arena arena, String name) {
    DoubleSupplier draw = n == 1 ? () -> random.nextInt(1, 9) : random::nextGaussian;
    SparseSample sample = new SparseSample(type, m, k, random.nextInt(k + 1), draw, random);
    SparseMatrix a = random.nextBoolean() ? sample.matrix() : sample.viewOfTranspose();
    double alpha = pick(List.of(1.0, 1.0, -0.7, 1.9, 0.0));
    double beta = pick(List.of(0.0, 1.0, -1.3));
    List<Storage> storages = List.of(Storage.ARRAY, Storage.BYTES_AT_ODD_OFFSET, Storage.ARENA);
    Matrix b = pick(List.of(Layout.values())).place(pick(storages), arena, type, k, n, random);
    Matrix c = pick(Layout.OF_OUTPUTS).place(pick(storages), arena, type, m, n, random);
    // What must not be read stays NaN.
    if (alpha != 0) {
      fill(b, draw);
    }
    if (beta != 0) {
      fill(c, draw);
    }
    Matrix expected = sample.expected(alpha, b, beta, c);
    if (random.nextBoolean()) {
      Blas.gemm(alpha, b.transposed(), a.transposed(), beta, c.transposed());
    } else if (n == 1) {
      Blas.gemv(alpha, a, b.column(0), beta, c.column(0));
    } else {
      Blas.gemm(alpha, a, b, beta, c);
    }
    assertSameMemory(expected, c, name + ": " + a + " times " + b + " into " + c);
  }

  private <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }
}
