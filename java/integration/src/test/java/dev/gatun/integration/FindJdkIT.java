package dev.gatun.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests scripts/lib/jdk.sh. */
class FindJdkIT {
  // printenv is another process, so it sees JAVA_HOME only if that was exported.
  private static final String COMMANDS = "find_jdk; printenv JAVA_HOME";

  private FakeMachine machine;

  @BeforeEach
  void createMachine(@TempDir Path directory) throws IOException {
    machine = new FakeMachine(directory, "printenv", "readlink");
    machine.set("GATUN_JDK_DIR", machine.path("jvm"));
  }

  @Test
  void prefersJavaHome() throws Exception {
    Path chosen = addJdk("my jdk", "25.0.3");
    machine.set("JAVA_HOME", chosen);
    putOnPath(addJdk("jvm/26", "26"));
    assertFinds(chosen);
  }

  @Test
  void followsTheLinkOnThePathWhenJavaHomeIsTooOld() throws Exception {
    machine.set("JAVA_HOME", addJdk("jvm/17", "17.0.15"));
    addJdk("jvm/25", "25");
    Path chosen = addJdk("elsewhere", "25");
    putOnPath(chosen);
    assertFinds(chosen);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "jvm/temurin-25",
        "jvm/temurin-25.jdk/Contents/Home",
        "home/.sdkman/candidates/java/25-tem",
        "home/.jdks/openjdk 25",
        "home/Library/Java/JavaVirtualMachines/25.jdk/Contents/Home"
      })
  void findsAJdkBesideAnOlderDefault(String place) throws Exception {
    putOnPath(addJdk("jvm/java-17", "17.0.15"));
    assertFinds(addJdk(place, "25.0.3"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"25", "25.0.3", "26-ea", "100.0.1"})
  void acceptsVersion(String version) throws Exception {
    assertFinds(addJdk("jvm/jdk", version));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.8.0_452", "9", "24.0.2", "", "unknown"})
  void refusesVersion(String version) throws Exception {
    addJdk("jvm/jdk", version);
    assertFindsNone();
  }

  @ParameterizedTest
  @ValueSource(strings = {"bin/java", "bin/javac", "release"})
  void refusesAJavaHomeThatLacks(String file) throws Exception {
    Path home = addJdk("incomplete", "25");
    Files.delete(home.resolve(file));
    machine.set("JAVA_HOME", home);
    assertFindsNone().assertErrContains("JAVA_HOME is " + home);
  }

  private Path addJdk(String place, String version) throws IOException {
    machine.addScript(place + "/bin/java", "echo 'a JVM was started' >&2");
    machine.addScript(place + "/bin/javac", "echo 'a JVM was started' >&2");
    Files.writeString(
        machine.path(place + "/release"),
        "JAVA_VERSION_DATE=\"2026-04-21\"\nJAVA_VERSION=\"" + version + "\"");
    return machine.path(place);
  }

  private void putOnPath(Path jdk) throws IOException {
    Files.createSymbolicLink(machine.path("bin/java"), jdk.resolve("bin/java"));
  }

  private void assertFinds(Path jdk) throws Exception {
    for (String shell : new String[] {"sh", "bash"}) {
      assertEquals(new Outcome(0, jdk + "\n", ""), machine.run(shell, "jdk.sh", COMMANDS), shell);
    }
  }

  private Outcome assertFindsNone() throws Exception {
    Outcome outcome = machine.run("sh", "jdk.sh", COMMANDS);
    assertEquals(1, outcome.status(), outcome::toString);
    assertEquals("", outcome.out());
    assertEquals(
        "Gatun needs JDK 25 or newer, and found none.", outcome.err().lines().findFirst().get());
    outcome.assertErrContains("adoptium.net");
    return outcome;
  }
}
