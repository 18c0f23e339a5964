package dev.gatun.integration;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A folder in which a shell script finds no command and no home but those that a test gives it. */
final class FakeMachine {
  private final Path root;
  private final Map<String, String> environment = new HashMap<>();

  /** The named commands are the real ones. */
  FakeMachine(Path root, String... commands) throws IOException {
    this.root = root.toRealPath();
    for (String command : commands) {
      addScript("bin/" + command, "exec '" + realCommand(command) + "' \"$@\"");
    }
    set("PATH", path("bin"));
    set("HOME", path("home"));
  }

  Path path(String name) {
    return root.resolve(name);
  }

  void set(String variable, Path value) {
    environment.put(variable, value.toString());
  }

  void addScript(String name, String body) throws IOException {
    Path file = path(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, "#!/bin/sh\n" + body + "\n");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
  }

  /** Sources a file of scripts/lib and runs the commands, under set -eu as the scripts do. */
  Outcome run(String shell, String library, String commands)
      throws IOException, InterruptedException {
    String file = Build.ROOT.resolve("scripts/lib").resolve(library).toString();
    String program = realCommand(shell).toString();
    return Outcome.of(
        root, environment, List.of(program, "-euc", ". \"$1\"; " + commands, shell, file));
  }

  private static Path realCommand(String name) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> Path.of(folder, name))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow(() -> new AssertionError(name + " is not on the PATH"));
  }
}
