package dev.gatun.tensor;

import static dev.gatun.tensor.InputFile.take;
import static java.lang.Integer.toUnsignedLong;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Finds the members of a zip archive. The JDK's reader does not say where their bytes lie. */
final class ZipDirectory {
  static final int LOCAL_HEADER_BYTES = 30;
  static final int ENTRY_BYTES = 46;

  /** In a field of 32 bits, it says that the value is in the zip64 extra field. */
  static final long SEE_ZIP64 = 0xffff_ffffL;

  private static final int LOCAL_SIGNATURE = 0x04034b50;
  private static final int ENTRY_SIGNATURE = 0x02014b50;
  private static final int END_SIGNATURE = 0x06054b50;
  private static final int END64_SIGNATURE = 0x06064b50;
  private static final int LOCATOR_SIGNATURE = 0x07064b50;
  private static final int END_BYTES = 22;
  private static final int END64_BYTES = 56;
  private static final int LOCATOR_BYTES = 20;
  private static final int LONGEST_COMMENT = 0xffff;
  private static final int ZIP64_FIELD = 1;
  private static final int ENCRYPTED_FLAG = 1;
  private static final int UTF8_FLAG = 1 << 11;
  private static final String PART = "the zip directory";

  /** A member's header is at {@code header}, and its packed bytes at {@code start}. */
  record Member(
      String name,
      int method,
      boolean isEncrypted,
      long crc,
      long size,
      long header,
      long start,
      long packedSize) {}

  /** What the records at the end say of the directory, which must stop at {@code limit}. */
  private record End(long count, long length, long start, long limit) {}

  private ZipDirectory() {}

  /** The members lie within the file, and apart from each other. */
  static List<Member> read(InputFile input) throws IOException {
    End end = findEnd(input);
    FileLimits.check(end.count, FileLimits.MEMBERS, "members");
    FileLimits.check(end.length, FileLimits.INDEX_BYTES, "bytes in " + PART);
    if (end.start < 0 || end.start != end.limit - end.length) {
      throw damaged("its start and its length do not fit the file");
    }
    InputStream entries = new BufferedInputStream(input.range(end.start, end.length));
    List<Member> members = new ArrayList<>();
    while (members.size() < end.count) {
      members.add(readEntry(input, entries, end.start));
    }
    if (entries.read() >= 0) {
      throw damaged("it goes on after its " + end.count + " members");
    }
    long free = 0;
    for (Member next : members.stream().sorted(Comparator.comparingLong(Member::header)).toList()) {
      if (next.header < free) {
        throw InputFile.within("member", next.name, new IOException("it overlaps another"));
      }
      free = next.start + next.packedSize;
    }
    return members;
  }

  private static End findEnd(InputFile input) throws IOException {
    int length = (int) Math.min(input.size(), LOCATOR_BYTES + END_BYTES + LONGEST_COMMENT);
    long tailStart = input.size() - length;
    ByteBuffer tail = take(input.range(tailStart, length), length, PART);
    int at = length - END_BYTES;
    while (at >= 0
        && (tail.getInt(at) != END_SIGNATURE || at + END_BYTES + tail.getChar(at + 20) > length)) {
      at--;
    }
    if (at < 0) {
      throw new IOException("it is truncated: " + PART + " at its end is missing");
    }
    int locator = at - LOCATOR_BYTES;
    if (locator < 0 || tail.getInt(locator) != LOCATOR_SIGNATURE) {
      return new End(
          tail.getChar(at + 10),
          toUnsignedLong(tail.getInt(at + 12)),
          toUnsignedLong(tail.getInt(at + 16)),
          tailStart + at);
    }
    long position = tail.getLong(locator + 8);
    if (position >= 0 && position <= tailStart + locator - END64_BYTES) {
      ByteBuffer end = take(input.range(position, END64_BYTES), END64_BYTES, PART);
      if (end.getInt(0) == END64_SIGNATURE) {
        return new End(end.getLong(32), end.getLong(40), end.getLong(48), position);
      }
    }
    throw damaged("its zip64 record is missing");
  }

  private static Member readEntry(InputFile input, InputStream entries, long limit)
      throws IOException {
    ByteBuffer entry = take(entries, ENTRY_BYTES, PART);
    if (entry.getInt(0) != ENTRY_SIGNATURE) {
      throw damaged("an entry has no signature");
    }
    int flags = entry.getChar(8);
    ByteBuffer rawName = take(entries, entry.getChar(28), PART);
    ByteBuffer wide = zip64Field(take(entries, entry.getChar(30), PART));
    take(entries, entry.getChar(32), PART);
    Charset charset = (flags & UTF8_FLAG) != 0 ? UTF_8 : Charset.forName("IBM437");
    String name = charset.decode(rawName.duplicate()).toString();
    try {
      long size = widened(entry.getInt(24), wide);
      long packedSize = widened(entry.getInt(20), wide);
      long header = widened(entry.getInt(42), wide);
      long start = passLocalHeader(input, header, rawName, limit);
      if (packedSize > limit - start) {
        throw new IOException("its " + packedSize + " bytes reach past the end of the members");
      }
      boolean isEncrypted = (flags & ENCRYPTED_FLAG) != 0;
      long crc = toUnsignedLong(entry.getInt(16));
      return new Member(name, entry.getChar(10), isEncrypted, crc, size, header, start, packedSize);
    } catch (IOException e) {
      throw InputFile.within("member", name, e);
    }
  }

  /** The sizes here are not used: a writer that streams does not know them yet. */
  private static long passLocalHeader(InputFile input, long header, ByteBuffer name, long limit)
      throws IOException {
    int length = LOCAL_HEADER_BYTES + name.capacity();
    if (header <= limit - length) {
      ByteBuffer local = take(input.range(header, length), length, "its header");
      if (local.getInt(0) == LOCAL_SIGNATURE
          && local.getChar(26) == name.capacity()
          && local.slice(LOCAL_HEADER_BYTES, name.capacity()).equals(name)) {
        return header + length + local.getChar(28);
      }
    }
    throw new IOException("it is not where " + PART + " says");
  }

  /** Leaves the buffer on the zip64 values, or with nothing remaining. */
  private static ByteBuffer zip64Field(ByteBuffer extra) {
    while (extra.remaining() >= 4) {
      int kind = extra.getChar();
      int length = extra.getChar();
      int end = Math.min(extra.position() + length, extra.limit());
      if (kind == ZIP64_FIELD) {
        return extra.limit(end);
      }
      extra.position(end);
    }
    return extra.limit(0);
  }

  private static long widened(int narrow, ByteBuffer wide) throws IOException {
    if (toUnsignedLong(narrow) != SEE_ZIP64) {
      return toUnsignedLong(narrow);
    }
    long value = wide.remaining() >= Long.BYTES ? wide.getLong() : -1;
    if (value < 0) {
      throw damaged("a zip64 value is missing or too large");
    }
    return value;
  }

  private static IOException damaged(String how) {
    return new IOException(PART + " is damaged: " + how);
  }
}
