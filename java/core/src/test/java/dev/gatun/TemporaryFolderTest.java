package dev.gatun;

import static dev.gatun.testing.Refusals.assertSays;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.gatun.testing.Build;
import dev.gatun.testing.ChildJvm;
import dev.gatun.testing.Concurrently;
import dev.gatun.testing.FirstProduct;
import dev.gatun.testing.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Where the library is unpacked when the temporary folder is no good, and that nothing stays. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "needs LD_PRELOAD")
class TemporaryFolderTest {
  private static Path preload;

  private Path temporary;
  private Path runtime;
  private Path home;

  enum Fault {
    READ_ONLY("Read-only file system"),
    FULL("No space left on device"),
    NOEXEC("UnsatisfiedLinkError");

    final String cause;

    Fault(String cause) {
      this.cause = cause;
    }
  }

  @BeforeAll
  static void compileTheFaults() throws Exception {
    Path source = Path.of(TemporaryFolderTest.class.getResource("faulty_folder.c").toURI());
    preload = source.resolveSibling("faulty_folder.so");
    Tool.run("cc", "-shared", "-fPIC", "-o", preload, source, "-ldl");
  }

  @BeforeEach
  void makeFolders(@TempDir(factory = Build.Scratch.class) Path root) throws IOException {
    temporary = Files.createDirectory(root.toRealPath().resolve("tmp with spaces"));
    runtime = Files.createDirectory(temporary.resolveSibling("run"));
    home = Files.createDirectory(temporary.resolveSibling("home"));
  }

  @AfterEach
  void noFileIsLeft() throws IOException {
    try (Stream<Path> all = Files.walk(home.getParent())) {
      assertEquals(List.of(), all.filter(Files::isRegularFile).toList());
    }
  }

  @Test
  void theTemporaryFolderComesFirst() throws Exception {
    assertLoadsThrough(temporary, child(FirstProduct.class));
  }

  @Test
  void aChosenFolderWins() throws Exception {
    assertLoadsThrough(home, child(FirstProduct.class).variable("GATUN_TMPDIR", home));
  }

  @ParameterizedTest
  @EnumSource
  void aFaultyFolderIsPassedOver(Fault fault) throws Exception {
    assertLoadsThrough(runtime, with(fault, temporary, child(FirstProduct.class)));
  }

  @Test
  void missingFoldersArePassedOver() throws Exception {
    Files.delete(temporary);
    Files.delete(runtime);
    assertLoadsThrough(Files.createDirectory(home.resolve(".cache")), child(FirstProduct.class));
  }

  @ParameterizedTest
  @EnumSource
  void aFaultyChosenFolderIsReportedWithItsCause(Fault fault) throws Exception {
    ChildJvm child = child(LoadFailureTest.Program.class, "gatun.tmpdir", "" + home, fault.cause);
    with(fault, home, child).options("-Dgatun.tmpdir=" + home).run();
  }

  @Test
  void whenNoFolderServesTheMessageNamesEachAndTheSetting() throws Exception {
    String[] phrases = {"Set gatun.tmpdir", temporary + ": ", runtime + ": ", home + ": "};
    with(Fault.READ_ONLY, Path.of("/"), child(LoadFailureTest.Program.class, phrases)).run();
  }

  @Test
  void manyJvmsMayStartAtOnce() throws Exception {
    Concurrently.run(
        Thread.ofPlatform(), 6, () -> assertLoadsThrough(temporary, child(FirstProduct.class)));
  }

  @Test
  void nothingWaitsForAnOrderlyExitToBeDeleted() throws Exception {
    assertLoadsThrough(temporary, child(Halting.class));
  }

  static final class Halting {
    private Halting() {}

    public static void main(String[] arguments) {
      FirstProduct.check();
      Runtime.getRuntime().halt(0);
    }
  }

  private ChildJvm child(Class<?> main, String... arguments) {
    return ChildJvm.running(main, arguments)
        .options("-Djava.io.tmpdir=" + temporary, "-Duser.home=" + home, "-Dgatun.verbose=true")
        .variable("XDG_RUNTIME_DIR", runtime);
  }

  private static ChildJvm with(Fault fault, Path folder, ChildJvm child) {
    // LD_PRELOAD cannot hold a path with a space in it.
    return child
        .variable("LD_LIBRARY_PATH", preload.getParent())
        .variable("LD_PRELOAD", preload.getFileName())
        .variable("FOLDER_FAULT", fault)
        .variable("FAULTY_FOLDER", folder)
        .variable("LC_ALL", "C.UTF-8");
  }

  private static void assertLoadsThrough(Path folder, ChildJvm child) throws Exception {
    assertSays(child.run().err(), "loaded through " + folder + "\n");
  }
}
