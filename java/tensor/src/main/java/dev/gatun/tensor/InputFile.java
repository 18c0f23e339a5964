package dev.gatun.tensor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.gatun.internal.FileErrors;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A file that is open for reading. Parsers read it through streams and never through the mapping,
 * so that a file that shrinks meanwhile is an ordinary error. They throw only the cause, and {@link
 * #read} adds the file's name.
 */
final class InputFile {
  interface Parser<T> {
    T parse(InputFile input) throws IOException;
  }

  static final long SMALLEST_MAPPED_BYTES = 1 << 20;

  private static final int SIGNATURE_BYTES = 32;

  private final FileChannel channel;
  private final long size;
  // One for all the tensors, since a process may have only so many.
  private @Nullable MemorySegment mapping;

  private InputFile(FileChannel channel) throws IOException {
    this.channel = channel;
    size = channel.size();
  }

  static <T> T read(Path file, Parser<T> parser) throws IOException {
    Objects.requireNonNull(file, "file");
    try {
      // Opening a pipe would wait for its writer.
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      if (!attributes.isRegularFile()) {
        throw new IOException(
            attributes.isDirectory() ? "it is a folder" : "it is a pipe or a device, not a file");
      }
      try (FileChannel channel = FileChannel.open(file)) {
        return parser.parse(new InputFile(channel));
      }
    } catch (IOException e) {
      throw FileErrors.naming(file, e);
    }
  }

  /** Returns the next bytes, as little-endian. The count has been checked against a limit. */
  static ByteBuffer take(InputStream in, int count, String part) throws IOException {
    // It grows only as bytes arrive.
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw truncated(part);
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  static void fill(InputStream in, byte[] bytes, int count, String part) throws IOException {
    if (in.readNBytes(bytes, 0, count) < count) {
      throw truncated(part);
    }
  }

  static IOException truncated(String part) {
    return new IOException("it is truncated: it ends within " + part);
  }

  /** Says which of a file's tensors an error is about. */
  static IOException within(String kind, String name, IOException cause) {
    return new IOException(
        kind + " " + FileLimits.quote(name) + ": " + FileErrors.reason(cause), cause);
  }

  long size() {
    return size;
  }

  /** The first bytes, for {@link FileKind}. */
  String start() throws IOException {
    return new String(range(0, size).readNBytes(SIGNATURE_BYTES), ISO_8859_1);
  }

  /** An unbuffered stream, which need not be closed. */
  InputStream range(long start, long length) {
    return new Range(start, start + length);
  }

  /** Returns a view of the array at a position, or null if it is to be read instead. */
  @Nullable Tensor map(Arena arena, StoredArray array, long position) {
    if (!array.isNative() || array.byteSize() < SMALLEST_MAPPED_BYTES) {
      return null;
    }
    if (mapping == null) {
      try {
        mapping = channel.map(FileChannel.MapMode.READ_ONLY, 0, size, arena);
      } catch (UnsupportedOperationException | IOException _) {
        // Some file systems, such as that of a jar, map nothing.
        return null;
      }
    }
    return array.view(mapping.asSlice(position, array.byteSize()));
  }

  private final class Range extends InputStream {
    private final long end;
    private long position;

    Range(long position, long end) {
      this.position = position;
      this.end = end;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      if (position >= end) {
        return length == 0 ? 0 : -1;
      }
      int wanted = (int) Math.min(length, end - position);
      int count = channel.read(ByteBuffer.wrap(bytes, offset, wanted), position);
      position += Math.max(count, 0);
      return count;
    }
  }
}
