package dev.gatun.cli.system;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A native library, loaded for good.
 *
 * <p>The JDK's own lookup hides why a load failed, and binds lazily, so that a library with a
 * missing symbol would end the process in the middle of a run.
 */
public final class SharedLibrary {
  private static final int RTLD_NOW = 2;
  private static final int RTLD_DEEPBIND = 8;
  private static final Downcall DLOPEN = Libc.function("dlopen", ADDRESS, ADDRESS, JAVA_INT);
  private static final Downcall DLSYM = Libc.function("dlsym", ADDRESS, ADDRESS, ADDRESS);
  private static final Downcall DLERROR = Libc.function("dlerror", ADDRESS);

  private final Path file;
  private final MemorySegment handle;

  private SharedLibrary(Path file, MemorySegment handle) {
    this.file = file;
    this.handle = handle;
  }

  /** Loads the library, or fails with the system's reason. */
  public static SharedLibrary load(Path file) throws UnavailableException {
    return load(file, RTLD_NOW);
  }

  /** Loads a library so that its own symbols, and its dependencies', come before the process's. */
  public static SharedLibrary loadSelfContained(Path file) throws UnavailableException {
    return load(file, RTLD_NOW | RTLD_DEEPBIND);
  }

  private static SharedLibrary load(Path file, int mode) throws UnavailableException {
    try (Arena arena = Arena.ofConfined()) {
      // The JVM may call dlsym while it prepares a first call, which would clear the error.
      DLERROR.callForText();
      MemorySegment name = arena.allocateFrom(file.toAbsolutePath().toString());
      MemorySegment handle = (MemorySegment) DLOPEN.call(name, mode);
      if (handle.address() == 0) {
        String reason = DLERROR.callForText();
        throw new UnavailableException(reason.isEmpty() ? "cannot load " + file : reason);
      }
      return new SharedLibrary(file.toAbsolutePath(), handle);
    }
  }

  public Path file() {
    return file;
  }

  /** Returns the address of a symbol, if the library has it. */
  public Optional<MemorySegment> find(String symbol) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment address = (MemorySegment) DLSYM.call(handle, arena.allocateFrom(symbol));
      return address.address() == 0 ? Optional.empty() : Optional.of(address);
    }
  }

  /** Returns the address of a symbol that the library must have. */
  public MemorySegment require(String symbol) throws UnavailableException {
    return find(symbol).orElseThrow(() -> new UnavailableException("the library has no " + symbol));
  }

  /** Returns a function that the library must have. */
  public Downcall function(String symbol, FunctionDescriptor descriptor)
      throws UnavailableException {
    return new Downcall(require(symbol), descriptor);
  }
}
