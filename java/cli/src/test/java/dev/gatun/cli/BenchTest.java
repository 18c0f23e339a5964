package dev.gatun.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.gatun.internal.Machine;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands in JVMs of their own, because libraries read their settings only once. */
class BenchTest {
  private static final String VECTOR_API = "--add-modules=jdk.incubator.vector";

  @TempDir private Path folder;

  private Run gatun(Map<String, String> environment, String arguments, String... jvmOptions)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("--enable-native-access=ALL-UNNAMED");
    command.addAll(List.of(jvmOptions));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of(arguments.split(" ")));
    return Run.of(folder, environment, command);
  }

  private Run bench(String options, String... jvmOptions) throws IOException, InterruptedException {
    return gatun(Map.of(), "bench --rounds 2 --json out.json " + options, jvmOptions);
  }

  /** Returns a line for each case in the JSON file, with each contestant's status. */
  private List<String> statuses() throws IOException {
    JsonObject json =
        JsonParser.parseString(Files.readString(folder.resolve("out.json"))).getAsJsonObject();
    List<String> cases = new ArrayList<>();
    for (JsonElement race : json.getAsJsonArray("cases")) {
      List<String> words = new ArrayList<>();
      for (JsonElement element : race.getAsJsonObject().getAsJsonArray("results")) {
        JsonObject result = element.getAsJsonObject();
        words.add(
            result.get("contestant").getAsString() + ":" + result.get("status").getAsString());
      }
      cases.add(String.join(" ", words));
    }
    return cases;
  }

  private void compile(String library, String definition) throws IOException, InterruptedException {
    compile("small_blas.c", library, definition);
  }

  private void compile(String resource, String library, String definition)
      throws IOException, InterruptedException {
    try (InputStream source = BenchTest.class.getResourceAsStream(resource)) {
      Files.write(folder.resolve("blas.c"), source.readAllBytes());
    }
    Run.of(
            folder,
            Map.of(),
            List.of("cc", "-shared", "-fPIC", "-D" + definition, "-o", library, "blas.c"))
        .succeeded();
  }

  @Test
  @EnabledOnOs(value = OS.LINUX, architectures = "amd64")
  void everyPeerIsRightInBothTypesAndTransposes() throws Exception {
    Run run =
        bench(
            "--shapes NT:5x3x4,TN:2x7x9 --peers java,ejml,netlib-vector,netlib-jni,openblas"
                + " --csv out.csv",
            VECTOR_API,
            "-Duser.language=de");
    run.succeeded().printed("OpenBLAS 0.3.34", "VectorBLAS", "gatun/openblas", "vs netlib-jni");
    String all = "gatun:ok openblas:ok netlib-jni:ok netlib-vector:ok ejml:ok java:ok";
    assertEquals(List.of(all, all, all, all), statuses());
    assertTrue(run.err().contains("[4/4] custom f32 TN:2x7x9"), run::toString);
    List<String> csv = Files.readAllLines(folder.resolve("out.csv"));
    assertEquals(1 + 4 * (1 + 6 * 3), csv.size());
    assertTrue(csv.getLast().matches(".*,java,ns_per_call,[0-9.]+,ok,"), csv::getLast);
  }

  /** The third interpreter's exp is wrong. */
  @Test
  @EnabledOnOs(value = OS.LINUX, architectures = "amd64")
  void tensorsRaceTheirOwnRivals() throws Exception {
    Path faulty =
        Files.writeString(
            folder.resolve("faulty"),
            """
            #!/usr/bin/python3
            import numpy, runpy, sys
            numpy.exp = numpy.exp2
            del sys.argv[0]
            runpy.run_path(sys.argv[0], run_name="__main__")
            """);
    assertTrue(faulty.toFile().setExecutable(true));
    Run run =
        gatun(
            Map.of("OPENBLAS_CORETYPE", "Nehalem"),
            "bench --rounds 1 --type f32 --json out.json --csv out.csv --python /usr/bin/python3"
                + " --python ./absent --python ./faulty"
                + " --shapes einsum:ij.kj-ki:9,conv:1x5x5x4:3:3,exp:99");
    run.failed(1, "wrong")
        .printed("WRONG: numpy-3 at exp:1x99: out[0, 0]", "with --python", "goal: a mean of 75%")
        .printed("oneDNN 2.", "onednn at conv:nhwc:1x5x5x4:3:3:1", "on OpenBLAS 0.3.34");
    assertFalse(run.out().contains("Nehalem"), run::toString);
    assertEquals(
        List.of(
            "gatun:ok gatun-gemm:ok numpy:ok numpy-3:ok",
            "gatun:ok onednn:ok",
            "gatun:ok numpy:ok numpy-3:wrong"),
        statuses());
    assertTrue(Files.readString(folder.resolve("out.json")).contains("\"implementation\""));
    assertTrue(Files.readString(folder.resolve("out.csv")).contains("custom,f32,ij.kj-ki:9,"));
  }

  /** The mock has the name of a peer, as --blas always could, and a gtsv that solves nothing. */
  @Test
  @EnabledOnOs(value = OS.LINUX, architectures = "amd64")
  void smallMatricesRaceTheirOwnRivals() throws Exception {
    compile("idle.so", "NO_FAULT");
    gatun(
            Map.of("LIBXSMM_TARGET", "sse3"),
            "bench --rounds 1 --type f64 --json out.json --csv out.csv --blas ojalgo=idle.so"
                + " --shapes kernel:4,batch:3:70,csr:9:50,gtsv:R:5:70,generate:2")
        .failed(1, "wrong")
        .printed("WRONG: ojalgo at gtsv:R:5:70: system 0", "LIBXSMM 1.17", "generate, f64");
    assertEquals(
        List.of(
            "gatun:ok libxsmm:ok",
            "gatun:ok libxsmm:ok",
            "gatun:ok gatun-dense:ok ejml:ok",
            "gatun:ok openblas:ok ojalgo:wrong"),
        statuses());
    String json = Files.readString(folder.resolve("out.json"));
    assertTrue(json.contains("\"generation\""), json);
    assertFalse(json.contains("sse3"), json);
    String csv = Files.readString(folder.resolve("out.csv"));
    assertTrue(csv.contains("1,1,batch,custom,f64,H:3x3x3:70,,libxsmm,ns_per_call,"), csv);
    assertTrue(csv.contains("1,1,generate,generate,f64,NN:2x2x2,,gatun,generate_us,"), csv);
  }

  @Test
  void aKernelThatIsNotGeneratedIsNotTimed() throws Exception {
    bench("--shapes generate:2 --type f32", "-Dgatun.generate=false")
        .succeeded()
        .printed("skipped: gatun at generate:NN:2x2x2: no code was generated");
    assertFalse(Files.readString(folder.resolve("out.json")).contains("generate_us"));
  }

  @Test
  void aWrongLibraryIsFlaggedAndFailsTheRun() throws Exception {
    compile("right.so", "NO_FAULT");
    compile("off.so", "FAULT_ONE_ENTRY");
    compile("idle.so", "FAULT_IDLE");
    bench(
            "--shapes TT:40x30x5 --peers none --blas right=right.so --blas idle=idle.so"
                + " --blas off=off.so")
        .failed(1, "wrong")
        .printed("WRONG: off", "WRONG: idle", "skipped: right: the library has no sgemm_");
    assertEquals(
        List.of(
            "gatun:ok right:ok idle:wrong off:wrong",
            "gatun:ok right:skipped idle:skipped off:skipped"),
        statuses());
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aPeerThatCannotLoadIsListedWithTheReason() throws Exception {
    compile("broken.so", "FAULT_UNRESOLVED");
    compile("other.so", "dgemm_=something_else");
    bench(
            "--shapes 3 --type f64 --peers netlib-vector --blas broken=broken.so"
                + " --blas other=other.so")
        .succeeded()
        .printed("missing: the JVM needs --add-modules", "nowhere_defined", "has neither dgemm_");
    assertEquals(List.of("gatun:ok"), statuses());
  }

  @Test
  @EnabledOnOs(value = OS.LINUX, architectures = "amd64")
  void peersSitOutTheRoutinesThatTheyLack() throws Exception {
    bench(
            "--shapes iamax:9,complex_gemm:3,gemv:T:1001 --type f64"
                + " --peers openblas,netlib-vector,ejml",
            VECTOR_API)
        .succeeded()
        .printed("netlib-vector: it has no complex_gemm", "ejml: it races in", "gatun/triad");
    String real = "gatun:ok openblas:ok netlib-vector:ok ejml:skipped";
    assertEquals(
        List.of(real, "gatun:ok openblas:ok netlib-vector:skipped ejml:skipped", real), statuses());
  }

  /** Each mock BLAS has a getrf and a laswp of its own, which would spoil the result. */
  @Test
  @EnabledOnOs(value = OS.LINUX, architectures = "amd64")
  void eachLapackCallsItsOwnBlasAndTakesNothingElseFromIt() throws Exception {
    compile("lapack_blas.c", "right.so", "NO_FAULT");
    compile("lapack_blas.c", "idle.so", "FAULT_IDLE");
    compile("lapack_blas.c", "wide.so", "FAULT_WIDE_INTEGERS");
    compile("part.so", "NO_FAULT");
    bench(
            "--shapes getrf:100 --type f64 --peers openblas,netlib-jni --blas idle=idle.so"
                + " --blas right=right.so --blas wide=wide.so --blas part=part.so")
        .failed(1, "wrong")
        .printed("WRONG: idle", "wide: LAPACK needs a BLAS with 32-bit", "has no sgemm_");
    assertEquals(
        List.of(
            "gatun:ok openblas:ok idle:wrong right:ok"
                + " wide:skipped part:skipped netlib-jni:skipped"),
        statuses());
  }

  @Test
  @EnabledOnOs(value = OS.LINUX, architectures = "amd64")
  void onlyAReferenceLapackWillDo() throws Exception {
    compile("lapack_blas.c", "whole.so", "NO_FAULT");
    String options = "--suite lapack --peers none --lapack ";
    bench(options + "absent.so").failed(1, "liblapack3");
    bench(options + "whole.so").failed(1, "is not the reference LAPACK");
    bench(options + "blas.c").failed(1, "invalid ELF header");
  }

  @Test
  void scalingRacesGatunAgainstItself() throws Exception {
    assumeTrue(Runtime.getRuntime().availableProcessors() >= 2);
    gatun(Map.of(), "bench --suite scaling --threads 2 --type f32 --rounds 1 --json out.json")
        .succeeded()
        .printed("vs gatun-serial", "gatun/gatun-serial");
    assertEquals(Collections.nCopies(10, "gatun:ok gatun-serial:ok"), statuses());
  }

  @Test
  void slowPeersSitOutLargeCases() throws Exception {
    bench("--shapes 800 --type f32 --peers java").succeeded().printed("skipped: java: too slow");
  }

  @Test
  @EnabledOnOs(value = OS.LINUX, architectures = "amd64")
  void onlyTheOptionHoldsOpenBlasBack() throws Exception {
    assumeTrue(Machine.current().supportedKernelSets().contains("avx2"));
    String options = "bench --shapes 8 --type f64 --rounds 1 --peers openblas";
    Map<String, String> hobbled = Map.of("OPENBLAS_CORETYPE", "Nehalem");
    Run free = gatun(hobbled, options).succeeded().printed("gatun/openblas");
    assertFalse(free.out().contains("Nehalem"), free::toString);
    gatun(hobbled, options + " --openblas-core Haswell").succeeded().printed("Haswell kernels");
  }

  @Test
  @EnabledOnOs(value = OS.LINUX, architectures = "amd64")
  void theThreadsOptionOverridesTheEnvironment() throws Exception {
    assumeTrue(Runtime.getRuntime().availableProcessors() >= 2);
    gatun(
            Map.of("OPENBLAS_NUM_THREADS", "1", "GATUN_NUM_THREADS", "1"),
            "bench --shapes 300 --type f64 --rounds 1 --peers openblas --threads 2")
        .succeeded()
        .printed("threads: 2 of", "gatun/openblas");
  }

  @Test
  void tooLittleMemoryStopsTheRunBeforeItStarts() throws Exception {
    Run run = bench("--shapes 4,5000 --peers none", "-Xmx64m").failed(1, "MB of heap");
    assertEquals("", run.out());
    assertFalse(Files.exists(folder.resolve("out.json")));
  }

  @Test
  void aBadSettingGetsAMessageAndNoStackTrace() throws Exception {
    for (String command : List.of("info", "bench")) {
      gatun(Map.of("GATUN_ISA", "mmx"), command).failed(1, "mmx");
    }
    gatun(Map.of("GATUN_NUM_THREADS", "many"), "info").failed(1, "many");
  }
}
