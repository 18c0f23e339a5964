package dev.gatun.internal.generator;

import static dev.gatun.testing.Concurrently.awaitUntil;
import static dev.gatun.testing.Refusals.assertSays;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.Blas;
import dev.gatun.DType;
import dev.gatun.GemmKernel;
import dev.gatun.Matrix;
import dev.gatun.internal.Library;
import dev.gatun.internal.Platform;
import dev.gatun.testing.ChildJvm;
import dev.gatun.testing.Concurrently;
import dev.gatun.testing.OwnJvm;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class CodeCacheTest {
  private static final double[] THREES = DoubleStream.generate(() -> 3).limit(21_000).toArray();

  /** Has the kernel refuse executable pages to this thread, as a hardened service's filter does. */
  @SuppressWarnings("restricted")
  static final class Refused {
    public static void main(String[] arguments) throws Throwable {
      long mprotect = System.getProperty("os.arch").equals("amd64") ? 10 : 226;
      // Each is an operation, two jumps and a value: if the call is mprotect and its third argument
      // is PROT_READ | PROT_EXEC, fail with EPERM.
      long[] filter = {
        0x20,
        0x15 | 3 << 24 | mprotect << 32,
        0x20 | 32L << 32,
        0x15 | 1 << 24 | 5L << 32,
        0x06 | 0x0005_0001L << 32,
        0x06 | 0x7FFF_0000L << 32
      };
      MemorySegment steps = Arena.global().allocateFrom(JAVA_LONG, filter);
      MemorySegment program =
          Arena.global().allocateFrom(JAVA_LONG, filter.length, steps.address());
      Linker linker = Linker.nativeLinker();
      MethodHandle prctl =
          linker.downcallHandle(
              linker.defaultLookup().findOrThrow("prctl"),
              FunctionDescriptor.of(JAVA_INT, JAVA_INT, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG),
              Linker.Option.firstVariadicArg(1));
      assertEquals(0, (int) prctl.invokeExact(38, 1L, 0L, 0L, 0L), "PR_SET_NO_NEW_PRIVS");
      assertEquals(0, (int) prctl.invokeExact(22, 2L, program.address(), 0L, 0L), "PR_SET_SECCOMP");

      for (int leading = 2; leading < 5; leading++) {
        GemmKernel kernel = kernel(leading);
        assertFalse(kernel.isGenerated());
        assertWorks(kernel);
      }
      Matrix two = Matrix.rowMajor(new double[] {2}, 1, 1);
      Matrix sum = Matrix.rowMajor(new double[1], 1, 1);
      for (int i = 0; i < 5000; i++) {
        Blas.gemm(1, two, two, 1, sum);
      }
      assertEquals(20_000, sum.get(0, 0));
    }
  }

  @Test
  void aShapeIsGeneratedOnce() {
    GemmShape shape = GemmShape.of(8, 3, 3, 3, 2, 1, 3, 1, 3, 0, 1, 3);
    Code code = Kernels.gemm(shape, Kind.SINGLE);
    assertNotNull(code);
    assertSame(code, Kernels.gemm(GemmShape.of(8, 3, 3, 3, 5, 1, 3, 1, 3, 0, 1, 3), Kind.SINGLE));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void codeIsNotWritableAndIsUnmappedOnceUnreachable() throws IOException {
    CodeCache cache = newCache();
    Code held = cache.get(new Filler(0, 100));
    long dropped = cache.get(new Filler(1, 4 << 20)).address() + (2 << 20);
    assertEquals("r-xp", permissionsAt(held.address()));
    assertEquals("r-xp", permissionsAt(dropped));
    assertNotNull(cache.get(new Filler(2, 6 << 20)));
    AtomicInteger next = new AtomicInteger(3);
    awaitUntil(
        "the evicted code was freed",
        () -> {
          System.gc();
          return cache.get(new Filler(next.getAndIncrement(), 100)) != null
              && cache.bytesMapped() < 8 << 20;
        });
    assertFalse(permissionsAt(dropped).contains("x"));
    assertEquals("r-xp", permissionsAt(held.address()));
  }

  @Test
  void theBoundHoldsAndRoomComesBack() {
    CodeCache cache = newCache();
    List<Code> held = new ArrayList<>();
    for (int i = 0; i < 64; i++) {
      held.add(cache.get(new Filler(i, 1 << 20)));
      assertNotNull(held.getLast());
    }
    assertEquals(CodeCache.MOST_BYTES, cache.bytesMapped());
    assertNull(cache.get(new Filler(64, 1)));
    assertSame(held.getLast(), cache.get(new Filler(63, 1 << 20)));
    held.clear();
    awaitUntil(
        "there was room again",
        () -> {
          System.gc();
          return cache.get(new Filler(64, 1)) != null;
        });
  }

  @Test
  @OwnJvm("-Xmx32m")
  void kernelsInUseSurviveAFloodOfOthers() throws Exception {
    GemmKernel first = kernel(2);
    AtomicInteger next = new AtomicInteger(3);
    Concurrently.disturbedBy(
        () -> assertWorks(first),
        () ->
            Concurrently.run(
                Thread.ofPlatform(),
                3,
                () -> {
                  while (next.get() < 20_000) {
                    int leading = next.getAndIncrement();
                    GemmKernel kernel = kernel(leading);
                    if (leading % 2000 == 0) {
                      System.gc();
                    }
                    assertTrue(kernel.isGenerated());
                    assertWorks(kernel);
                  }
                }));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aRefusalGetsOneWarningAndTheFixedKernels() throws Exception {
    String err = ChildJvm.running(Refused.class).run().err();
    assertEquals(1, err.lines().count(), err);
    assertSays(err, "gatun: warning: no executable memory", "mprotect", "GATUN_GENERATE=false");
    assertEquals("", ChildJvm.running(Refused.class).variable("GATUN_GENERATE", 0).run().err());
  }

  /** Bytes that are never run. */
  private record Filler(int number, int bytes) implements Recipe {
    @Override
    public int elementBytes() {
      return Double.BYTES;
    }

    @Override
    public String name() {
      return "filler" + number;
    }

    @Override
    public byte[] write(VectorMachine machine) {
      return new byte[bytes];
    }
  }

  private static CodeCache newCache() {
    return new CodeCache(
        new Target(Library.kernelSet(), false),
        new CodePages(Platform.current()),
        new Journal(false, null));
  }

  /** Each leading dimension makes another kernel. */
  private static GemmKernel kernel(int leading) {
    return GemmKernel.builder(DType.F64, 2, 2, 1).leadingDimensions(2, leading, 2).build();
  }

  private static void assertWorks(GemmKernel kernel) {
    double[] c = new double[4];
    kernel.run(new double[] {1, 2}, 0, THREES, 0, c, 0);
    assertArrayEquals(new double[] {3, 6, 3, 6}, c);
  }

  private static String permissionsAt(long address) throws IOException {
    for (String line : Files.readAllLines(Path.of("/proc/self/maps"))) {
      String[] fields = line.split("[- ]", 3);
      if (Long.parseUnsignedLong(fields[0], 16) <= address
          && address < Long.parseUnsignedLong(fields[1], 16)) {
        return fields[2].substring(0, 4);
      }
    }
    return "unmapped";
  }
}
