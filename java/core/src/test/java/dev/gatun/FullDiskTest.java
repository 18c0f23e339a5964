package dev.gatun;

import static dev.gatun.testing.Matrices.assertAll;
import static dev.gatun.testing.Matrices.byteOffset;
import static dev.gatun.testing.Matrices.filled;
import static dev.gatun.testing.Refusals.assertRefused;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.gatun.testing.MappedFile;
import dev.gatun.testing.OwnJvm;
import dev.gatun.testing.Pages;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import org.junit.jupiter.api.Test;

/**
 * An output in a new file needs room for each page, and a kernel would die on the first without.
 */
class FullDiskTest {
  private static final int PAGES = 12;
  private static final long PAGE = Pages.size();
  private static final long PER_PAGE = PAGE / Double.BYTES;

  @Test
  @OwnJvm
  void anOutputIsRefusedExactlyWhenItLiesOnAPageWithNoRoom() {
    // Rows, columns and the two strides.
    long[][] layouts = {
      {3, 3 * PER_PAGE, 3 * PER_PAGE, 1},
      {3 * PER_PAGE, 3, 3, 1},
      {5, 4, 1, 3 * PER_PAGE - 2},
      {3, 2, 4 * PER_PAGE + 7, 2 * PER_PAGE},
      {1, 2 * PER_PAGE, 0, 5}
    };
    for (long[] layout : layouts) {
      for (int page = 0; page < PAGES; page++) {
        try (Arena arena = Arena.ofConfined()) {
          MemorySegment file = MappedFile.map(arena, PAGES * PAGE);
          Pages.spoil(file, page);
          check(
              Matrix.strided(file, DType.F64, 1, layout[0], layout[1], layout[2], layout[3]), page);
        }
      }
    }
  }

  @Test
  @OwnJvm("-Xbatch")
  void compiledCodeRefusesItToo() {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment file = MappedFile.map(arena, PAGES * PAGE);
      Pages.spoil(file, 1);
      Matrix ones = filled(DType.F64, 3, 3, 1);
      Matrix all = Matrix.rowMajor(file, DType.F64, PAGES, PER_PAGE);
      Matrix good = all.slice(2, 0, 3, 3);
      for (int call = 0; call < 100_000; call++) {
        Blas.gemm(1, ones, ones, 0, good);
      }
      Matrix bad = all.slice(0, 0, 3, 3);
      assertRefused(
          IllegalStateException.class, () -> Blas.gemm(1, ones, ones, 0, bad), "c ", "be full");
      assertRefused(
          IllegalStateException.class,
          () -> PackedMatrix.left(arena, ones).unpack(bad),
          "target ",
          "be full");
    }
  }

  private static void check(Matrix c, int spoiled) {
    Matrix a = filled(DType.F64, c.rows(), 2, 1);
    Matrix b = filled(DType.F64, 2, c.columns(), 1);
    if (!liesOn(c, spoiled)) {
      Blas.gemm(1, a, b, 0, c);
      assertAll(2, c);
      return;
    }
    assertRefused(IllegalStateException.class, () -> Blas.gemm(1, a, b, 0, c), "c maps a file");
    for (long at = 0; at < PAGES * PAGE; at++) {
      if (at / PAGE != spoiled) {
        assertEquals(0, c.segment().get(JAVA_BYTE, at));
      }
    }
  }

  private static boolean liesOn(Matrix view, int page) {
    for (long i = 0; i < view.rows(); i++) {
      for (long j = 0; j < view.columns(); j++) {
        if (byteOffset(view, i, j) / PAGE == page) {
          return true;
        }
      }
    }
    return false;
  }
}
