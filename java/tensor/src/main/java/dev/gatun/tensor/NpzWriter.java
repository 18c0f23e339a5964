package dev.gatun.tensor;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gatun.internal.FileReplacement;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SequencedMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes .npz files. The same tensors give the same bytes at any time. */
final class NpzWriter {
  // For the first instant of 1980, the JDK would add a field that depends on the time zone.
  private static final LocalDateTime TIME = LocalDateTime.of(1980, 1, 2, 0, 0);
  private static final int LONGEST_NAME_BYTES = 65_000;
  private static final int BUFFER_BYTES = 1 << 16;
  private static final short PADDING_FIELD = (short) 0xd935;
  private static final int SHORTEST_PADDING = 6;
  private static final int LOCAL_ZIP64_BYTES = 20;
  // An entry in the directory, with its suffix, its padding and its zip64 field.
  private static final int ENTRY_BYTES_AT_MOST = ZipDirectory.ENTRY_BYTES + 4 + 70 + 28;

  private NpzWriter() {}

  /** The method is one of {@link ZipEntry}'s. */
  static void write(Path file, Map<String, Tensor> tensors, int method) throws IOException {
    Objects.requireNonNull(file, "file");
    SequencedMap<String, Tensor> arrays = FileLimits.checked(tensors);
    long directoryBytes = 0;
    for (String name : arrays.keySet()) {
      int length = name.getBytes(UTF_8).length;
      // Python cuts a member's name off at a NUL.
      if (length > LONGEST_NAME_BYTES || name.contains("\0")) {
        throw new IllegalArgumentException(
            ("a name in an .npz file has no NUL and at most " + LONGEST_NAME_BYTES + " bytes: ")
                + FileLimits.quote(name));
      }
      directoryBytes += ENTRY_BYTES_AT_MOST + length;
    }
    if (directoryBytes > FileLimits.INDEX_BYTES) {
      throw new IllegalArgumentException(
          "the names are too long for a zip directory of " + FileLimits.INDEX_BYTES + " bytes");
    }
    FileReplacement.write(file, channel -> writeMembers(channel, arrays, method));
  }

  private static void writeMembers(FileChannel channel, Map<String, Tensor> arrays, int method)
      throws IOException {
    OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), BUFFER_BYTES);
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      for (Map.Entry<String, Tensor> array : arrays.entrySet()) {
        ZipEntry entry = new ZipEntry(array.getKey() + NpzReader.SUFFIX);
        entry.setTimeLocal(TIME);
        entry.setMethod(method);
        if (method == ZipEntry.STORED) {
          out.flush();
          prepareToStore(entry, array.getValue(), channel.position());
        }
        zip.putNextEntry(entry);
        Npy.encode(zip, array.getValue(), List.of());
        zip.closeEntry();
      }
    }
  }

  /** A stored member's header holds its size and CRC. Padding there aligns it for mapping. */
  private static void prepareToStore(ZipEntry entry, Tensor tensor, long position)
      throws IOException {
    CRC32 crc = new CRC32();
    Npy.encode(new CheckedOutputStream(OutputStream.nullOutputStream(), crc), tensor, List.of());
    entry.setCrc(crc.getValue());
    entry.setSize(Npy.length(tensor));
    long start =
        (position + ZipDirectory.LOCAL_HEADER_BYTES + entry.getName().getBytes(UTF_8).length)
            + (entry.getSize() >= ZipDirectory.SEE_ZIP64 ? LOCAL_ZIP64_BYTES : 0);
    int length = SHORTEST_PADDING + Math.floorMod(-start - SHORTEST_PADDING, NpyHeader.ALIGNMENT);
    ByteBuffer padding = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    padding.putShort(PADDING_FIELD).putShort((short) (length - 4));
    entry.setExtra(padding.putShort((short) NpyHeader.ALIGNMENT).array());
  }
}
