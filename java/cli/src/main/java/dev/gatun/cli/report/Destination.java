package dev.gatun.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gatun.cli.system.CommandException;
import dev.gatun.internal.FileErrors;
import dev.gatun.internal.FileReplacement;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.file.Path;

/** A file that a command will replace in one step, so that it is never seen half written. */
public record Destination(Path file) {
  /** Checks, before a long run, that the file can be written. It leaves nothing behind. */
  public static Destination parse(String name) {
    try {
      return new Destination(FileReplacement.check(Path.of(name)));
    } catch (IOException e) {
      throw new IllegalArgumentException("cannot write there: " + FileErrors.reason(e), e);
    }
  }

  /** Replaces the file. */
  public void write(String text) {
    try {
      FileReplacement.write(
          file, channel -> Channels.newOutputStream(channel).write(text.getBytes(UTF_8)));
    } catch (IOException e) {
      throw new CommandException("cannot write " + e.getMessage());
    }
  }
}
