package dev.gatun.integration;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A user's project: the sources in resources/consumer, and a copy of the jar. */
final class ConsumerProject {
  /** What the program prints before the name of the kernel set. */
  static final String RIGHT_PRODUCTS =
      """
      14.0 32.0
      32.0 77.0
      F32 wrong elements: 0
      F64 wrong elements: 0
      F32 all levels: 210.0
      F64 all levels: 210.0
      COMPLEX_F32 all levels: 210.0
      COMPLEX_F64 all levels: 210.0
      """;

  private static final String JAR = "gatun.jar";
  private static final String LIBRARY_AND_CLASSES = JAR + File.pathSeparator + "classes";

  private final Path directory;
  private final List<String> launchOptions;

  private ConsumerProject(Path directory, String... launchOptions) throws IOException {
    assertFalse(directory.startsWith(Build.ROOT), "java.io.tmpdir is inside the checkout");
    this.directory = directory;
    this.launchOptions = List.of(launchOptions);
    Files.copy(Build.JAR, directory.resolve(JAR));
  }

  static ConsumerProject onClassPath(Path directory) throws IOException, InterruptedException {
    ConsumerProject project =
        new ConsumerProject(
            directory,
            "--enable-native-access=ALL-UNNAMED",
            "--class-path=" + LIBRARY_AND_CLASSES,
            "example.Main");
    project.compile("--class-path=" + JAR, "consumer", "example/Main.java");
    return project;
  }

  /** The JVM is left with no module of the JDK but java.base, as in the smallest jlink image. */
  static ConsumerProject onModulePath(Path directory) throws IOException, InterruptedException {
    ConsumerProject project =
        new ConsumerProject(
            directory,
            "--enable-native-access=dev.gatun",
            "--limit-modules=java.base,dev.gatun",
            "--module-path=" + LIBRARY_AND_CLASSES,
            "--module=example/example.Main");
    project.compile("--module-path=" + JAR, "consumer", "module-info.java", "example/Main.java");
    return project;
  }

  /** The sources in resources/tensor-consumer, with the tensors' jar and its one dependency. */
  static ConsumerProject withTensors(Path directory) throws Exception {
    String libraries = String.join(File.pathSeparator, JAR, "gatun-tensor.jar", "gson.jar");
    ConsumerProject project =
        new ConsumerProject(
            directory,
            "--enable-native-access=dev.gatun",
            "--limit-modules=dev.gatun.tensor",
            "--module-path=" + libraries + File.pathSeparator + "classes",
            "--module=example/example.Main");
    Files.copy(Build.TENSORS, directory.resolve("gatun-tensor.jar"));
    CodeSource gson = Class.forName("com.google.gson.Gson").getProtectionDomain().getCodeSource();
    Files.copy(Path.of(gson.getLocation().toURI()), directory.resolve("gson.jar"));
    project.compile(
        "--module-path=" + libraries, "tensor-consumer", "module-info.java", "example/Main.java");
    return project;
  }

  Outcome run(Map<String, String> environment) throws IOException, InterruptedException {
    return run(environment, List.of(Build.jdkTool("java")));
  }

  /** Runs the program with a command that starts a JVM. */
  Outcome run(Map<String, String> environment, List<String> java)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(java);
    command.addAll(launchOptions);
    return Outcome.of(directory, environment, command);
  }

  // With -Werror, because the jar must cause no warning in a user's build.
  private void compile(String pathOption, String folder, String... sources)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Build.jdkTool("javac"));
    command.addAll(List.of("-Xlint:all", "-Werror", "-d", "classes", pathOption));
    for (String source : sources) {
      Path copy = directory.resolve("src").resolve(source);
      Files.createDirectories(copy.getParent());
      try (InputStream text =
          ConsumerProject.class.getResourceAsStream("/" + folder + "/" + source)) {
        Files.copy(text, copy);
      }
      command.add(copy.toString());
    }
    Outcome.of(directory, Map.of(), command).assertSilentSuccess();
  }
}
