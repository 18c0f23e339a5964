package dev.gatun.cli.system;

import java.net.URISyntaxException;
import java.nio.file.Path;

/** Where the build left things. */
public final class Installation {
  private Installation() {}

  /** Returns the jar or the folder that a class was loaded from. */
  public static Path locationOf(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new CommandException("cannot locate " + type.getName(), e);
    }
  }

  /** Returns the path of a file beside the command line's jar. */
  public static Path besideJar(String name) {
    return locationOf(Installation.class).resolveSibling(name);
  }
}
