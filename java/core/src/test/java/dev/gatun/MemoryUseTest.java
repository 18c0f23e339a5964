package dev.gatun;

import static dev.gatun.DType.F64;
import static dev.gatun.testing.Allocation.assertAllocatesNothing;
import static dev.gatun.testing.Concurrently.poolThreads;
import static dev.gatun.testing.Matrices.assertAll;
import static dev.gatun.testing.Matrices.fillWithReals;
import static dev.gatun.testing.Matrices.filled;
import static dev.gatun.testing.Matrices.readOnly;
import static dev.gatun.testing.Matrices.zeros;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.internal.Workspaces;
import dev.gatun.testing.Concurrently;
import dev.gatun.testing.Matrices;
import dev.gatun.testing.OwnJvm;
import dev.gatun.testing.Product;
import dev.gatun.testing.Shape;
import dev.gatun.testing.Storage;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Phaser;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** How much memory products take, on the heap and off it. */
class MemoryUseTest {
  private static final long MEGABYTE = 1 << 20;

  // Compiler threads and malloc's arenas for them would reserve far more than Gatun does.
  @Test
  @OwnJvm(
      value = {"-Xint", "-XX:+UseSerialGC", "-Dgatun.threads=64"},
      variables = "MALLOC_ARENA_MAX=1")
  @EnabledOnOs(value = OS.LINUX, disabledReason = "needs /proc")
  void theFirstProductReservesLittle() throws IOException {
    Matrix a = filled(F64, 1, 1, 3);
    Matrix c = zeros(F64, 1, 1);
    long before = addressSpace();
    Blas.gemm(1, a, a, 0, c);
    long reserved = addressSpace() - before;
    assertAll(9, c);
    assertTrue(reserved < 8 * MEGABYTE, reserved + " bytes");
    assertEquals(0, Workspaces.bytesHeld());
    assertEquals(List.of(), poolThreads());
  }

  @ParameterizedTest
  @EnumSource(names = {"ARRAY", "ARENA"})
  @OwnJvm("-Xbatch")
  void aWarmedUpTinyProductAllocatesNothing(Storage storage) {
    try (Arena arena = Arena.ofConfined()) {
      for (DType type : Matrices.REAL_TYPES) {
        Product p = Product.in(storage, arena, type, new Shape(4, 4, 4));
        Matrix b = readOnly(p.b()).transposed();
        assertGemmAllocatesNothing(p.a(), b, p.c());
        Matrix blocks = Product.in(storage, arena, type, new Shape(12, 12, 1)).c();
        assertGemmAllocatesNothing(
            blocks.slice(0, 0, 4, 4), blocks.slice(4, 0, 4, 4), blocks.slice(2, 4, 4, 4));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"ARRAY", "ARENA"})
  @OwnJvm("-Xbatch")
  void warmedUpShortCallsAllocateNothing(Storage storage) {
    try (Arena arena = Arena.ofConfined()) {
      Complex alpha = new Complex(0.5, 0);
      for (DType type : DType.values()) {
        Matrix all = Matrix.rowMajor(storage.allocate(arena, type, 24), type, 6, 4);
        Matrix a = all.slice(0, 0, 4, 4);
        Triangle lower = a.lower().unitDiagonal();
        Vector x = all.row(4);
        Vector y = all.row(5);
        assertAllocatesNothing(
            type,
            () -> {
              Blas.axpy(Blas.nrm2(x), x, y);
              Blas.scal(alpha, x);
              Blas.swap(x, y);
              Blas.gemv(type.isComplex() ? 1 : Blas.dot(x, y), a, x, 0, y);
              Blas.trsv(lower, x);
              Blas.gerc(alpha, x, y, a);
            });
      }
    }
  }

  @Test
  @Tag("kernels")
  @OwnJvm("-Dgatun.threads=1")
  void aWorkspaceIsAtMost32Megabytes() {
    // Each has an operand of more than that.
    for (Shape shape :
        List.of(new Shape(40, 20_000, 400), new Shape(20_000, 40, 400), new Shape(9, 9, 900_000))) {
      Product p = Product.inArrays(shape);
      Matrix a = Matrix.columnMajor(p.a().segment(), F64, shape.m(), shape.k());
      Matrix c = Matrix.columnMajor(p.c().segment(), F64, shape.m(), shape.n());
      p.multiply();
      Blas.gemm(1, a, p.b(), 0, c);
    }
    long held = Workspaces.bytesHeld();
    assertTrue(held > 0 && held <= 32 * MEGABYTE, held + " bytes");
  }

  @Test
  @OwnJvm({"-Dgatun.threads=2", "-XX:ActiveProcessorCount=2"})
  void thousandsOfVirtualThreadsShareAFewWorkspaces() throws Exception {
    // No kernel reads an operand in place when neither of its strides is 1.
    Matrix spaced = fillWithReals(zeros(F64, 140, 140), new SplittableRandom(1));
    Matrix a = Matrix.strided(spaced.segment(), F64, 0, 70, 70, 280, 2);
    Product product = new Product(a, a, zeros(F64, 70, 70));
    Matrix expected = product.expected();
    long one = Workspaces.bytesHeld();
    assertTrue(one > 0, "the product needs no workspace");
    int threads = 5000;
    CountDownLatch allDone = new CountDownLatch(threads);
    Concurrently.run(
        Thread.ofVirtual(),
        threads,
        () -> {
          try {
            product.withNewOutput().assertGives(expected);
            assertAtMost(8, one);
          } finally {
            allDone.countDown();
          }
          // All stay alive, as would anything that they kept.
          allDone.await();
        });
  }

  @Test
  @OwnJvm({"-Dgatun.threads=2", "-XX:ActiveProcessorCount=2"})
  void workspacesOfABurstOfCallersAreFreed() throws Exception {
    Product product = Product.inArrays(Shape.LARGE);
    Threads.on(_ -> {}, 2).run(product::multiply);
    long one = Workspaces.bytesHeld();
    int callers = 40;
    Phaser allInside = new Phaser(callers);
    Threads meeting = Threads.on(_ -> allInside.arriveAndAwaitAdvance(), 2);
    Concurrently.run(
        Thread.ofVirtual(), callers, () -> meeting.run(product.withNewOutput()::multiply));
    assertAtMost(4, one);
  }

  private static void assertAtMost(int workspaces, long bytesEach) {
    long held = Workspaces.bytesHeld();
    assertTrue(held <= workspaces * bytesEach, held + " bytes in workspaces of " + bytesEach);
  }

  private static void assertGemmAllocatesNothing(Matrix a, Matrix b, Matrix c) {
    assertAllocatesNothing(c, () -> Blas.gemm(1, a, b, 0, c));
  }

  private static long addressSpace() throws IOException {
    for (String line : Files.readAllLines(Path.of("/proc/self/status"))) {
      if (line.startsWith("VmSize:")) {
        return 1024 * Long.parseLong(line.replaceAll("\\D", ""));
      }
    }
    throw new AssertionError("/proc/self/status has no VmSize");
  }
}
