package dev.gatun.testing;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Files;

/** Temporary files to map. They have no name from the start, so even a crash leaves none behind. */
public final class MappedFile {
  private MappedFile() {}

  public static FileChannel open() throws IOException {
    return FileChannel.open(Files.createTempFile("gatun", ".map"), READ, WRITE, DELETE_ON_CLOSE);
  }

  /** Maps a sparse file. Closing the arena unmaps it, so a late access is sure to crash. */
  public static MemorySegment map(Arena arena, long bytes) {
    try (FileChannel file = open()) {
      return file.map(FileChannel.MapMode.READ_WRITE, 0, bytes, arena);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
