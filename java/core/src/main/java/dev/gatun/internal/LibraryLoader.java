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

  // Reading the whole library into one array takes three times as long as copying it in pieces.
  private static final int PIECE_BYTES = 64 * 1024;

  private LibraryLoader() {}

  /** Tries only {@code chosenFolder} if it is given. Returns the folder that served. */
  static String load(@Nullable String chosenFolder) {
    StringBuilder failures = new StringBuilder();
    for (String folder : chosenFolder != null ? Set.of(chosenFolder) : usualFolders()) {
      try (InputStream library = openInJar()) {
        loadThrough(Path.of(folder).toAbsolutePath(), library);
        return folder;
      } catch (IOException | InvalidPathException | UnsatisfiedLinkError e) {
        failures.append("\n  ").append(folder).append(": ").append(e);
      }
    }
    throw new IllegalStateException(
        "Gatun could not load its native library. Set gatun.tmpdir (or GATUN_TMPDIR) to a folder"
            + " that is writable, has 4 MB free and is not mounted noexec. Tried:"
            + failures);
  }

  private static InputStream openInJar() {
    String arch = System.getProperty("os.arch", "");
    String platform =
        System.getProperty("os.name", "").toLowerCase(Locale.ROOT)
            + "-"
            + (arch.equals("amd64") ? "x86_64" : arch);
    InputStream library =
        LibraryLoader.class.getResourceAsStream("native/" + platform + "/libgatun.so");
    if (library == null) {
      throw new IllegalStateException(
          "This Gatun jar has no native library for "
              + platform
              + ". Gatun runs on Linux: build the jar on such a machine with `mvn package`.");
    }
    return library;
  }

  /** Another folder would not mend a failure here. */
  private static int read(InputStream library, byte[] piece) {
    try {
      return library.readNBytes(piece, 0, piece.length);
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
  private static void loadThrough(Path folder, InputStream library) throws IOException {
    Path file = createPrivateFile(folder);
    try {
      // Unlike a channel, this stream works on a thread that has been interrupted.
      try (OutputStream out = new FileOutputStream(file.toFile())) {
        byte[] piece = new byte[PIECE_BYTES];
        for (int bytes = read(library, piece); bytes > 0; bytes = read(library, piece)) {
          out.write(piece, 0, bytes);
        }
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
