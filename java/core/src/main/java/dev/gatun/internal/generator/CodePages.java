package dev.gatun.internal.generator;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.gatun.internal.Failures;
import dev.gatun.internal.Platform;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Executable memory from the operating system, for one thread at a time. A kernel has new pages of
 * its own, which are writable until it is in them and executable afterwards, and never both.
 */
@SuppressWarnings("restricted")
final class CodePages {
  /** The system will not do it, or has no such function. */
  static final class RefusedException extends Exception {
    private static final long serialVersionUID = 1;

    RefusedException(String message) {
      super(message);
    }
  }

  private static final int PROT_READ_WRITE = 3;
  private static final int PROT_READ_EXEC = 5;
  private static final int MAP_PRIVATE_ANONYMOUS_ON_LINUX = 0x22;
  private static final int MAP_PRIVATE_ANONYMOUS_ON_BSD = 0x1002;

  private static final int MEM_COMMIT_RESERVE = 0x3000;
  private static final int MEM_RELEASE = 0x8000;
  private static final int PAGE_READWRITE = 0x04;
  private static final int PAGE_EXECUTE_READ = 0x20;
  private static final int WINDOWS_PAGE_BYTES = 4096;
  private static final long THIS_PROCESS = -1;

  // Linking takes milliseconds, so one stub serves: a callee ignores the arguments that it lacks.
  private static final MethodHandle CALL =
      Linker.nativeLinker()
          .downcallHandle(
              FunctionDescriptor.of(
                  JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG));

  private final Platform platform;
  private final Map<String, MemorySegment> functions = new HashMap<>();
  private @Nullable SymbolLookup system;
  private int pageBytes;

  CodePages(Platform platform) {
    this.platform = platform;
  }

  /** Takes the system's functions from this library. */
  CodePages(Platform platform, SymbolLookup system) {
    this(platform);
    this.system = system;
  }

  long roundUp(long bytes) throws RefusedException {
    if (pageBytes == 0) {
      pageBytes = platform.isWindows() ? WINDOWS_PAGE_BYTES : (int) call("getpagesize", 0, 0, 0, 0);
    }
    return Math.ceilDiv(bytes, pageBytes) * pageBytes;
  }

  /** Returns the start of whole pages that have the code {@code skip} bytes in. */
  long map(long bytes, byte[] code, long skip) throws RefusedException {
    long start = allocate(bytes);
    MemorySegment pages = MemorySegment.ofAddress(start).reinterpret(bytes);
    MemorySegment.copy(MemorySegment.ofArray(code), 0, pages, skip, code.length);
    if (!makeExecutable(start, bytes)) {
      unmap(start, bytes);
      throw refusal(platform.isWindows() ? "VirtualProtect" : "mprotect");
    }
    // Linux does this itself when a page first becomes executable.
    if (platform.isWindows()) {
      call("FlushInstructionCache", THIS_PROCESS, start, bytes, 0);
    } else if (platform.isMacOs()) {
      call("sys_icache_invalidate", start, bytes, 0, 0);
    }
    return start;
  }

  void unmap(long start, long bytes) throws RefusedException {
    if (platform.isWindows()) {
      call("VirtualFree", start, 0, MEM_RELEASE, 0);
    } else {
      call("munmap", start, bytes, 0, 0);
    }
  }

  private long allocate(long bytes) throws RefusedException {
    int flags = platform.isLinux() ? MAP_PRIVATE_ANONYMOUS_ON_LINUX : MAP_PRIVATE_ANONYMOUS_ON_BSD;
    String function = platform.isWindows() ? "VirtualAlloc" : "mmap";
    long start =
        platform.isWindows()
            ? call(function, 0, bytes, MEM_COMMIT_RESERVE, PAGE_READWRITE)
            : call(function, 0, bytes, PROT_READ_WRITE, flags);
    if (start == 0 || start == -1) {
      throw refusal(function);
    }
    return start;
  }

  private boolean makeExecutable(long start, long bytes) throws RefusedException {
    if (!platform.isWindows()) {
      return (int) call("mprotect", start, bytes, PROT_READ_EXEC, 0) == 0;
    }
    try (Arena arena = Arena.ofConfined()) {
      long old = arena.allocate(JAVA_LONG).address();
      return (int) call("VirtualProtect", start, bytes, PAGE_EXECUTE_READ, old) != 0;
    }
  }

  /** The fifth and sixth arguments are mmap's: no file, and no offset. */
  private long call(String name, long first, long second, long third, long fourth)
      throws RefusedException {
    MemorySegment function = find(name);
    try {
      return (long) CALL.invokeExact(function, first, second, third, fourth, -1L, 0L);
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    }
  }

  private MemorySegment find(String name) throws RefusedException {
    MemorySegment function = functions.get(name);
    if (function == null) {
      function = system().find(name).orElse(null);
      if (function == null) {
        throw new RefusedException("the system has no " + name);
      }
      functions.put(name, function);
    }
    return function;
  }

  private SymbolLookup system() throws RefusedException {
    if (system == null) {
      try {
        system =
            platform.isWindows()
                ? SymbolLookup.libraryLookup("kernel32", Arena.global())
                : Linker.nativeLinker().defaultLookup();
      } catch (IllegalArgumentException e) {
        throw new RefusedException("kernel32 cannot be loaded");
      }
    }
    return system;
  }

  private static RefusedException refusal(String function) {
    return new RefusedException(function + " failed, as it does under a policy against new code");
  }
}
