package dev.gatun;

import static dev.gatun.DType.F32;
import static dev.gatun.DType.F64;
import static dev.gatun.testing.Matrices.assertAll;
import static dev.gatun.testing.Matrices.assertSameMemory;
import static dev.gatun.testing.Matrices.filled;
import static dev.gatun.testing.Matrices.over;
import static dev.gatun.testing.Matrices.readOnly;
import static dev.gatun.testing.Matrices.snapshot;
import static dev.gatun.testing.Matrices.zeros;
import static dev.gatun.testing.Refusals.assertIllegal;
import static dev.gatun.testing.Refusals.assertNullRefused;
import static dev.gatun.testing.Refusals.assertRefused;

import dev.gatun.testing.Concurrently;
import dev.gatun.testing.Product;
import dev.gatun.testing.Shape;
import dev.gatun.testing.Storage;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each bad operand is refused by name, in every form of the product, and nothing is written. */
class BadInputTest {
  /** The routes to the kernels, each of which has to make the checks. */
  enum Form {
    ONE_CALL(3),
    JOB(100),
    PACKED_A(3),
    PACKED_B(3);

    final int m;
    final int n;
    final int k;

    Form(int size) {
      m = size;
      n = size + 1;
      k = size + 2;
    }

    Matrix a() {
      return filled(F64, m, k, 1);
    }

    Matrix b() {
      return filled(F64, k, n, 1);
    }

    Matrix c() {
      return filled(F64, m, n, 7);
    }

    void gemm(double alpha, Matrix a, Matrix b, Matrix c) {
      switch (this) {
        case PACKED_A -> Blas.gemm(alpha, PackedMatrix.left(Arena.ofAuto(), a), b, 0, c);
        case PACKED_B -> Blas.gemm(alpha, a, PackedMatrix.right(Arena.ofAuto(), b), 0, c);
        default -> Blas.gemm(alpha, a, b, 0, c);
      }
    }

    /** A zero alpha excuses nothing, though the inputs would not be read. */
    void assertRefuses(
        Class<? extends Throwable> type, Matrix a, Matrix b, Matrix c, String... phrases) {
      Matrix before = snapshot(c);
      assertRefused(type, () -> gemm(1, a, b, c), phrases);
      assertRefused(type, () -> gemm(0, a, b, c), phrases);
      assertSameMemory(before, c, "c");
    }

    void assertRefuses(Matrix a, Matrix b, Matrix c, String... phrases) {
      assertRefuses(IllegalArgumentException.class, a, b, c, phrases);
    }
  }

  @ParameterizedTest
  @EnumSource
  void shapesThatDoNotMatch(Form f) {
    String aIs = "a is " + f.m + "x" + f.k;
    for (int error : new int[] {-1, 1, -f.m}) {
      Matrix b = filled(F64, f.k + error, f.n, 1);
      f.assertRefuses(
          f.a(), b, f.c(), aIs, "b is " + b.view().shape(), "as many columns as b has rows");
      for (Matrix c : List.of(filled(F64, f.m + error, f.n, 7), filled(F64, f.m, f.n + error, 7))) {
        f.assertRefuses(
            f.a(), f.b(), c, aIs, "c must be " + f.c().view().shape(), "is " + c.view().shape());
      }
    }
    f.assertRefuses(zeros(F64, 0, f.k), zeros(F64, 1, f.n), zeros(F64, 0, f.n), "a is 0x" + f.k);
  }

  @ParameterizedTest
  @EnumSource
  void typesThatDoNotMatch(Form f) {
    f.assertRefuses(zeros(F32, f.m, f.k), f.b(), f.c(), "a is F32", "c is F64");
    f.assertRefuses(f.a(), zeros(F32, f.k, f.n), f.c(), "b is F32", "c is F64");
    f.assertRefuses(f.a(), f.b(), filled(F32, f.m, f.n, 7), "a is F64", "c is F32");
  }

  @ParameterizedTest
  @EnumSource
  void anOutputThatCannotBeWritten(Form f) {
    String shape = f.c().view().shape();
    for (Storage storage : Storage.values()) {
      try (Arena arena = Arena.ofConfined()) {
        MemorySegment memory = storage.allocate(arena, F64, (long) f.m * f.n).fill((byte) 1);
        Matrix c = over(memory.asReadOnly(), f.c());
        f.assertRefuses(f.a(), f.b(), c, "c is an output", "read-only", shape);
      }
    }
    for (int rowStride : new int[] {0, 1, f.n - 1}) {
      Matrix c = Matrix.strided(f.c().segment(), F64, 0, f.m, f.n, rowStride, 1);
      f.assertRefuses(f.a(), f.b(), c, "c is an output", "share a place", shape);
    }
  }

