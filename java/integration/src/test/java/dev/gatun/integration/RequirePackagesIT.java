package dev.gatun.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests scripts/lib/packages.sh, with an apt-get and a sudo that only pretend. */
class RequirePackagesIT {
  private static final String RECORD_CALL = "echo \"$*\" >>apt.log\n";
  private static final String PROVIDE_TOOLS =
      "case $* in *install*) cp bin/cmake bin/mvn; cp bin/cmake bin/shellcheck ;; esac";

  private FakeMachine machine;

  @BeforeEach
  void createMachine(@TempDir Path directory) throws IOException {
    machine = new FakeMachine(directory, "cp", "env", "sort");
    machine.addScript("bin/cmake", "");
    machine.addScript("bin/apt-get", RECORD_CALL + PROVIDE_TOOLS);
    machine.addScript("bin/id", "echo 0");
  }

  @Test
  void leavesAptAloneWhenNothingIsMissing() throws Exception {
    machine.run("bash", "packages.sh", "require_packages cmake").assertSilentSuccess();
    assertFalse(Files.exists(machine.path("apt.log")));
  }

  @Test
  void rootInstallsWhatIsMissing() throws Exception {
    assertInstalls();
  }

  @Test
  void userInstallsThroughPasswordlessSudo() throws Exception {
    machine.addScript("bin/id", "echo 1000");
    machine.addScript("bin/sudo", "[ \"$1\" = -n ] && shift && echo \"$*\" >>sudo.log && \"$@\"");
    assertInstalls();
    assertTrue(Files.readString(machine.path("sudo.log")).contains("apt-get --quiet install"));
  }

  @Test
  void userWhoNeedsAPasswordGetsTheCommand() throws Exception {
    machine.addScript("bin/id", "echo 1000");
    machine.addScript("bin/sudo", "exit 1");
    assertFailsWithTheCommand();
    assertFalse(Files.exists(machine.path("apt.log")));
  }

  @Test
  void systemWithoutAptGetsTheCommand() throws Exception {
    Files.delete(machine.path("bin/apt-get"));
    assertFailsWithTheCommand();
  }

  @Test
  void failsIfAptSucceedsWithoutProvidingTheTools() throws Exception {
    machine.addScript("bin/apt-get", RECORD_CALL);
    assertFailsWithTheCommand();
  }

  private Outcome requireThree() throws Exception {
    return machine.run("bash", "packages.sh", "require_packages shellcheck cmake maven maven");
  }

  private void assertInstalls() throws Exception {
    requireThree().assertSilentSuccess();
    assertEquals(
        List.of("--quiet update", "--quiet install --yes --no-install-recommends maven shellcheck"),
        Files.readAllLines(machine.path("apt.log")));
  }

  private void assertFailsWithTheCommand() throws Exception {
    Outcome outcome = requireThree();
    assertEquals(1, outcome.status(), outcome::toString);
    outcome.assertErrContains("sudo apt-get install --no-install-recommends maven shellcheck\n");
  }
}
