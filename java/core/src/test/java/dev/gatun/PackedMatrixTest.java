package dev.gatun;

import static dev.gatun.testing.Matrices.assertAll;
import static dev.gatun.testing.Matrices.assertSameMemory;
import static dev.gatun.testing.Matrices.copyBits;
import static dev.gatun.testing.Matrices.fillWithReals;
import static dev.gatun.testing.Matrices.filled;
import static dev.gatun.testing.Matrices.snapshot;
import static dev.gatun.testing.Matrices.zeros;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.gatun.testing.Concurrently;
import dev.gatun.testing.Layout;
import dev.gatun.testing.Matrices;
import dev.gatun.testing.OwnJvm;
import dev.gatun.testing.Product;
import dev.gatun.testing.Reference;
import dev.gatun.testing.Shape;
import dev.gatun.testing.Storage;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What a packed operand promises beyond one right product. */
@Tag("kernels")
class PackedMatrixTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @ParameterizedTest
  @CsvSource({"1, 1", "7, 5", "64, 48", "65, 33", "1, 700", "700, 1", "131, 259"})
  void unpacksBitForBitBetweenAnyLayouts(int rows, int columns) {
    for (DType type : Matrices.REAL_TYPES) {
      for (Layout from : Layout.values()) {
        for (Layout to : Layout.OF_OUTPUTS) {
          checkRoundTrip(type, rows, columns, from, to);
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"F32", "F64"})
  void unpacksBitForBitAcrossTasks(DType type) {
    checkRoundTrip(type, 1301, 777, Layout.PADDED_ROWS, Layout.PADDED_COLUMNS);
  }

  @ParameterizedTest
  @EnumSource(names = {"F32", "F64"})
  void servesManyProductsAfterItsSourceHasChanged(DType type) {
    try (Arena arena = Arena.ofConfined()) {
      Matrix source = fillWithReals(zeros(type, 75, 75), random);
      Matrix weights = snapshot(source);
      PackedMatrix left = PackedMatrix.left(arena, source);
      PackedMatrix right = PackedMatrix.right(arena, source);
      source.segment().fill((byte) -1);
      for (Layout layout : Layout.OF_OUTPUTS) {
        for (int n : new int[] {1, 6, 101}) {
          Matrix x = fillWithReals(zeros(type, 75, n), random);
          Matrix c = layout.place(Storage.ARRAY, arena, type, 75, n, random);
          Reference.check(2, weights, x, 0, c, () -> Blas.gemm(2, left, x, 0, c));
          Matrix y = x.transposed();
          Matrix d = c.transposed();
          Reference.check(2, y, weights, -1, d, () -> Blas.gemm(2, y, right, -1, d));
        }
      }
    }
  }

  @Test
  void mayBeMultipliedIntoItsOwnSource() {
    Matrix source = filled(DType.F64, 9, 9, 2);
    Blas.gemm(1, PackedMatrix.left(Arena.ofAuto(), source), filled(DType.F64, 9, 9, 1), 0, source);
    assertAll(18, source);
  }

  @Test
  void mayBeSharedByThreads() throws Exception {
    try (Arena arena = Arena.ofShared()) {
      Product p = Product.inArrays(new Shape(90, 80, 70));
      PackedMatrix b = PackedMatrix.right(arena, p.b());
      Reference.check(1, p.a(), p.b(), 0, p.c(), () -> Blas.gemm(1, p.a(), b, 0, p.c()));
      Concurrently.run(
          Thread.ofPlatform(),
          6,
          () -> {
            for (int i = 0; i < 100; i++) {
              Matrix c = zeros(DType.F64, 90, 80);
              Blas.gemm(1, p.a(), b, 0, c);
              assertSameMemory(p.c(), c, "c");
            }
          });
    }
  }

  @Test
  void describesTheMatrixThatWasPacked() {
    PackedMatrix packed = PackedMatrix.right(Arena.ofAuto(), zeros(DType.F32, 3, 5));
    assertEquals(3, packed.rows());
    assertEquals(5, packed.columns());
    assertEquals(DType.F32, packed.type());
    assertEquals("PackedMatrix[3x5 F32, right]", packed.toString());
  }

  // A planner could divide by the extent that is 0, or walk the one that is not.
  @Test
  @OwnJvm
  void mayBeEmpty() {
    Arena arena = Arena.ofAuto();
    for (long extent : new long[] {0, 1, 100, 1L << 48}) {
      Matrix flat = Matrix.rowMajor(MemorySegment.NULL, DType.F64, 0, extent);
      Matrix tall = flat.transposed();
      for (Matrix empty : new Matrix[] {flat, tall}) {
        PackedMatrix.left(arena, empty).unpack(empty);
        PackedMatrix.right(arena, empty).unpack(empty);
      }
      Matrix none = zeros(DType.F64, 0, 0);
      Blas.gemm(1, PackedMatrix.left(arena, flat), tall, 0, none);
      Blas.gemm(1, none, PackedMatrix.right(arena, flat), 0, flat);
    }
    Matrix c = filled(DType.F64, 100, 3, 7);
    Blas.gemm(1, PackedMatrix.left(arena, zeros(DType.F64, 100, 0)), zeros(DType.F64, 0, 3), 2, c);
    assertAll(14, c);
  }

  private void checkRoundTrip(DType type, int rows, int columns, Layout from, Layout to) {
    try (Arena arena = Arena.ofConfined()) {
      Matrix source = from.place(Storage.ARRAY, arena, type, rows, columns, random);
      // Random bits hold subnormals and signalling NaNs, which arithmetic would change.
      byte[] bits = new byte[(int) source.segment().byteSize()];
      random.nextBytes(bits);
      source.segment().copyFrom(MemorySegment.ofArray(bits));
      for (PackedMatrix packed :
          new PackedMatrix[] {
            PackedMatrix.left(arena, source), PackedMatrix.right(arena, source)
          }) {
        Matrix target = to.place(Storage.ARENA, arena, type, rows, columns, random);
        Matrix expected = snapshot(target);
        copyBits(source, expected);
        packed.unpack(target);
        assertSameMemory(expected, target, packed + " from " + source + " to " + target);
      }
    }
  }
}
