package dev.gatun.tensor;

import static dev.gatun.tensor.FileLimits.quote;

import dev.gatun.tensor.SafetensorsHeader.Entry;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SequencedMap;

/** The tensors of a safetensors file: a length, a header of that length, and then the data. */
final class SafetensorsReader extends Archive<Entry> {
  private final InputFile input;
  private final SequencedMap<String, String> metadata;
  private final long dataStart;

  private SafetensorsReader(InputFile input, SafetensorsHeader header, long dataStart) {
    super("tensor", header.entries);
    this.input = input;
    this.metadata = header.metadata;
    this.dataStart = dataStart;
  }

  static SafetensorsReader open(InputFile input) throws IOException {
    FileKind.SAFETENSORS.refuseOthers(input.start());
    long length = InputFile.take(input.range(0, Long.BYTES), Long.BYTES, "the header").getLong();
    if (length >>> Integer.SIZE != 0) {
      FileKind.SAFETENSORS.require(input.start());
    }
    FileLimits.check(length, FileLimits.INDEX_BYTES, "bytes in the header");
    long dataStart = Long.BYTES + length;
    if (dataStart > input.size()) {
      throw InputFile.truncated("the header of " + length + " bytes");
    }
    SafetensorsHeader header = new SafetensorsHeader(input.range(Long.BYTES, length));
    checkRanges(new ArrayList<>(header.entries.values()), input.size() - dataStart);
    return new SafetensorsReader(input, header, dataStart);
  }

  SequencedMap<String, String> metadata() {
    return metadata;
  }

  @Override
  Tensor load(Arena arena, Entry entry) throws IOException {
    long[] shape = entry.shape().stream().mapToLong(Long::longValue).toArray();
    StoredArray array = StoredArray.of(type(entry.dtype()), ByteOrder.LITTLE_ENDIAN, shape, false);
    long length = entry.end() - entry.begin();
    if (length != array.byteSize()) {
      throw new IOException(
          array + " takes " + array.byteSize() + " bytes, but its data_offsets span " + length);
    }
    long start = dataStart + entry.begin();
    Tensor mapped = input.map(arena, array, start);
    return mapped != null ? mapped : array.read(arena, input.range(start, length));
  }

  private static StoredType type(String dtype) throws IOException {
    try {
      return StoredType.valueOf(dtype);
    } catch (IllegalArgumentException e) {
      throw new IOException(
          "its type " + quote(dtype) + " is not one of " + List.of(StoredType.values()), e);
    }
  }

  /** The format asks that every byte of the data belong to exactly one tensor. */
  private static void checkRanges(List<Entry> entries, long size) throws IOException {
    entries.sort(Comparator.comparingLong(Entry::begin).thenComparingLong(Entry::end));
    long covered = 0;
    String previous = "";
    for (Entry entry : entries) {
      String name = entry.name();
      if (entry.begin() < covered) {
        throw new IOException(
            "the tensors " + quote(previous) + " and " + quote(name) + " overlap");
      } else if (entry.begin() > covered) {
        throw new IOException(gap(covered, entry.begin()) + ", before " + quote(name));
      } else if (entry.end() > size) {
        throw new IOException(
            ("it is truncated: tensor " + quote(name) + " ends at byte " + entry.end())
                + (" of the data, but there are " + size));
      }
      covered = entry.end();
      previous = name;
    }
    if (covered < size) {
      throw new IOException("it is longer than its header says: " + gap(covered, size));
    }
  }

  private static String gap(long begin, long end) {
    return "no tensor has bytes " + begin + " to " + end + " of the data";
  }
}
