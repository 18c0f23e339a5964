package dev.gatun.internal;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Loads the native library out of the jar. Each load has a file of its own, deleted at once, so
 * class loaders and JVMs never meet, and nothing stale or half written is ever loaded.
 */
final class LibraryLoader {
  private static final int NAME_ATTEMPTS = 16;

  private LibraryLoader() {}

  /** Tries only {@code chosenFolder} if it is given. Returns the folder that served. */
  static String load(@Nullable String chosenFolder) {
    byte[] library = readFromJar();
    StringBuilder failures = new StringBuilder();
    for (String folder : chosenFolder != null ? Set.of(chosenFolder) : usualFolders()) {
      try {
        loadThrough(Path.of(folder).toAbsolutePath(), library);
        return folder;
      } catch (IOException | InvalidPathException | UnsatisfiedLinkError e) {
        failures.append("\n  ").append(folder).append(": ").append(e);
      }
    }
    throw new IllegalStateException(
        "Gatun could not load its native library. Set gatun.tmpdir (or GATUN_TMPDIR) to a folder"
            + " that is writable, has 2 MB free and is not mounted noexec. Tried:"
            + failures);
  }

  private static byte[] readFromJar() {
    String arch = System.getProperty("os.arch", "");
    String platform =
        System.getProperty("os.name", "").toLowerCase(Locale.ROOT)
            + "-"
            + (arch.equals("amd64") ? "x86_64" : arch);
    try (InputStream bytes =
        LibraryLoader.class.getResourceAsStream("native/" + platform + "/libgatun.so")) {
      if (bytes == null) {
        throw new IllegalStateException(
            "This Gatun jar has no native library for "
                + platform
                + ". Gatun runs on Linux: build the jar on such a machine with `mvn package`.");
      }
      return bytes.readAllBytes();
    } catch (IOException e) {
      throw new IllegalStateException("Gatun could not read its jar: " + e, e);
    }
  }

  private static Set<String> usualFolders() {
    String home = System.getProperty("user.home");
    @Nullable String[] candidates = {
      System.getProperty("java.io.tmpdir"),
      System.getenv("XDG_RUNTIME_DIR"),
      home == null ? null : home + "/.cache",
      "/var/tmp",
      "/dev/shm",
      home,
      System.getProperty("user.dir")
    };
    Set<String> folders = new LinkedHashSet<>();
    for (String folder : candidates) {
      if (folder != null && !folder.isBlank()) {
        folders.add(folder);
      }
    }
    return folders;
  }

  @SuppressWarnings("restricted")
  private static void loadThrough(Path folder, byte[] library) throws IOException {
    Path file = createPrivateFile(folder);
    try {
      // Unlike a channel, this stream works on a thread that has been interrupted.
      try (OutputStream out = new FileOutputStream(file.toFile())) {
        out.write(library);
      }
      System.load(file.toString());
    } finally {
      if (!file.toFile().delete()) {
        file.toFile().deleteOnExit();
      }
    }
  }

  // Files.createTempFile would seed a SecureRandom, which takes longer than the rest of the load.
  private static Path createPrivateFile(Path folder) throws IOException {
    for (int attempt = 1; ; attempt++) {
      Path file = folder.resolve("libgatun-" + Long.toHexString(System.nanoTime()) + ".so");
      try {
        return Files.createFile(
            file,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
      } catch (FileAlreadyExistsException e) {
        if (attempt == NAME_ATTEMPTS) {
          throw e;
        }
      }
    }
  }
}
