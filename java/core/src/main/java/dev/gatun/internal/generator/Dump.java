package dev.gatun.internal.generator;

import dev.gatun.internal.Log;
import dev.gatun.internal.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** What {@code gatun.dump} writes: each kernel's bytes, and its line in the map that perf reads. */
final class Dump {
  private final String folder;
  private final long process = ProcessHandle.current().pid();
  private boolean hasFailed;

  Dump(String folder) {
    this.folder = folder;
  }

  /** A failure is no reason to fail a product, so it only gets a warning and ends the dump. */
  void add(String name, long address, byte[] code) {
    if (hasFailed) {
      return;
    }
    // An interrupt would close a file's channel.
    boolean wasInterrupted = Thread.interrupted();
    try {
      writeCode(name, code);
      if (Platform.current().isLinux()) {
        addToMap(name, address, code.length);
      }
    } catch (IOException | InvalidPathException e) {
      hasFailed = true;
      Log.warn("gatun.dump (or GATUN_DUMP) is \"" + folder + "\", but writing failed: " + e);
    } finally {
      if (wasInterrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void writeCode(String name, byte[] code) throws IOException {
    Path directory = Path.of(folder);
    Files.createDirectories(directory);
    Path partial = Files.createTempFile(directory, name, ".partial");
    try {
      Files.write(partial, code);
      Files.move(partial, directory.resolve(name + ".bin"), StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  /** perf looks nowhere else. Anyone can put a link there, so none is followed. */
  private void addToMap(String name, long address, int bytes) throws IOException {
    Files.writeString(
        Path.of("/tmp", "perf-" + process + ".map"),
        Long.toHexString(address) + " " + Integer.toHexString(bytes) + " " + name + "\n",
        StandardOpenOption.CREATE,
        StandardOpenOption.APPEND,
        LinkOption.NOFOLLOW_LINKS);
  }
}
