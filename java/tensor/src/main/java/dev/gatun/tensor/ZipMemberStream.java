package dev.gatun.tensor;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The unpacked bytes of a zip member, with the checks of their number and their CRC. */
final class ZipMemberStream extends InputStream {
  private static final int BUFFER_BYTES = 1 << 16;

  private final ZipDirectory.Member member;
  private final @Nullable Inflater inflater;
  private final InputStream source;
  private final CRC32 crc = new CRC32();
  private long count;

  ZipMemberStream(InputFile input, ZipDirectory.Member member) throws IOException {
    this.member = member;
    InputStream packed = input.range(member.start(), member.packedSize());
    if (member.isEncrypted()) {
      throw new IOException("it is encrypted");
    } else if (member.method() == ZipEntry.DEFLATED) {
      inflater = new Inflater(true);
      source = new InflaterInputStream(packed, inflater, bufferSize(member.packedSize()));
    } else if (member.method() != ZipEntry.STORED) {
      throw new IOException(
          "it is compressed by zip method " + member.method() + ", but only deflate is read");
    } else if (member.size() != member.packedSize()) {
      throw wrongSize("" + member.packedSize());
    } else {
      inflater = null;
      source = packed;
    }
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int arrived;
    try {
      arrived = source.read(bytes, offset, length);
    } catch (ZipException | EOFException e) {
      throw new IOException("its compressed data are damaged: " + e.getMessage(), e);
    }
    if (arrived > 0) {
      crc.update(bytes, offset, arrived);
      count += arrived;
    }
    if (count > member.size() || (arrived < 0 && count < member.size())) {
      throw wrongSize(arrived < 0 ? "" + count : "more");
    }
    return arrived;
  }

  /** Passes what is left, and checks the whole. */
  void finish() throws IOException {
    byte[] buffer = new byte[bufferSize(member.size() - count)];
    int arrived;
    do {
      arrived = read(buffer, 0, buffer.length);
    } while (arrived >= 0);
    if (crc.getValue() != member.crc()) {
      throw new IOException(
          "it is damaged: its CRC is %08x, but should be %08x"
              .formatted(crc.getValue(), member.crc()));
    }
  }

  @Override
  public void close() {
    if (inflater != null) {
      inflater.end();
    }
  }

  private static int bufferSize(long bytes) {
    return Math.clamp(bytes, 1, BUFFER_BYTES);
  }

  private IOException wrongSize(String actual) {
    return new IOException(
        "the zip directory gives it " + member.size() + " bytes, but it has " + actual);
  }
}
