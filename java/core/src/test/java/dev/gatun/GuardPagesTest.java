package dev.gatun;

import static dev.gatun.testing.Matrices.assertAll;
import static dev.gatun.testing.Matrices.fill;

import dev.gatun.testing.CustomArena;
import dev.gatun.testing.OwnJvm;
import dev.gatun.testing.Pages;
import dev.gatun.testing.Shape;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Operands that begin or end at a protected page, where one stray byte kills the JVM. */
@Tag("kernels")
@OwnJvm("-Dgatun.threads=3")
class GuardPagesTest {
  private static final long ROOM = 12L << 20;

  private final Arena arena = Arena.global();
  private final MemorySegment roomOfA = Pages.guarded(arena, ROOM);
  private final MemorySegment roomOfB = Pages.guarded(arena, ROOM);
  private final MemorySegment roomOfC = Pages.guarded(arena, ROOM);
  private final MemorySegment roomOfCopy = Pages.guarded(arena, 4 * ROOM);

  enum Order {
    ROWS,
    COLUMNS,
    COLUMNS_BACKWARDS
  }

  @ParameterizedTest
  @EnumSource(names = {"F32", "F64"})
  void noEdgeIsCrossed(DType type) {
    for (MemorySegment room : List.of(roomOfA, roomOfB)) {
      fill(Matrix.rowMajor(room, type, 1, ROOM / type.byteSize()), () -> 1);
    }
    // Every remainder of the widest tile, on either side of the limit of a single call.
    for (int m = 1; m <= 130; m++) {
      check(type, new Shape(m, 1 + m % 15, 1 + m % 19));
      check(type, new Shape(1 + m % 7, 1 + m % 5, m));
    }
    for (Shape shape : Shape.OF_EVERY_KIND) {
      check(type, shape);
    }
  }

  private void check(DType type, Shape shape) {
    for (boolean atEnd : new boolean[] {false, true}) {
      Arena forCopy = new CustomArena(bytes -> edge(roomOfCopy, bytes, atEnd));
      for (Order ofA : Order.values()) {
        for (Order ofB : Order.values()) {
          for (Order ofC : Order.values()) {
            Matrix a = place(roomOfA, atEnd, type, shape.m(), shape.k(), ofA);
            Matrix b = place(roomOfB, atEnd, type, shape.k(), shape.n(), ofB);
            Matrix c = place(roomOfC, atEnd, type, shape.m(), shape.n(), ofC);
            Blas.gemm(1, a, b, 0, c);
            PackedMatrix.left(forCopy, c).unpack(c);
            Blas.gemm(1, b.transposed(), a.transposed(), 1, c.transposed());
            Blas.gemm(1, PackedMatrix.left(forCopy, a), b, 1, c);
            Blas.gemm(1, a, PackedMatrix.right(forCopy, b), 1, c);
            assertAll(4.0 * shape.k(), c);
          }
        }
      }
    }
  }

  private static Matrix place(
      MemorySegment room, boolean atEnd, DType type, long rows, long columns, Order order) {
    MemorySegment memory = edge(room, rows * columns * type.byteSize(), atEnd);
    return switch (order) {
      case ROWS -> Matrix.rowMajor(memory, type, rows, columns);
      case COLUMNS -> Matrix.columnMajor(memory, type, rows, columns);
      case COLUMNS_BACKWARDS ->
          Matrix.strided(memory, type, rows * columns - 1, rows, columns, -1, -rows);
    };
  }

  private static MemorySegment edge(MemorySegment room, long bytes, boolean atEnd) {
    return room.asSlice(atEnd ? room.byteSize() - bytes : 0, bytes);
  }
}
