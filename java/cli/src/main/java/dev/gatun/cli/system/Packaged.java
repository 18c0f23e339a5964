package dev.gatun.cli.system;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The libraries of native/bench, which the jar holds. */
public final class Packaged {
  private Packaged() {}

  /** Loads an unpacked library. It may first put more files into the same folder. */
  @FunctionalInterface
  public interface Loader {
    SharedLibrary load(Path file) throws IOException, UnavailableException;
  }

  /** Whether the build made this library. */
  public static boolean holds(String name) {
    return Packaged.class.getResource(System.mapLibraryName(name)) != null;
  }

  /** Unpacks a library into a new private folder, has it loaded, and deletes the folder. */
  public static SharedLibrary load(String name, Loader loader) throws UnavailableException {
    String file = System.mapLibraryName(name);
    try {
      try {
        return loadBelow(Path.of(System.getProperty("java.io.tmpdir")), file, loader);
      } catch (IOException | UnavailableException fullOrNoexec) {
        return loadBelow(Installation.besideJar("."), file, loader);
      }
    } catch (IOException e) {
      throw new UnavailableException("cannot unpack " + file + ": " + e);
    }
  }

  private static SharedLibrary loadBelow(Path parent, String name, Loader loader)
      throws IOException, UnavailableException {
    Path folder = Files.createTempDirectory(parent, "gatun-bench");
    try (InputStream packed = Packaged.class.getResourceAsStream(name)) {
      if (packed == null) {
        throw new UnavailableException("the jar has no " + name + "; build it on this system");
      }
      Files.copy(packed, folder.resolve(name));
      return loader.load(folder.resolve(name));
    } finally {
      for (Path file : filesIn(folder)) {
        Files.delete(file);
      }
      Files.delete(folder);
    }
  }

  private static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }
}
