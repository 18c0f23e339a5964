package dev.gatun;

import static dev.gatun.testing.Matrices.assertSameMemory;

import dev.gatun.testing.Collector;
import dev.gatun.testing.Concurrently;
import dev.gatun.testing.OwnJvm;
import dev.gatun.testing.Product;
import dev.gatun.testing.Shape;
import dev.gatun.testing.Storage;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The collector may move an array between any two steps of a product. */
class MovingArraysTest {
  // Volatile, so that the JIT cannot drop the allocation.
  private volatile long[] garbage;

  // In a small heap with no old arrays, each collection moves the operands and reuses their place.
  @ParameterizedTest
  @EnumSource
  @OwnJvm({"-Dgatun.threads=3", "-Xmx96m", "-Xmn24m", "-XX:G1HeapRegionSize=4m"})
  void resultsKeepTheirBits(Collector collector) throws Exception {
    Product large = Product.inArrays(Shape.LARGE);
    Product small = Product.inArrays(Shape.SMALL);
    Matrix largeResult = large.expected();
    Matrix smallResult = small.expected();
    Concurrently.disturbedBy(
        () -> garbage = new long[4096],
        () -> {
          int disturbedCalls = 0;
          while (disturbedCalls < 30) {
            Product young = large.copyTo(Storage.ARRAY, null, 0);
            long before = collector.collections();
            young.multiply();
            disturbedCalls += collector.collections() > before ? 1 : 0;
            assertSameMemory(largeResult, young.c(), "c");
            for (int i = 0; i < 100; i++) {
              small.copyTo(Storage.ARRAY, null, 0).assertGives(smallResult);
            }
          }
        });
  }
}
