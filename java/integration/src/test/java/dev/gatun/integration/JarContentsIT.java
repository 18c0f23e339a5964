package dev.gatun.integration;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleDescriptor.Exports;
import java.lang.module.ModuleDescriptor.Requires;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;

/** What the packaged jar holds and declares. */
class JarContentsIT {
  @Test
  void holdsTheNativeLibraryForThisMachine() throws IOException {
    String arch = System.getProperty("os.arch").replace("amd64", "x86_64");
    byte[] library = read("dev/gatun/internal/native/linux-" + arch + "/libgatun.so");
    assertArrayEquals(new byte[] {0x7f, 'E', 'L', 'F'}, Arrays.copyOf(library, 4));
  }

  @Test
  void holdsTheLicense() throws IOException {
    assertArrayEquals(Files.readAllBytes(Build.ROOT.resolve("LICENSE")), read("META-INF/LICENSE"));
  }

  @Test
  void statesItsVersion() throws IOException {
    try (JarFile jar = new JarFile(Build.JAR.toFile())) {
      assertEquals(
          Build.VERSION, jar.getManifest().getMainAttributes().getValue("Implementation-Version"));
    }
  }

  @Test
  void needsOnlyJavaBaseAtRunTime() {
    List<String> needed =
        module().requires().stream()
            .filter(requires -> !requires.modifiers().contains(Requires.Modifier.STATIC))
            .map(Requires::name)
            .toList();
    assertEquals(List.of("java.base"), needed);
  }

  @Test
  void exportsOnlyTheApiToUsers() {
    List<String> exported =
        module().exports().stream()
            .filter(exports -> !exports.isQualified())
            .map(Exports::source)
            .toList();
    assertEquals(List.of("dev.gatun"), exported);
  }

  private static ModuleDescriptor module() {
    return ModuleFinder.of(Build.JAR).find("dev.gatun").orElseThrow().descriptor();
  }

  private static byte[] read(String name) throws IOException {
    try (JarFile jar = new JarFile(Build.JAR.toFile())) {
      JarEntry entry = jar.getJarEntry(name);
      assertNotNull(entry, name + " is not in the jar");
      return jar.getInputStream(entry).readAllBytes();
    }
  }
}
