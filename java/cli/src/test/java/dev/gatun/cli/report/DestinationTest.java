package dev.gatun.cli.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.cli.system.CommandException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DestinationTest {
  @TempDir private Path folder;

  private List<String> names() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  @Test
  void checkingLeavesNothingBehind() throws IOException {
    Destination destination = Destination.parse(folder + "/new.csv");
    assertEquals(List.of(), names());
    destination.write("text");
    assertEquals(List.of("new.csv"), names());
  }

  @Test
  void replacesTheFileBehindALinkAndKeepsItsPermissions() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    Destination destination = Destination.parse(link.toString());
    assertEquals("old", Files.readString(file));
    destination.write("new");
    assertEquals("new", Files.readString(file));
    assertTrue(Files.isSymbolicLink(link));
    assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
  }

  @Test
  void refusesWhatCannotBeWritten() {
    for (String name : List.of("", "/absent/file", "/" + "x".repeat(300))) {
      assertThrows(IllegalArgumentException.class, () -> Destination.parse(folder + name), name);
    }
  }

  @Test
  void aFailedWriteLeavesNoDraft() throws IOException {
    Destination destination = Destination.parse(folder + "/out");
    Files.createDirectories(folder.resolve("out/in-the-way"));
    assertThrows(CommandException.class, () -> destination.write("text"));
    assertEquals(List.of("out"), names());
  }
}
