package dev.gatun;

import static dev.gatun.DType.F64;
import static dev.gatun.testing.Matrices.filled;
import static dev.gatun.testing.Refusals.assertSays;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;

import dev.gatun.internal.Machine;
import dev.gatun.testing.Build;
import dev.gatun.testing.ChildJvm;
import dev.gatun.testing.FirstProduct;
import dev.gatun.testing.OwnJvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What the settings do to a real JVM, and what Gatun says about itself. */
class GatunTest {
  private final ChildJvm child =
      ChildJvm.running(FirstProduct.class).variable("GATUN_ISA", "portable");

  @Test
  void theVersionIsThePoms() throws IOException {
    assertSays(
        Files.readString(Build.root().resolve("pom.xml")).replaceAll("\\s", ""),
        "<artifactId>gatun-parent</artifactId><version>" + Gatun.version() + "</version>");
  }

  // Or a run meant for one kernel set would test another.
  @Test
  @Tag("kernels")
  void theKernelSetIsTheOneAskedForOrTheBest() throws IOException {
    String asked = System.getenv().getOrDefault("GATUN_ISA", "").strip().toLowerCase(Locale.ROOT);
    Set<String> flags =
        new HashSet<>(List.of(Files.readString(Path.of("/proc/cpuinfo")).split("\\s+")));
    String best = flags.containsAll(List.of("avx2", "fma")) ? "avx2" : "portable";
    if (flags.containsAll(List.of("avx512f", "avx512vl", "avx512dq", "avx512bw"))) {
      best = "avx512";
    }
    assertEquals(asked.isEmpty() ? best : asked, Gatun.kernelSet());
  }

  @Test
  void isSilentAndUsesEveryProcessorByDefault() throws Exception {
    assertEquals(
        new ChildJvm.Output("portable 5", ""), child.options("-XX:ActiveProcessorCount=5").run());
  }

  @Test
  void verboseIsOneLine() throws Exception {
    ChildJvm.Output output =
        child.variable("GATUN_VERBOSE", 1).variable("GATUN_NUM_THREADS", 3).run();
    assertEquals("portable 3", output.out());
    assertLinesMatch(
        List.of(
            Pattern.quote("gatun: " + Gatun.version() + " on " + Machine.current().cpu())
                + ": portable kernels \\(.*\\d+x\\d+.*\\), 3 threads, loaded through /.*"),
        output.err().lines().toList());
  }

  @Test
  void aBadOpenMpValueGetsOneWarning() throws Exception {
    ChildJvm.Output output =
        child.variable("OMP_NUM_THREADS", "many").options("-XX:ActiveProcessorCount=3").run();
    assertEquals("portable 3", output.out());
    assertLinesMatch(
        List.of("gatun: warning: OMP_NUM_THREADS is \"many\".*1 to 1024.*ignoring it"),
        output.err().lines().toList());
  }

  @Test
  void aBadSettingFailsEveryUse() throws Exception {
    ChildJvm.running(LoadFailureTest.Program.class, "gatun.isa", "sse", "avx512, avx2, portable")
        .options("-Dgatun.isa=sse")
        .run();
  }

  @Test
  @OwnJvm
  void settingsAreReadOnceWhenFirstNeeded() {
    assertFalse(Gatun.version().isEmpty());
    filled(F64, 2, 2, 1).transposed().row(0).get(0);
    System.setProperty("gatun.threads", "7");
    assertEquals(7, Gatun.threads());
    System.setProperty("gatun.threads", "9");
    assertEquals(7, Gatun.threads());
  }
}
