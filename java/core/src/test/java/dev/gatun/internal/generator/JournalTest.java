package dev.gatun.internal.generator;

import static dev.gatun.testing.Refusals.assertSays;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.Blas;
import dev.gatun.DType;
import dev.gatun.Gatun;
import dev.gatun.GemmKernel;
import dev.gatun.Matrix;
import dev.gatun.testing.Build;
import dev.gatun.testing.ChildJvm;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
  private static final String PREPARED = "_single_f32_2x3x4_a1.2_b1.4_c1.2_alpha1_betaX";
  private static final String RECURRING = "_single_f64_1x1x1_a1.1_b1.1_c1.1_alpha1_beta0";

  @TempDir(factory = Build.Scratch.class)
  Path folder;

  /** Given the dump's folder, it also holds the map and the files against its own memory. */
  static final class Program {
    @SuppressWarnings("restricted")
    public static void main(String[] arguments) throws IOException {
      Thread.currentThread().interrupt();
      GemmKernel kernel = GemmKernel.builder(DType.F32, 2, 3, 4).beta(2).build();
      assertTrue(Thread.interrupted());
      for (int i = 0; i < 7; i++) {
        kernel.run(new float[8], 0, new float[12], 0, new float[6], 0);
      }
      Matrix a = Matrix.rowMajor(new double[1], 1, 1);
      for (int i = 0; i < 1500; i++) {
        Blas.gemm(1, a, a, 0, Matrix.rowMajor(new double[1], 1, 1));
      }
      if (arguments.length == 0) {
        return;
      }
      Path map = Path.of("/tmp/perf-" + ProcessHandle.current().pid() + ".map");
      List<String> lines = Files.readAllLines(map);
      Files.delete(map);
      for (String line : lines.subList(lines.size() - 2, lines.size())) {
        String[] fields = line.split(" ", -1);
        MemorySegment code =
            MemorySegment.ofAddress(Long.parseLong(fields[0], 16))
                .reinterpret(Long.parseLong(fields[1], 16));
        byte[] dumped = Files.readAllBytes(Path.of(arguments[0], fields[2] + ".bin"));
        assertArrayEquals(code.toArray(JAVA_BYTE), dumped);
      }
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theStatisticsTheMapAndTheDumpAgree() throws Exception {
    Path dump = folder.resolve("new folder");
    ChildJvm child = ChildJvm.running(Program.class, dump.toString());
    String err = child.variable("GATUN_DUMP", dump).variable("GATUN_VERBOSE", 1).run().err();
    String set = "gatun_" + Gatun.kernelSet();
    long prepared = Files.size(dump.resolve(set + PREPARED + ".bin"));
    long recurring = Files.size(dump.resolve(set + RECURRING + ".bin"));
    assertEquals(2, dump.toFile().list().length);
    assertEquals(
        List.of(
            "gatun: kernels generated: 2, hits: 508, bytes of code: " + (prepared + recurring),
            "gatun: 501 hits " + recurring + " bytes " + set + RECURRING,
            "gatun: 7 hits " + prepared + " bytes " + set + PREPARED),
        err.replaceAll(" +", " ").lines().skip(1).toList());
  }

  @Test
  void aDumpThatFailsGetsOneWarning() throws Exception {
    Path file = Files.writeString(folder.resolve("file"), "the user's");
    String err = ChildJvm.running(Program.class).options("-Dgatun.dump=" + file).run().err();
    assertEquals(1, err.lines().count(), err);
    assertSays(err, "warning: gatun.dump", file.toString());
    assertEquals("the user's", Files.readString(file));
  }

  @Test
  void nothingIsPrintedUnasked() throws Exception {
    assertEquals(new ChildJvm.Output("", ""), ChildJvm.running(Program.class).run());
  }
}
