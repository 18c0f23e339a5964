package dev.gatun.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Starts a JVM with the tests' class path, for what a JVM does once or may not survive. */
public final class ChildJvm {
  // Only a hang takes this long.
  private static final long PATIENCE_SECONDS = 180;

  // GATUN_ISA is passed on, so that the children run the kernel set under test.
  private static final List<String> HIDDEN_VARIABLES =
      List.of(
          "GATUN_NUM_THREADS",
          "GATUN_VERBOSE",
          "GATUN_TMPDIR",
          "GATUN_GENERATE",
          "GATUN_DUMP",
          "OMP_NUM_THREADS",
          "JAVA_TOOL_OPTIONS",
          "JDK_JAVA_OPTIONS",
          "_JAVA_OPTIONS");

  private final List<String> program = new ArrayList<>();
  private final List<String> options = new ArrayList<>();
  private final Map<String, String> environment = new HashMap<>();
  private String nativeAccess = "--enable-native-access=ALL-UNNAMED";
  private String classPath = System.getProperty("java.class.path");

  /** What a child that succeeded has printed. */
  public record Output(String out, String err) {}

  private ChildJvm() {}

  public static ChildJvm running(Class<?> main, String... arguments) {
    ChildJvm child = new ChildJvm();
    child.program.add(main.getName());
    child.program.addAll(List.of(arguments));
    return child;
  }

  public ChildJvm options(String... more) {
    options.addAll(List.of(more));
    return this;
  }

  public ChildJvm variable(String name, Object value) {
    environment.put(name, value.toString());
    return this;
  }

  public ChildJvm denyingNativeAccess() {
    nativeAccess = "--illegal-native-access=deny";
    return this;
  }

  /** Puts a jar in the place of Gatun's classes and resources. */
  public ChildJvm withGatunFrom(Path jar) {
    List<String> entries = new ArrayList<>(List.of(classPath.split(File.pathSeparator)));
    assertTrue(entries.removeIf(entry -> Path.of(entry).equals(Build.classes())), classPath);
    entries.add(jar.toString());
    classPath = String.join(File.pathSeparator, entries);
    return this;
  }

  /** Waits for the child, and fails with all that it printed unless its status is 0. */
  public Output run() throws IOException, InterruptedException {
    Path out = Files.createTempFile("gatun-child", ".out");
    Path err = Files.createTempFile("gatun-child", ".err");
    ProcessBuilder builder =
        new ProcessBuilder(command()).redirectOutput(out.toFile()).redirectError(err.toFile());
    builder.environment().keySet().removeAll(HIDDEN_VARIABLES);
    builder.environment().putAll(environment);
    Process process = builder.start();
    try {
      boolean ended = process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS);
      Output output = new Output(text(out), text(err));
      String printed = program + " printed:\n" + output.out() + output.err();
      assertTrue(ended, "the child hangs. " + printed);
      assertEquals(0, process.exitValue(), printed);
      return output;
    } finally {
      process.destroyForcibly().waitFor();
      Files.delete(out);
      Files.delete(err);
    }
  }

  private static String text(Path file) throws IOException {
    return Files.readString(file).replace(System.lineSeparator(), "\n");
  }

  private List<String> command() {
    List<String> command = new ArrayList<>();
    // Surefire's own setting, which may name a script that starts an emulator.
    command.add(System.getProperty("jvm", System.getProperty("java.home") + "/bin/java"));
    command.addAll(List.of("-ea", "-Xmx512m", "-XX:-UsePerfData", "-XX:-CreateCoredumpOnCrash"));
    command.add("-XX:ErrorFile=" + Build.scratch().resolve("hs_err_pid%p.log"));
    command.add("-Dgatun.test.classes=" + Build.classes());
    command.add(nativeAccess);
    command.addAll(options);
    command.addAll(List.of("-cp", classPath));
    command.addAll(program);
    return command;
  }
}
