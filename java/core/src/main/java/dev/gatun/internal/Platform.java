package dev.gatun.internal;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An operating system and a CPU, under the names of the jar's folders. The core's POM derives the
 * same names for the machine that it builds on.
 */
public record Platform(String system, String cpu) {
  private static final String MACOS = "macos";
  private static final String WINDOWS = "windows";
  private static final String X86_64 = "x86_64";

  public static Platform current() {
    return of(System.getProperties());
  }

  static Platform of(Properties properties) {
    String system = properties.getProperty("os.name", "").toLowerCase(Locale.ROOT);
    if (system.startsWith("mac")) {
      system = MACOS;
    } else if (system.startsWith(WINDOWS)) {
      system = WINDOWS;
    }
    String cpu = properties.getProperty("os.arch", "");
    return new Platform(system, cpu.equals("amd64") ? X86_64 : cpu);
  }

  public boolean isLinux() {
    return system.equals("linux");
  }

  public boolean isMacOs() {
    return system.equals(MACOS);
  }

  public boolean isWindows() {
    return system.equals(WINDOWS);
  }

  String librarySuffix() {
    if (isWindows()) {
      return ".dll";
    }
    return isMacOs() ? ".dylib" : ".so";
  }

  /** Returns the library's place in the jar, relative to this package. */
  String libraryResource() {
    return "native/" + this + (isWindows() ? "/gatun" : "/libgatun") + librarySuffix();
  }

  /** Returns the folders through which the library may be loaded, the best first. */
  Set<String> usualFolders(Properties properties, Map<String, String> environment) {
    String home = properties.getProperty("user.home");
    Set<String> folders = new LinkedHashSet<>();
    add(folders, properties.getProperty("java.io.tmpdir"), "");
    if (isWindows()) {
      add(folders, environment.get("LOCALAPPDATA"), "");
    } else if (isMacOs()) {
      add(folders, home, "/Library/Caches");
      folders.add("/var/tmp");
    } else {
      add(folders, environment.get("XDG_RUNTIME_DIR"), "");
      add(folders, home, "/.cache");
      folders.add("/var/tmp");
      folders.add("/dev/shm");
    }
    add(folders, home, "");
    add(folders, properties.getProperty("user.dir"), "");
    return folders;
  }

  /** Says what to do if the jar has no library for this platform. */
  String missingLibraryAdvice() {
    List<String> supported =
        List.of("linux-x86_64", "linux-aarch64", "macos-x86_64", "macos-aarch64", "windows-x86_64");
    if (supported.contains(toString())) {
      return ("This Gatun jar has no native library for " + this + ", though Gatun supports it.")
          + " A plain build holds only its own machine's library. Use a jar for all platforms,"
          + " which this builds from Gatun's source: mvn -Pall-platforms -pl java/core -am package";
    }
    return ("Gatun does not support " + this + ". It supports " + String.join(", ", supported))
        + (isWindows()
            ? ". Use a JDK for x86-64, which Windows on Arm emulates."
            : ". On another 64-bit Unix, build a jar with the slower portable kernels. That needs"
                + " Gatun's source, Maven, CMake and a C++20 compiler on this machine:"
                + " mvn -pl java/core -am -DskipTests package");
  }

  /** Says why the portable kernels are the best here, and what may help. */
  String portableKernelsAdvice() {
    String consequence = ", so the slower portable kernels are used.";
    if (!cpu.equals(X86_64)) {
      return "Gatun has no kernels of its own for " + cpu + consequence;
    }
    return ("this CPU offers no AVX2 with FMA" + consequence)
        + (isMacOs()
            ? " On Apple silicon, use a JDK for AArch64."
            : " In a virtual machine, pass the host's CPU through.");
  }

  @Override
  public String toString() {
    return system + "-" + cpu;
  }

  private static void add(Set<String> folders, @Nullable String base, String below) {
    if (base != null && !base.isBlank()) {
      folders.add(base + below);
    }
  }
}
