package dev.gatun.internal;

import dev.gatun.internal.bindings.GatunH;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * The native library, loaded and opened once. If that fails there is no slow path to fall back on:
 * every use throws an IllegalStateException with the cause and the fix.
 */
public final class Library {
  private record Opened(Settings settings, MemorySegment context, KernelSet kernelSet) {}

  /** The size of a {@code gatun_context}, repeated for the reason that {@link Plan} gives. */
  static final int CONTEXT_BYTES = 256;

  private static final @Nullable Opened OPENED;
  private static final @Nullable RuntimeException FAILURE;

  // An exception that left this block would become a NoClassDefFoundError with no advice in it.
  static {
    Opened opened = null;
    RuntimeException failure = null;
    try {
      opened = open();
    } catch (IllegalStateException e) {
      failure = e;
    } catch (IllegalCallerException e) {
      Module module = Library.class.getModule();
      failure =
          new IllegalStateException(
              "Gatun may not call native code. Start the JVM with --enable-native-access="
                  + (module.isNamed() ? module.getName() : "ALL-UNNAMED"),
              e);
    }
    OPENED = opened;
    FAILURE = failure;
  }

  private Library() {}

  /** Returns the {@code gatun_context}. */
  public static MemorySegment context() {
    return opened().context();
  }

  public static Settings settings() {
    return opened().settings();
  }

  public static KernelSet kernelSet() {
    return opened().kernelSet();
  }

  private static Opened opened() {
    if (OPENED == null) {
      throw new IllegalStateException(FAILURE == null ? null : FAILURE.getMessage(), FAILURE);
    }
    return OPENED;
  }

  private static Opened open() {
    Settings settings =
        Settings.read(
            System.getProperties(), System.getenv(), Runtime.getRuntime().availableProcessors());
    Platform platform = Platform.current();
    String folder = new LibraryLoader(platform).load(settings.tmpdir());
    MemorySegment context = Arena.global().allocate(CONTEXT_BYTES, Long.BYTES);
    KernelSet asked = settings.isa();
    int code =
        GatunH.gatun_open(context, asked == null ? GatunH.GATUN_ISA_BEST() : asked.nativeCode());
    if (code == 0 && asked != null) {
      throw new IllegalStateException(
          ("gatun.isa (or GATUN_ISA) is " + asked.label())
              + ", which this CPU or its operating system cannot run. It can run: "
              + String.join(", ", Machine.describedBy(context).supportedKernelSets()));
    }
    KernelSet chosen = KernelSet.ofNativeCode(code);
    if (chosen == KernelSet.PORTABLE && asked == null) {
      Log.warn(platform.portableKernelsAdvice() + " Set GATUN_ISA=portable to accept them.");
    }
    if (settings.verbose()) {
      Machine machine = Machine.describedBy(context);
      Log.tell(
          (Version.current() + " on " + machine.cpu() + ": " + chosen.label() + " kernels (")
              + (machine.tiles() + "), " + settings.threads() + " threads, loaded through ")
              + folder);
    }
    return new Opened(settings, context, chosen);
  }
}
