package dev.gatun.cli.report;

import dev.gatun.cli.system.CommandException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** A file that a report will replace in one step, so that it is never seen half written. */
public record Destination(Path file) {
  /** Checks, before a long run, that the file can be written. It leaves nothing behind. */
  public static Destination parse(String name) {
    Path file = Path.of(name).toAbsolutePath();
    try {
      if (!Files.exists(file)) {
        Path folder = file.resolveSibling(".");
        if (!Files.isDirectory(folder)) {
          throw new IllegalArgumentException("there is no folder " + folder.normalize());
        }
        file = folder.toRealPath().resolve(file.getFileName());
        if (Files.isSymbolicLink(file)) {
          throw new IllegalArgumentException("it is a link to nothing");
        }
        // Only the file system knows which names it takes.
        Files.delete(Files.createFile(file));
      } else if (Files.isRegularFile(file) && Files.isWritable(file)) {
        // A link is followed, not replaced.
        file = file.toRealPath();
        Files.delete(Files.createFile(draftBeside(file)));
      } else {
        throw new IllegalArgumentException("it is not an ordinary file that may be written");
      }
    } catch (IOException e) {
      throw new IllegalArgumentException("cannot write there: " + e, e);
    }
    return new Destination(file);
  }

  /** Replaces the file. */
  public void write(String text) {
    Path draft = draftBeside(file);
    try {
      try {
        Files.writeString(draft, text, StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
        if (Files.exists(file)) {
          Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(file));
        }
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw new CommandException("cannot write " + file, e);
    }
  }

  private static Path draftBeside(Path file) {
    return file.resolveSibling(".gatun-" + UUID.randomUUID() + ".tmp");
  }
}
