package dev.gatun;

import static dev.gatun.DType.F32;
import static dev.gatun.DType.F64;
import static dev.gatun.testing.Matrices.assertSameMemory;
import static dev.gatun.testing.Matrices.filled;
import static dev.gatun.testing.Matrices.snapshot;
import static dev.gatun.testing.Refusals.assertIllegal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.internal.RecurringProducts;
import dev.gatun.testing.Matrices;
import dev.gatun.testing.OwnJvm;
import dev.gatun.testing.Storage;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** {@link Blas#gemm} moves a product that keeps coming to a generated kernel. */
class RecurringProductsTest {
  private static final int ENOUGH = 1100;

  private final SplittableRandom random = new SplittableRandom(1);

  // Past 16 KB of A, the fixed kernels run as a job, which has other ways to add for larger shapes.
  @Tag("kernels")
  @Test
  void theBitsStayTheSame() {
    int[][] corners = {{64, 1, 64}, {1, 64, 64}, {57, 2, 63}, {33, 64, 64}, {2, 2, 64}, {1, 1, 1}};
    for (int i = 0; i < 96; i++) {
      checkBits(i, i < 48 ? corners[i / 8] : random.ints(3, 1, i % 2 == 0 ? 9 : 40).toArray());
    }
  }

  @Tag("quick")
  @Test
  void theBitsOfAFewStayTheSame() {
    for (int layouts = 0; layouts < 8; layouts++) {
      checkBits(layouts, random.ints(3, 1, 10).toArray());
    }
  }

  @Test
  void scalarsMayChangeFromCallToCall() {
    Matrix a = filled(F32, 3, 3, 1);
    for (int i = 0; i < 9 * ENOUGH; i++) {
      // The first of each is 1 or 0 only once it is rounded.
      double alpha = new double[] {1 + 1e-12, i, 1e-60}[i % 3];
      double beta = new double[] {1e-60, 1, -i}[i / 3 % 3];
      Matrix c = filled(F32, 3, 3, (float) beta == 0 ? Double.NaN : 2);
      Blas.gemm(alpha, a, a, beta, c);
      assertEquals(3.0 * (float) alpha + 2.0 * (float) beta, c.get(2, 2), 0);
    }
  }

  @Test
  void aRecurringProductIsStillChecked() {
    double[] all = new double[12];
    MemorySegment memory = MemorySegment.ofArray(all);
    Matrix a = Matrix.rowMajor(all, 2, 2);
    Matrix b = filled(F64, 2, 2, 1);
    Matrix c = filled(F64, 2, 2, 7);
    for (int i = 0; i < ENOUGH; i++) {
      Blas.gemm(1, a, b, 1, c);
    }
    assertTrue(hasKernel(1, a, b, 1, c));
    assertIllegal(() -> Blas.gemm(1, a, b, 1, a), "c overlaps a");
    assertIllegal(() -> Blas.gemm(1, a, b, 1, b), "c overlaps b");
    assertIllegal(() -> Blas.gemm(1, Matrices.readOnly(a), b, 1, a), "c overlaps a");
    assertIllegal(() -> Blas.gemm(1, a, b, 1, Matrices.readOnly(c)), "read-only");
    assertIllegal(() -> Blas.gemm(1, a, filled(F32, 2, 2, 1), 1, c), "F32");
    Matrix complex = Matrix.rowMajor(MemorySegment.ofArray(new double[8]), DType.COMPLEX_F64, 2, 2);
    assertIllegal(() -> Blas.gemm(1, a, complex, 1, c), "COMPLEX_F64");
    Matrices.assertAll(7, c);

    // Elements that begin between two of the array's.
    Matrix skewed = Matrix.rowMajor(memory.asSlice(36), F64, 2, 2);
    Blas.gemm(1, c, b, 1, Matrices.fill(skewed, () -> 1));
    Matrices.assertAll(15, skewed);
  }

  @Test
  @OwnJvm
  void manyShapesThatTakeTurnsAllGetKernels() {
    List<Matrix[]> products = new ArrayList<>();
    for (int i = 0; i < 500; i++) {
      int[] n = {1 + i % 8, 1 + i / 8 % 8, 1 + i / 64};
      products.add(
          new Matrix[] {
            filled(F64, n[0], n[2], 1), filled(F64, n[2], n[1], 1), filled(F64, n[0], n[1], 0)
          });
    }
    for (int round = 1; round <= 5 * ENOUGH; round++) {
      products.forEach(p -> Blas.gemm(1, p[0], p[1], 1, p[2]));
      if (round == 900) {
        assertFalse(products.stream().anyMatch(p -> hasKernel(1, p[0], p[1], 1, p[2])));
      }
    }
    products.forEach(p -> Matrices.assertAll(5.0 * ENOUGH * p[0].columns(), p[2]));
    long promoted = products.stream().filter(p -> hasKernel(1, p[0], p[1], 1, p[2])).count();
    assertTrue(promoted >= 490, promoted + " of 500");
  }

  private void checkBits(int layouts, int[] n) {
    try (Arena arena = Arena.ofConfined()) {
      DType type = random.nextBoolean() ? F32 : F64;
      Storage storage = random.nextInt(3) > 0 ? Storage.ARRAY : Storage.ARENA_AT_ODD_OFFSET;
      Matrix a = operand(storage, arena, type, n[0], n[2], (layouts & 1) != 0);
      Matrix b = operand(storage, arena, type, n[2], n[1], (layouts & 2) != 0);
      Matrix c = operand(storage, arena, type, n[0], n[1], (layouts & 4) != 0);
      double alpha = random.nextBoolean() ? 1 : -0.9;
      double beta = new double[] {0, 1, 0.3}[random.nextInt(3)];
      String what = a + " " + b + " " + c;
      assertFalse(hasKernel(alpha, a, b, beta, c), what);
      Matrix start = snapshot(c);
      Matrix before = snapshot(c);
      Blas.gemm(alpha, a, b, beta, before);
      for (int i = 0; i < ENOUGH; i++) {
        Blas.gemm(alpha, a, b, beta, c);
      }
      assertEquals(!Gatun.kernelSet().equals("portable"), hasKernel(alpha, a, b, beta, c), what);
      c.segment().copyFrom(start.segment());
      Blas.gemm(alpha, a, b, beta, c);
      assertSameMemory(before, c, what);
    }
  }

  /** Its gaps are wider than those of any other test, so that its products are new to this JVM. */
  private Matrix operand(
      Storage storage, Arena arena, DType type, int rows, int columns, boolean byRows) {
    int length = byRows ? columns : rows;
    int lines = byRows ? rows : columns;
    int leading = length + random.nextInt(70, 170);
    MemorySegment memory = storage.allocate(arena, type, 3 + (long) lines * leading);
    Matrix stored = Matrix.strided(memory, type, 3, length, lines, 1, leading);
    return Matrices.fillWithReals(byRows ? stored.transposed() : stored, random);
  }

  private static boolean hasKernel(double alpha, Matrix a, Matrix b, double beta, Matrix c) {
    return RecurringProducts.known(a.key, b.key, c.key, alpha, beta) != null;
  }
}
