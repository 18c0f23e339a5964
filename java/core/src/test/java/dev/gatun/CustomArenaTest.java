package dev.gatun;

import static dev.gatun.testing.Matrices.assertAll;
import static dev.gatun.testing.Matrices.assertSameMemory;
import static dev.gatun.testing.Matrices.filled;
import static dev.gatun.testing.Matrices.zeros;
import static dev.gatun.testing.Refusals.assertIllegal;
import static dev.gatun.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.gatun.testing.CustomArena;
import dev.gatun.testing.MappedFile;
import dev.gatun.testing.Matrices;
import dev.gatun.testing.OwnJvm;
import dev.gatun.testing.Product;
import dev.gatun.testing.Reference;
import dev.gatun.testing.Shape;
import dev.gatun.testing.Storage;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Anyone can implement Arena, so neither what it returns nor what it does can be trusted. */
@OwnJvm("-Dgatun.threads=4")
class CustomArenaTest {
  @Test
  void unusableMemoryIsRefused() {
    Matrix a = filled(DType.F64, 20, 30, 1);
    Arena tooShort = new CustomArena(bytes -> Arena.ofAuto().allocate(bytes - 1));
    assertIllegal(() -> PackedMatrix.left(tooShort, a), "but its memory has");
    assertIllegal(() -> Matrix.allocate(tooShort, DType.F64, 20, 30), "20x30", "599 elements");

    Arena readOnly = new CustomArena(bytes -> Arena.ofAuto().allocate(bytes, 64).asReadOnly());
    assertIllegal(() -> PackedMatrix.left(readOnly, a), "arena", "read-only");

    Arena closed =
        new CustomArena(
            bytes -> {
              try (Arena brief = Arena.ofConfined()) {
                return brief.allocate(bytes, 64);
              }
            });
    assertRefused(IllegalStateException.class, () -> PackedMatrix.left(closed, a), "closed");
    assertThrows(
        NullPointerException.class, () -> PackedMatrix.left(new CustomArena(_ -> null), a));
  }

  @Test
  void memoryThatHoldsTheSourceIsRefused() {
    Matrix whole = filled(DType.F64, 200, 200, 1);
    Arena reusing = new CustomArena(bytes -> whole.segment().asSlice(0, bytes));
    assertIllegal(() -> PackedMatrix.right(reusing, whole.slice(0, 0, 20, 30)), "overlaps b");
    assertAll(1, whole);
  }

  @Test
  @Tag("kernels")
  void misalignedDirtyOrHeapMemoryWorks() {
    for (Storage storage : List.of(Storage.ARENA_AT_ODD_OFFSET, Storage.BYTES_AT_ODD_OFFSET)) {
      for (DType type : Matrices.REAL_TYPES) {
        Arena arena =
            new CustomArena(
                bytes ->
                    storage
                        .allocate(Arena.ofAuto(), type, bytes / type.byteSize())
                        .fill((byte) -1));
        Product p = Product.in(Storage.ARRAY, null, type, new Shape(131, 67, 150));
        PackedMatrix a = PackedMatrix.left(arena, p.a());
        Reference.check(1, p.a(), p.b(), 0, p.c(), () -> Blas.gemm(1, a, p.b(), 0, p.c()));
        Matrix unpacked = zeros(type, a.rows(), a.columns());
        a.unpack(unpacked);
        assertSameMemory(p.a(), unpacked, "unpacked");
      }
    }
  }

  // Workers get a confined segment as a bare address, which nothing checks.
  @Test
  void anArenaThatClosesTheSourceGetsAnException() {
    int n = 1000;
    MemorySegment room = Arena.global().allocate(2L * n * n * Double.BYTES, 64);
    for (int round = 0; round < 300; round++) {
      Arena owner = Arena.ofConfined();
      Matrix source =
          Matrix.rowMajor(MappedFile.map(owner, (long) n * n * Double.BYTES), DType.F64, n, n);
      Arena closing =
          new CustomArena(
              bytes -> {
                owner.close();
                return room.asSlice(0, bytes);
              });
      assertRefused(
          IllegalStateException.class, () -> PackedMatrix.left(closing, source), "closed");
    }
  }
}
