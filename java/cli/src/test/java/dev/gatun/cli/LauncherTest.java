package dev.gatun.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the real launcher in a mock checkout, with scripts in place of Maven and Java. */
class LauncherTest {
  private static final String KERNEL = "native/kernels/k.S";
  private static final String CORE_CLASS = "java/core/src/main/java/A.java";
  private static final String TENSOR_CLASS = "java/tensor/src/main/java/T.java";
  private static final String DROPIN_CLASS = "java/dropin/src/main/java/B.java";
  private static final String DROPIN_JAR = "java/dropin/target/gatun-dropin.jar";
  private static final List<String> SYSTEM_TOOLS =
      List.of("bash", "readlink", "find", "mkdir", "touch", "rm", "tee", "tail", "sleep", "flock");

  @TempDir private Path home;
  private Path root;
  private Path bin;

  @BeforeEach
  void makeCheckout() throws IOException {
    root = home.resolve("a checkout");
    bin = Files.createDirectory(home.resolve("bin"));
    Path real = Path.of(System.getProperty("gatun.test.root"));
    for (String file : List.of("gatun", "scripts/lib/jdk.sh")) {
      write(root.resolve(file), Files.readString(real.resolve(file)));
    }
    for (String file :
        List.of("pom.xml", "include/gatun.h", KERNEL, CORE_CLASS, "native/tests/t.cpp")) {
      write(root.resolve(file), "");
    }
    age();

    for (String tool : SYSTEM_TOOLS) {
      Optional<Path> found = onPath(tool);
      if (found.isPresent()) {
        script(bin.resolve(tool), "exec '" + found.get() + "' \"$@\"");
      }
    }
    for (Path tool :
        List.of(
            bin.resolve("cmake"),
            bin.resolve("make"),
            bin.resolve("c++"),
            home.resolve("jdk/bin/javac"))) {
      script(tool, "");
    }
    mavenDoes("");
    script(
        home.resolve("jdk/bin/java"),
        "echo \"in $PWD core=${OPENBLAS_CORETYPE:-unset}\"; printf '<%s>' \"$@\"");
    write(home.resolve("jdk/release"), "JAVA_VERSION=\"25\"\n");
    write(home.resolve("builds"), "");
    Files.createSymbolicLink(home.resolve("link"), Path.of("a checkout/gatun"));
  }

  private static Optional<Path> onPath(String tool) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> Path.of(folder, tool))
        .filter(Files::isExecutable)
        .findFirst();
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }

  private static void script(Path file, String body) throws IOException {
    write(file, "#!/bin/sh\n" + body + "\n");
  }

  private void mavenDoes(String command) throws IOException {
    script(
        bin.resolve("mvn"),
        "echo build >>builds\n"
            + command
            + "\ncd 'a checkout'; mkdir -p java/dropin/target"
            + "\ntouch java/cli/target/gatun-cli.jar "
            + DROPIN_JAR);
  }

  /** Makes the whole checkout old, so that no test depends on the clock's resolution. */
  private void age() throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.toList()) {
        Files.setLastModifiedTime(file, FileTime.fromMillis(1_000_000));
      }
    }
  }

  private Run launch(String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(home.resolve("link").toString()));
    command.addAll(List.of(arguments));
    Map<String, String> environment =
        Map.of("PATH", bin.toString(), "JAVA_HOME", home + "/jdk", "OPENBLAS_CORETYPE", "Haswell");
    return Run.of(home, environment, command);
  }

  private int buildsAfterLaunch() throws IOException, InterruptedException {
    launch().succeeded();
    return Files.readAllLines(home.resolve("builds")).size();
  }

  @Test
  void runsThroughALinkInTheUsersFolder() throws Exception {
    launch("bench", "--csv", "my results.csv")
        .succeeded()
        .printed(
            "in " + home.toRealPath() + " core=unset",
            "<bench><--csv><my results.csv>",
            "<jdk.incubator.vector>",
            "<-XX:+AlwaysPreTouch>");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"pom.xml", "include/gatun.h", KERNEL, CORE_CLASS, TENSOR_CLASS, DROPIN_CLASS})
  void buildsAgainOnlyWhenASourceChanges(String source) throws Exception {
    assertEquals(1, buildsAfterLaunch());
    assertEquals(1, buildsAfterLaunch());
    age();
    write(root.resolve(source), "edited");
    assertEquals(2, buildsAfterLaunch());
  }

  @Test
  void aDeletedSourceCountsButTestsAndDocsDoNot() throws Exception {
    assertEquals(1, buildsAfterLaunch());
    age();
    for (String file : List.of("README.md", "native/tests/t.cpp", "java/core/src/test/T.java")) {
      write(root.resolve(file), "edited");
    }
    assertEquals(1, buildsAfterLaunch());
    Files.delete(root.resolve(CORE_CLASS));
    assertEquals(2, buildsAfterLaunch());
  }

  @Test
  void aMissingDropInIsBuilt() throws Exception {
    assertEquals(1, buildsAfterLaunch());
    Files.delete(root.resolve(DROPIN_JAR));
    assertEquals(2, buildsAfterLaunch());
  }

  @Test
  void aPeerThatIsInstalledLaterIsBuiltIn() throws Exception {
    Path library = home.resolve("lib xsmm.a");
    write(root.resolve("java/cli/target/native/awaited.txt"), library + "\n");
    assertEquals(1, buildsAfterLaunch());
    assertEquals(1, buildsAfterLaunch());
    write(library, "");
    assertEquals(2, buildsAfterLaunch());
  }

  @Test
  void anEditDuringTheBuildCounts() throws Exception {
    mavenDoes("sleep 1; touch 'a checkout/pom.xml'");
    assertEquals(1, buildsAfterLaunch());
    mavenDoes("");
    assertEquals(2, buildsAfterLaunch());
  }

  @Test
  void aFailedBuildShowsItsLogAndRunsNothing() throws Exception {
    mavenDoes("touch 'a checkout/java/cli/target/gatun-cli.jar'; echo 'no such symbol'; exit 1");
    assertEquals("", launch().failed(1, "no such symbol").out());
    assertFalse(Files.exists(root.resolve("java/cli/target/gatun-cli.jar")));
  }

  @Test
  void missingToolsAreNamedOnlyIfABuildIsDue() throws Exception {
    launch().succeeded();
    Files.delete(bin.resolve("mvn"));
    Files.delete(bin.resolve("cmake"));
    launch().succeeded();
    Files.delete(root.resolve("java/cli/target/gatun-cli.jar"));
    launch().failed(1, "apt-get install maven cmake");
  }

  @Test
  void twoLaunchersAtOnceBuildOnce() throws Exception {
    assumeTrue(onPath("flock").isPresent());
    mavenDoes("sleep 1");
    try (ExecutorService executor = Executors.newSingleThreadExecutor()) {
      Future<Integer> other = executor.submit(this::buildsAfterLaunch);
      assertEquals(1, buildsAfterLaunch());
      assertEquals(1, other.get());
    }
  }
}
