package dev.gatun.tensor;

import static dev.gatun.tensor.FileLimits.quote;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.gatun.tensor.ZipDirectory.Member;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.zip.ZipEntry;

/** The arrays of an .npz file. */
final class NpzReader extends Archive<Member> {
  static final String SUFFIX = ".npy";

  // A member that claims more than this times its packed size must first prove it.
  private static final int TRUSTED_RATIO = 4;

  private final InputFile input;

  NpzReader(InputFile input) throws IOException {
    super("member", findArrays(input));
    this.input = input;
  }

  @Override
  Tensor load(Arena arena, Member member) throws IOException {
    try (ZipMemberStream bytes = new ZipMemberStream(input, member)) {
      NpyHeader header = NpyHeader.read(bytes, member.size());
      Tensor tensor = null;
      if (member.method() == ZipEntry.STORED) {
        tensor = input.map(arena, header.array(), member.start() + header.length());
      } else if (member.size() / TRUSTED_RATIO > member.packedSize()) {
        try (ZipMemberStream trial = new ZipMemberStream(input, member)) {
          trial.finish();
        }
      }
      if (tensor == null) {
        tensor = header.array().read(arena, bytes);
      }
      bytes.finish();
      return tensor;
    }
  }

  private static SequencedMap<String, Member> findArrays(InputFile input) throws IOException {
    FileKind.NPZ.require(input.start());
    List<Member> members = ZipDirectory.read(input);
    SequencedMap<String, Member> arrays = new LinkedHashMap<>();
    for (Member member : members) {
      if (isArray(input, member)) {
        String name = member.name();
        String key =
            name.endsWith(SUFFIX) ? name.substring(0, name.length() - SUFFIX.length()) : name;
        // Appending to an archive repeats a name, and NumPy then takes the last.
        Member earlier = arrays.put(key, member);
        if (earlier != null && !earlier.name().equals(name)) {
          throw new IOException(
              ("the members " + quote(earlier.name()) + " and " + quote(name))
                  + (" both stand for the array " + quote(key)));
        }
      }
    }
    if (arrays.isEmpty() && !members.isEmpty()) {
      throw new IOException(
          "it is a zip archive with no .npy member: its first is "
              + quote(members.getFirst().name()));
    }
    return arrays;
  }

  private static boolean isArray(InputFile input, Member member) throws IOException {
    // The Finder adds a member of the same name there, with the file's attributes.
    if (member.name().startsWith("__MACOSX/") && member.name().contains("/._")) {
      return false;
    }
    if (member.name().endsWith(SUFFIX)) {
      return true;
    }
    try (ZipMemberStream bytes = new ZipMemberStream(input, member)) {
      byte[] start = bytes.readNBytes(NpyHeader.MAGIC.length());
      return FileKind.NPY.matches(new String(start, ISO_8859_1));
    } catch (IOException e) {
      throw InputFile.within("member", member.name(), e);
    }
  }
}
