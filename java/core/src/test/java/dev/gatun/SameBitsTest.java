package dev.gatun;

import static dev.gatun.testing.Concurrently.poolThreads;
import static dev.gatun.testing.Matrices.assertSameMemory;
import static dev.gatun.testing.Matrices.fillWithReals;
import static dev.gatun.testing.Matrices.snapshot;
import static dev.gatun.testing.Matrices.zeros;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.testing.Concurrently;
import dev.gatun.testing.Matrices;
import dev.gatun.testing.NewThreads;
import dev.gatun.testing.OwnJvm;
import dev.gatun.testing.Product;
import dev.gatun.testing.Shape;
import dev.gatun.testing.Storage;
import java.lang.foreign.Arena;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A result's bits depend on neither threads nor alignment nor other callers. */
@Tag("kernels")
class SameBitsTest {
  @ParameterizedTest
  @EnumSource(names = {"F32", "F64"})
  void atAnyOffset(DType type) {
    for (Shape shape : Shape.OF_EVERY_KIND) {
      Product product = Product.in(Storage.ARRAY, null, type, shape);
      Matrix expected = product.expected();
      for (Storage storage : List.of(Storage.ARRAY, Storage.ARENA, Storage.ARENA_AT_ODD_OFFSET)) {
        for (int offset = 0; offset < 8; offset++) {
          try (Arena arena = Arena.ofConfined()) {
            product.copyTo(storage, arena, offset).assertGives(expected);
          }
        }
      }
    }
  }

  @Test
  void onAnExecutorsThreads() {
    NewThreads executor = new NewThreads();
    checkOnOneToEight(count -> Threads.on(executor, count));
    assertTrue(executor.started() > 0, "no product used the executor");
  }

  @Test
  @OwnJvm("-Dgatun.threads=8")
  void onThePoolsThreads() {
    checkOnOneToEight(Threads::atMost);
    assertEquals(7, poolThreads().size());
  }

  @Test
  @OwnJvm("-Dgatun.threads=4")
  void amongTenCallers() throws Exception {
    List<Product> products =
        Stream.of(
                Shape.SMALL, new Shape(67, 71, 65), new Shape(5, 7, 3001), new Shape(190, 170, 180))
            .map(Product::inArrays)
            .toList();
    List<Matrix> expected = products.stream().map(Product::expected).toList();
    Concurrently.run(
        Thread.ofPlatform(),
        10,
        () -> {
          List<Product> own = products.stream().map(Product::withNewOutput).toList();
          for (int i = 0; i < 1000; i++) {
            own.get(i % own.size()).assertGives(expected.get(i % own.size()));
          }
        });
  }

  private static void checkOnOneToEight(Function<Integer, Threads> threads) {
    for (DType type : Matrices.REAL_TYPES) {
      for (Shape shape : Shape.OF_EVERY_KIND) {
        Product p = Product.in(Storage.ARRAY, null, type, shape);
        Matrix columns = fillWithReals(zeros(type, shape.n(), shape.k()), new SplittableRandom(2));
        Matrix start = fillWithReals(zeros(type, shape.m(), shape.n()), new SplittableRandom(3));
        try (Arena arena = Arena.ofConfined()) {
          PackedMatrix a = PackedMatrix.left(arena, p.a());
          PackedMatrix b = PackedMatrix.right(arena, p.b());
          for (Consumer<Matrix> product :
              List.<Consumer<Matrix>>of(
                  c -> Blas.gemm(1, p.a(), p.b(), 0, c),
                  c -> Blas.gemm(0.7, p.a(), columns.transposed(), -1.3, c),
                  c -> Blas.gemm(0.7, a, p.b(), -1.3, c),
                  c -> Blas.gemm(0.7, p.a(), b, -1.3, c))) {
            Matrix alone = snapshot(start);
            threads.apply(1).run(() -> product.accept(alone));
            for (int count = 2; count <= 8; count++) {
              Matrix c = snapshot(start);
              threads.apply(count).run(() -> product.accept(c));
              assertSameMemory(alone, c, shape + " " + type + " on " + count + " threads");
            }
          }
        }
      }
    }
  }
}
