package dev.gatun.internal.generator;

import dev.gatun.internal.KernelSet;
import dev.gatun.internal.Library;
import dev.gatun.internal.Platform;
import dev.gatun.internal.Settings;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Where generated kernels come from. Null always means that the fixed kernels must serve. */
public final class Kernels {
  private record GemmRecipe(GemmShape shape, Kind kind) implements Recipe {
    @Override
    public int elementBytes() {
      return shape.elementBytes();
    }

    @Override
    public String name() {
      return kind.name().toLowerCase(Locale.ROOT).concat("_").concat(shape.name());
    }

    @Override
    public byte[] write(VectorMachine machine) {
      return GemmWriter.write(machine, shape, kind);
    }
  }

  record SparseRecipe(SparseShape shape) implements Recipe {
    @Override
    public int elementBytes() {
      return shape.elementBytes();
    }

    @Override
    public String name() {
      return shape.name();
    }

    @Override
    public byte[] write(VectorMachine machine) {
      return new SparseWriter(machine, shape).write();
    }
  }

  // Set up only once the library has loaded, and a kernel is wanted.
  private static final class Shared {
    static final CodeCache CACHE = create(Library.settings(), Platform.current());

    private static CodeCache create(Settings settings, Platform platform) {
      return new CodeCache(
          new Target(Library.kernelSet(), platform.isWindows()),
          new CodePages(platform),
          new Journal(settings.verbose(), settings.dump()));
    }
  }

  private Kernels() {}

  public static @Nullable Code gemm(GemmShape shape, Kind kind) {
    Code code = isOn() && GemmWriter.canWrite(shape) ? get(new GemmRecipe(shape, kind)) : null;
    if (code != null && kind == Kind.SINGLE) {
      Code.link();
    }
    return code;
  }

  /** The operator must be {@link SparseShape#isWithinLimits within the limits}. */
  public static @Nullable Code sparse(SparseShape shape) {
    Code code = get(new SparseRecipe(shape));
    if (code != null) {
      Code.link();
    }
    return code;
  }

  static @Nullable Code get(Recipe recipe) {
    return isOn() ? Shared.CACHE.get(recipe) : null;
  }

  private static boolean isOn() {
    return Library.settings().generate() && Library.kernelSet() != KernelSet.PORTABLE;
  }
}
