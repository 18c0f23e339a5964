package dev.gatun;

import static dev.gatun.testing.Concurrently.assertEverySeatIsFree;
import static dev.gatun.testing.Matrices.assertSameMemory;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.testing.Concurrently;
import dev.gatun.testing.Matrices;
import dev.gatun.testing.OwnJvm;
import dev.gatun.testing.Product;
import dev.gatun.testing.Shape;
import dev.gatun.testing.Storage;
import java.lang.foreign.Arena;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A caller that is short of stack gets a result or a StackOverflowError, and nothing worse. */
@OwnJvm("-Dgatun.threads=4")
class StackOverflowTest {
  private static final Thread.Builder SMALL_STACK = Thread.ofPlatform().stackSize(256 * 1024);

  private int overflows;

  @Test
  @Tag("kernels")
  void aSmallStackIsEnoughFromTheFirstCallOn() throws Exception {
    Concurrently.run(
        SMALL_STACK,
        1,
        () -> {
          for (DType type : Matrices.REAL_TYPES) {
            for (Shape shape : Shape.OF_EVERY_KIND) {
              Product product = Product.in(Storage.ARRAY, null, type, shape);
              product.assertGives(product.expected());
            }
          }
        });
  }

  @ParameterizedTest
  @EnumSource(names = {"ARRAY", "MAPPED_FILE"})
  void callsAtTheEndOfTheStackLeaveGatunWorking(Storage storage) throws Exception {
    Concurrently.run(
        SMALL_STACK,
        1,
        () -> {
          for (Shape shape : new Shape[] {Shape.SMALL, Shape.LARGE}) {
            // Never closed: a downcall that runs out of stack may leave its arena acquired.
            Product product = Product.in(storage, Arena.ofConfined(), DType.F64, shape);
            Matrix expected = product.expected();
            product.assertGives(expected);
            for (int round = 0; round < 30; round++) {
              overflows = 0;
              product.c().segment().fill((byte) -1);
              multiplyAsDeepAsPossible(product);
              assertTrue(overflows > 1, "no call ran out of stack");
              assertSameMemory(expected, product.c(), "the first call that returned");
              assertEverySeatIsFree();
            }
          }
        });
  }

  /** Tries the product in each frame, from the deepest up, until it returns. */
  private void multiplyAsDeepAsPossible(Product product) {
    try {
      multiplyAsDeepAsPossible(product);
    } catch (StackOverflowError e) {
      overflows++;
      Blas.gemm(1, product.a(), product.b(), 0, product.c());
    }
  }
}
