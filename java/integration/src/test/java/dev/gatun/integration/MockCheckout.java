package dev.gatun.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The real POMs and Java sources, for the real Maven, with a CMake that compiles nothing. */
final class MockCheckout {
  private static final List<String> COPIED =
      List.of(
          "LICENSE",
          "pom.xml",
          "java/core/src/generated",
          "java/core/src/main",
          "java/tensor/src/main");

  private static final String CMAKE =
      """
      case $1 in
        --build) mkdir -p "$2/lib" && echo host >"$2/lib/libgatun.so" ;;
        -DOUTPUT=*)
          for library in $LIBRARIES; do
            file=${1#*=}/libraries/$library
            mkdir -p "${file%/*}" && echo cross >"$file"
          done ;;
      esac""";

  final Path root;

  // Maven needs the user's own, to reach its repository.
  final Map<String, String> environment = new HashMap<>(System.getenv());

  MockCheckout(Path directory) throws IOException {
    root = directory.resolve("a checkout");
    List<String> names = new ArrayList<>(COPIED);
    for (String module : Build.ROOT.resolve("java").toFile().list()) {
      names.add("java/" + module + "/pom.xml");
    }
    for (String name : names.stream().filter(n -> Files.exists(Build.ROOT.resolve(n))).toList()) {
      try (Stream<Path> files = Files.walk(Build.ROOT.resolve(name))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          Path copy = root.resolve(Build.ROOT.relativize(file));
          Files.createDirectories(copy.getParent());
          Files.copy(file, copy);
        }
      }
    }
    FakeMachine tools = new FakeMachine(directory);
    tools.addScript("bin/cmake", CMAKE);
    environment.put("PATH", tools.path("bin") + File.pathSeparator + System.getenv("PATH"));
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.merge("MAVEN_OPTS", " -XX:TieredStopAtLevel=1", String::concat);
    environment.put("LIBRARIES", String.join(" ", Jars.ALL_LIBRARIES));
  }

  /** Takes the end of the name of one of the core's artifacts, such as "-sources.jar". */
  Path artifact(String ending) {
    return root.resolve("java/core/target/gatun-" + Build.VERSION + ending);
  }

  /** The same for the tensors. */
  Path tensorArtifact(String ending) {
    return root.resolve("java/tensor/target/gatun-tensor-" + Build.VERSION + ending);
  }

  void setUrl(String url) throws IOException {
    Path pom = root.resolve("pom.xml");
    Files.writeString(
        pom, Files.readString(pom).replaceFirst("<gatun.url>[^<]*", "<gatun.url>" + url));
  }

  void builds(String arguments) throws IOException, InterruptedException {
    Outcome outcome = maven(arguments);
    assertEquals(0, outcome.status(), outcome::toString);
  }

  void refuses(String arguments, String phrase) throws IOException, InterruptedException {
    Outcome outcome = maven(arguments);
    assertNotEquals(0, outcome.status(), outcome::toString);
    assertTrue(outcome.out().contains(phrase), () -> "no \"" + phrase + "\" in " + outcome);
  }

  private Outcome maven(String arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("mvn", "--batch-mode", "--quiet"));
    command.add("-Dmaven.test.skip=true");
    command.addAll(List.of(arguments.split(" ")));
    return Outcome.of(root, environment, command);
  }
}
