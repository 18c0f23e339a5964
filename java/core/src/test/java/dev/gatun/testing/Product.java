package dev.gatun.testing;

import static dev.gatun.testing.Matrices.fillWithReals;

import dev.gatun.Blas;
import dev.gatun.DType;
import dev.gatun.Matrix;
import dev.gatun.Threads;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.SplittableRandom;

/** Row-major operands whose values depend on the shape alone, for tests that compare bits. */
public record Product(Matrix a, Matrix b, Matrix c) {
  public static Product inArrays(Shape shape) {
    return in(Storage.ARRAY, null, DType.F64, shape);
  }

  public static Product in(Storage storage, Arena arena, DType type, Shape shape) {
    SplittableRandom random = new SplittableRandom(1);
    return new Product(
        fillWithReals(allocate(storage, arena, type, shape.m(), shape.k()), random),
        fillWithReals(allocate(storage, arena, type, shape.k(), shape.n()), random),
        allocate(storage, arena, type, shape.m(), shape.n()));
  }

  /** Returns the result on the calling thread alone, checked against the reference. */
  public Matrix expected() {
    Threads.atMost(1).run(() -> Reference.checkGemm(1, a, b, 0, c));
    Matrix result = Matrices.snapshot(c);
    spoil();
    return result;
  }

  /** Overwrites the last result, so that a task left undone shows, and multiplies. */
  public void multiply() {
    spoil();
    Blas.gemm(1, a, b, 0, c);
  }

  public void assertGives(Matrix expected) {
    multiply();
    Matrices.assertSameMemory(expected, c, "the product");
  }

  public Product withNewOutput() {
    return new Product(a, b, Matrices.zeros(c.type(), c.rows(), c.columns()));
  }

  /** Returns a copy in new memory, in which each operand starts {@code offset} elements in. */
  public Product copyTo(Storage storage, Arena arena, int offset) {
    return new Product(
        copy(a, storage, arena, offset),
        copy(b, storage, arena, offset),
        copy(c, storage, arena, offset));
  }

  private void spoil() {
    c.segment().fill((byte) -1);
  }

  private static Matrix copy(Matrix matrix, Storage storage, Arena arena, int offset) {
    DType type = matrix.type();
    MemorySegment memory =
        storage
            .allocate(arena, type, offset + matrix.rows() * matrix.columns())
            .asSlice((long) offset * type.byteSize());
    return Matrices.over(memory.copyFrom(matrix.segment()), matrix);
  }

  private static Matrix allocate(Storage storage, Arena arena, DType type, int rows, int columns) {
    return Matrix.rowMajor(
        storage.allocate(arena, type, (long) rows * columns), type, rows, columns);
  }
}
