package dev.gatun.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar serves a project that has nothing else from the checkout. */
@Tag("jar")
class ConsumerIT {
  @TempDir Path directory;

  @Test
  void runsOnTheClassPath() throws Exception {
    assertRunsOnTheBestKernels(ConsumerProject.onClassPath(directory));
  }

  @Test
  void runsOnTheModulePathWithOnlyJavaBase() throws Exception {
    assertRunsOnTheBestKernels(ConsumerProject.onModulePath(directory));
  }

  @Test
  void runsEinsumOnTheModulePath() throws Exception {
    Outcome outcome = ConsumerProject.withTensors(directory).run(Map.of());
    assertEquals(0, outcome.status(), outcome::toString);
    assertEquals("[14.0, 32.0, 32.0, 77.0]\n", outcome.out(), outcome::toString);
  }

  private static void assertRunsOnTheBestKernels(ConsumerProject project) throws Exception {
    String best = bestKernelSet();
    Outcome outcome = project.run(Map.of());
    assertEquals(
        ConsumerProject.RIGHT_PRODUCTS + "kernels: " + best + "\n",
        outcome.out(),
        outcome::toString);
    // The portable set comes with a warning, which EmulatedCpuIT checks.
    if (!best.equals("portable")) {
      outcome.assertSilentSuccess();
    }
  }

  // Linux's view of the CPU, which owes nothing to Gatun's own detection.
  private static String bestKernelSet() throws IOException {
    if (System.getProperty("os.arch").equals("aarch64")) {
      return "neon";
    }
    List<String> flags = List.of(Files.readString(Path.of("/proc/cpuinfo")).split("\\s+"));
    if (flags.containsAll(List.of("avx512f", "avx512dq", "avx512bw", "avx512vl"))) {
      return "avx512";
    }
    return flags.containsAll(List.of("avx2", "fma")) ? "avx2" : "portable";
  }
}
