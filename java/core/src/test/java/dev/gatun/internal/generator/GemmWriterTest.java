package dev.gatun.internal.generator;

import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.internal.KernelSet;
import dev.gatun.internal.Machine;
import dev.gatun.testing.Build;
import dev.gatun.testing.Pages;
import dev.gatun.testing.Tool;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Generated products have exactly the bits of sums that Java makes in the same order. */
@EnabledOnOs(OS.LINUX)
class GemmWriterTest {
  private static final int[][] LARGEST = {
    {64, 64, 64}, {1024, 3, 5}, {3, 1024, 5}, {33, 9, 128}, {130, 70, 17}, {1, 1, 128}, {97, 1, 43}
  };

  static Stream<Target> targetsOfThisCpu() {
    List<String> supported = Machine.current().supportedKernelSets();
    return Stream.of(
            new Target(KernelSet.AVX512, false),
            new Target(KernelSet.AVX512, true),
            new Target(KernelSet.AVX2, false),
            new Target(KernelSet.AVX2, true),
            new Target(KernelSet.NEON, false))
        .filter(target -> supported.contains(target.set().label()));
  }

  @Tag("quick")
  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("targetsOfThisCpu")
  void betweenGuardPages(Target target) throws Throwable {
    WatchedCall call = new WatchedCall(target);
    SplittableRandom random = new SplittableRandom(Long.getLong("gatun.test.seed", 1));
    int rounds = Integer.getInteger("gatun.test.rounds", target.set() == KernelSet.NEON ? 4 : 12);
    try (Arena arena = Arena.ofConfined()) {
      List<MemorySegment> rooms =
          Stream.generate(() -> Pages.guarded(arena, 32 << 20)).limit(4).toList();
      for (Example example : examples(random, rounds, LARGEST)) {
        check(call, example, rooms, random.nextInt(4) > 0);
      }
    }
  }

  /** For the machines that lack AVX-512. */
  @Test
  @EnabledOnOs(value = OS.LINUX, architectures = "amd64")
  void avx512UnderBochs(@TempDir(factory = Build.Scratch.class) Path folder) throws IOException {
    BootImage image = new BootImage(folder);
    for (Example example : examples(new SplittableRandom(2), 2)) {
      image.add(new Target(KernelSet.AVX512, false).write(example), example);
    }
    Path script = Build.root().resolve("native/tests/bare/run-in-bochs");
    assertEquals("PASSED", Tool.run(script, image.link(), "tigerlake", "unused"));
  }

  /** Each round has every edge of every width of vector. */
  private static List<Example> examples(SplittableRandom random, int rounds, int[]... others) {
    List<Example> examples = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      for (int m = 1; m <= 70; m++) {
        int n = random.nextInt(1, random.nextBoolean() ? 8 : 40);
        examples.add(new Example(random, m, n, random.nextInt(1, random.nextBoolean() ? 7 : 30)));
      }
    }
    for (int[] shape : others) {
      examples.add(new Example(random, shape[0], shape[1], shape[2]));
    }
    return examples;
  }

  private static void check(
      WatchedCall call, Example example, List<MemorySegment> rooms, boolean atEnd)
      throws Throwable {
    assertTrue(GemmWriter.canWrite(example.shape), example.name());
    List<MemorySegment> places = new ArrayList<>();
    for (Example.Operand operand : example.operands) {
      MemorySegment room = rooms.get(places.size());
      long bytes = operand.memory().byteSize();
      places.add(
          room.asSlice(atEnd ? room.byteSize() - bytes : 0, bytes).copyFrom(operand.memory()));
    }
    int pointers = 3 * (example.entries + Example.HINT_ENTRIES);
    MemorySegment table = rooms.getLast().asSlice(rooms.getLast().byteSize() - 8L * pointers);
    for (int i = 0; i < pointers; i++) {
      table.setAtIndex(JAVA_LONG, i, places.get(i % 3).address() + example.pointer(i / 3, i % 3));
    }
    long[] arguments = {table.address(), example.entries};
    if (example.kind == Kind.SINGLE) {
      arguments = new long[] {0, 0, 0, 3, 1L << 33, 7};
      for (int i = 0; i < 3; i++) {
        arguments[i] = table.getAtIndex(JAVA_LONG, i) - arguments[i + 3] * example.elementBytes();
      }
    }
    call.run(example, arguments, example.alpha, example.beta);
    assertEquals(-1, places.get(2).mismatch(example.expected.memory()), example.name());
    for (int i = 0; i < 2; i++) {
      assertEquals(-1, places.get(i).mismatch(example.operands.get(i).memory()), example.name());
    }
  }
}
