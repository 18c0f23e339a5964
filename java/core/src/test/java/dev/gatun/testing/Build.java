package dev.gatun.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AnnotatedElementContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDirFactory;

/** What Maven built, and from where. */
public final class Build {
  /** Makes temporary folders beside the classes, for the system's may be mounted noexec. */
  public static final class Scratch implements TempDirFactory {
    @Override
    public Path createTempDirectory(AnnotatedElementContext element, ExtensionContext test)
        throws IOException {
      return Files.createTempDirectory(classes().getParent(), "scratch");
    }
  }

  private Build() {}

  public static Path classes() {
    return folder("gatun.test.classes");
  }

  public static Path root() {
    return folder("gatun.test.root");
  }

  /** Returns every class and resource, relative to {@link #classes}. */
  public static List<String> files() throws IOException {
    try (Stream<Path> all = Files.walk(classes())) {
      return all.filter(Files::isRegularFile).map(f -> classes().relativize(f).toString()).toList();
    }
  }

  /** Makes a jar of Gatun with an edited native library, or with none if the edit gives null. */
  public static Path jar(Path folder, UnaryOperator<byte[]> editLibrary) throws IOException {
    Path jar = folder.resolve("gatun.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      for (String name : files()) {
        byte[] original = Files.readAllBytes(classes().resolve(name));
        byte[] bytes = name.endsWith(".so") ? editLibrary.apply(original) : original;
        if (bytes != null) {
          out.putNextEntry(new JarEntry(name));
          out.write(bytes);
        }
      }
    }
    return jar;
  }

  private static Path folder(String property) {
    return Path.of(Objects.requireNonNull(System.getProperty(property), property)).normalize();
  }
}
