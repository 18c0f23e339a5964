package dev.gatun.cli.system;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/** A C function that is called outside any timing loop, where boxing does no harm. */
public final class Downcall {
  private final MethodHandle handle;

  @SuppressWarnings("restricted")
  public Downcall(MemorySegment address, FunctionDescriptor descriptor) {
    handle = Linker.nativeLinker().downcallHandle(address, descriptor);
  }

  /** Returns a handle that takes heap arrays with no copy, and holds up the garbage collector. */
  @SuppressWarnings("restricted")
  public static MethodHandle critical(MemorySegment address, FunctionDescriptor descriptor) {
    return Linker.nativeLinker().downcallHandle(address, descriptor, Linker.Option.critical(true));
  }

  /** Calls the function. The result of one that returns nothing is not to be used. */
  public Object call(Object... arguments) {
    try {
      return handle.invokeWithArguments(arguments);
    } catch (Throwable e) {
      throw rethrow(e);
    }
  }

  /** Calls a function that returns a C string, or null for which this gives the empty string. */
  @SuppressWarnings("restricted")
  public String callForText(Object... arguments) {
    MemorySegment text = (MemorySegment) call(arguments);
    return text.address() == 0 ? "" : text.reinterpret(Integer.MAX_VALUE).getString(0);
  }

  /** Passes on what a method handle threw. C code throws no checked exception. */
  public static AssertionError rethrow(Throwable thrown) {
    return switch (thrown) {
      case RuntimeException e -> throw e;
      case Error e -> throw e;
      default -> new AssertionError(thrown);
    };
  }
}