  @ParameterizedTest
  @EnumSource
  void anOutputOverAnInput(Form f) {
    Matrix all = filled(F64, f.k, f.k, 7);
    Matrix c = all.slice(0, 0, f.m, f.n);
    // A packed operand is a copy, so the other one has to overlap.
    if (f != Form.PACKED_A) {
      Matrix a = all.slice(1, 0, f.m, f.k);
      f.assertRefuses(a, f.b(), c, "c overlaps a", c.view().shape(), a.view().shape());
    }
    if (f != Form.PACKED_B) {
      Matrix b = all.slice(0, 1, f.k, f.n);
      f.assertRefuses(f.a(), b, c, "c overlaps b", c.view().shape(), b.view().shape());
    }
  }

  @ParameterizedTest
  @EnumSource
  void closedArenas(Form f) {
    for (Arena arena : List.of(Arena.ofConfined(), Arena.ofShared())) {
      Product gone = Product.in(Storage.ARENA, arena, F64, new Shape(f.m, f.n, f.k));
      arena.close();
      checkEachOperand(f, gone, IllegalStateException.class, "belongs to an arena that is closed");
    }
  }

  @ParameterizedTest
  @EnumSource
  void arenasOfAnotherThread(Form f) throws Exception {
    try (Arena arena = Arena.ofConfined()) {
      Product mine = Product.in(Storage.ARENA, arena, F64, new Shape(f.m, f.n, f.k));
      Concurrently.run(
          Thread.ofPlatform(),
          1,
          () -> checkEachOperand(f, mine, WrongThreadException.class, "belongs to another thread"));
      assertAll(0, mine.c());
    }
  }

  @ParameterizedTest
  @EnumSource
  void nulls(Form f) {
    Matrix c = f.c();
    assertNullRefused("a", () -> f.gemm(1, null, f.b(), c));
    assertNullRefused("b", () -> f.gemm(1, f.a(), null, c));
    assertNullRefused("c", () -> f.gemm(1, f.a(), f.b(), null));
    assertAll(7, c);
  }

  @Test
  void packedOperandsThatAreNullClosedOrForTheOtherSide() {
    Matrix x = filled(F64, 3, 3, 1);
    Matrix c = filled(F64, 3, 3, 7);
    assertNullRefused("a", () -> Blas.gemm(1, (PackedMatrix) null, x, 0, c));
    assertNullRefused("b", () -> Blas.gemm(1, x, (PackedMatrix) null, 0, c));
    assertNullRefused("arena", () -> PackedMatrix.left(null, x));
    Arena arena = Arena.ofConfined();
    PackedMatrix left = PackedMatrix.left(arena, x);
    PackedMatrix right = PackedMatrix.right(arena, x);
    assertIllegal(() -> Blas.gemm(1, right, x, 0, c), "a must come from PackedMatrix.left", "3x3");
    assertIllegal(() -> Blas.gemm(1, x, left, 0, c), "b must come from PackedMatrix.right", "3x3");
    arena.close();
    Class<IllegalStateException> closed = IllegalStateException.class;
    assertRefused(closed, () -> Blas.gemm(1, left, x, 0, c), "a belongs", "closed", "3x3");
    assertRefused(closed, () -> Blas.gemm(1, x, right, 0, c), "b belongs", "closed", "3x3");
    assertRefused(closed, () -> left.unpack(c), "the packed matrix", "closed", "3x3");
    assertAll(7, c);
  }

  @Test
  void targetsThatCannotBeUnpackedInto() {
    PackedMatrix packed = PackedMatrix.right(Arena.ofAuto(), filled(F64, 3, 5, 1));
    Matrix target = filled(F64, 3, 5, 7);
    Matrix floats = filled(F32, 3, 5, 7);
    assertIllegal(() -> packed.unpack(target.transposed()), "is 3x5", "target is 5x3");
    assertIllegal(() -> packed.unpack(target.slice(0, 0, 3, 4)), "is 3x5", "target is 3x4");
    assertIllegal(() -> packed.unpack(target.slice(0, 0, 2, 5)), "is 3x5", "target is 2x5");
    assertIllegal(() -> packed.unpack(floats), "is F64", "target is F32");
    assertIllegal(() -> packed.unpack(readOnly(target)), "target", "read-only", "3x5");
    assertIllegal(
        () -> packed.unpack(Matrix.strided(target.segment(), F64, 0, 3, 5, 1, 1)),
        "target",
        "share a place");
    assertNullRefused("target", () -> packed.unpack(null));
    assertAll(7, target);
    assertAll(7, floats);
  }

  private static void checkEachOperand(
      Form f, Product bad, Class<? extends Throwable> type, String cause) {
    f.assertRefuses(type, bad.a(), f.b(), f.c(), "a " + cause, bad.a().view().shape());
    f.assertRefuses(type, f.a(), bad.b(), f.c(), "b " + cause, bad.b().view().shape());
    assertRefused(
        type, () -> f.gemm(1, f.a(), f.b(), bad.c()), "c " + cause, bad.c().view().shape());
  }
}
