package dev.gatun.cli.system;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;

/** The loops in native/bench that every build has. */
public final class BenchLoops {
  private BenchLoops() {}

  /** Loads the form of a loop that has the vector width of one of Gatun's kernel sets. */
  public static Downcall load(String loop, String kernelSet, FunctionDescriptor descriptor) {
    return new Downcall(find(loop + "_" + kernelSet), descriptor);
  }

  /** Returns the address of a loop. */
  public static MemorySegment find(String loop) {
    try {
      return Packaged.load("gatun_bench", SharedLibrary::load).require("gatun_" + loop);
    } catch (UnavailableException e) {
      throw new CommandException(
          "cannot load the loop " + loop + "; java.io.tmpdir must allow writing and running files",
          e);
    }
  }
}
