package dev.gatun.cli.contestant;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.gatun.cli.system.Host;
import dev.gatun.cli.system.Installation;
import dev.gatun.cli.system.Libc;
import dev.gatun.cli.system.SharedLibrary;
import dev.gatun.cli.system.UnavailableException;
import java.lang.foreign.FunctionDescriptor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The OpenBLAS that the build unpacks beside the jar. */
final class OpenBlas {
  private static final String CORE_VARIABLE = "OPENBLAS_CORETYPE";

  private OpenBlas() {}

  static Path file() {
    String classifier = Host.isAarch64() ? "linux-arm64" : "linux-x86_64";
    return Installation.besideJar("openblas")
        .resolve("org/bytedeco/openblas/" + classifier + "/libopenblas.so.0");
  }

  /**
   * Decides the kernels of every OpenBLAS that is loaded from now on. Some machines set variables
   * that hold it to old ones, and a ratio against a hobbled peer is false.
   *
   * @param core the kernels to hold it to, or null for its own choice
   */
  static void chooseKernels(@Nullable OpenBlasCore core) {
    chooseKernels(core, Libc::setenv, Libc::unsetenv);
  }

  /** Does so in any environment. */
  static void chooseKernels(
      @Nullable OpenBlasCore core, BiConsumer<String, String> set, Consumer<String> unset) {
    unset.accept("OPENBLAS_L2_SIZE");
    if (core == null) {
      unset.accept(CORE_VARIABLE);
    } else {
      set.accept(CORE_VARIABLE, core.toString());
    }
  }

  /** Loads the library, and checks that it took the threads and the kernels that were asked for. */
  static FortranBlas load(int threads, @Nullable OpenBlasCore core) throws UnavailableException {
    if (!Files.exists(file())) {
      throw new UnavailableException(
          (Host.isLinux() ? "no " + file() + "; " : "")
              + "the build fetches it on Linux x86-64 and AArch64, and --blas adds any other");
    }
    SharedLibrary library = FortranBlas.load(file(), threads);
    String kernels = text(library, "openblas_get_corename");
    if (core != null && !kernels.equalsIgnoreCase(core.toString())) {
      throw new UnavailableException("it chose its " + kernels + " kernels in place of " + core);
    }
    int used =
        (int) library.function("openblas_get_num_threads", FunctionDescriptor.of(JAVA_INT)).call();
    if (used != threads) {
      throw new UnavailableException("it would use " + used + " threads in place of " + threads);
    }
    String version = text(library, "openblas_get_config").replaceFirst("^(\\S+ \\S+).*", "$1");
    return new FortranBlas(library, version + ", " + kernels + " kernels");
  }

  private static String text(SharedLibrary library, String function) throws UnavailableException {
    return library.function(function, FunctionDescriptor.of(ADDRESS)).callForText();
  }
}
