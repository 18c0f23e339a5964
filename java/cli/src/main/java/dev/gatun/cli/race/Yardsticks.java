package dev.gatun.cli.race;

import dev.gatun.cli.system.CommandException;
import dev.gatun.cli.system.Downcall;
import dev.gatun.cli.system.Packaged;
import dev.gatun.cli.system.SharedLibrary;
import dev.gatun.cli.system.UnavailableException;
import java.lang.foreign.FunctionDescriptor;

/** The loops in native/bench that show what the machine can do. */
final class Yardsticks {
  private Yardsticks() {}

  /** Loads the form of a loop that has the vector width of one of Gatun's kernel sets. */
  static Downcall load(String loop, String kernelSet, FunctionDescriptor descriptor) {
    try {
      return Packaged.load("gatun_bench", SharedLibrary::load)
          .function("gatun_" + loop + "_" + kernelSet, descriptor);
    } catch (UnavailableException e) {
      throw new CommandException(
          "cannot load the " + loop + " loop; java.io.tmpdir must allow writing and running files",
          e);
    }
  }
}
