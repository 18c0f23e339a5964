package dev.gatun.integration;

import java.nio.file.Path;
import java.util.Objects;

/** What Maven built, and with which JDK. */
final class Build {
  static final Path ROOT = Path.of(property("gatun.test.root")).normalize();
  static final Path JAR = Path.of(property("gatun.test.jar")).normalize();
  static final Path DROP_IN = ROOT.resolve("java/dropin/target/gatun-dropin.jar");
  static final String VERSION = property("gatun.test.version");
  static final Path TENSORS = ROOT.resolve("java/tensor/target/gatun-tensor-" + VERSION + ".jar");
  static final boolean IS_FOR_ALL_PLATFORMS = property("gatun.test.platforms").equals("all");

  private Build() {}

  static String jdkTool(String name) {
    return Path.of(property("java.home"), "bin", name).toString();
  }

  private static String property(String name) {
    return Objects.requireNonNull(System.getProperty(name), name + " is unset: run mvn verify");
  }
}
