package dev.gatun.tensor;

import static dev.gatun.tensor.FileFixtures.assertBadFile;
import static dev.gatun.tensor.FileFixtures.assertSameTensors;
import static dev.gatun.tensor.FileFixtures.python;
import static dev.gatun.tensor.Samples.assertSame;
import static dev.gatun.testing.Refusals.assertIllegal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.DType;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SequencedMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NpzTest {
  private static final String HELPERS =
      """
      def npy(x):
        out = io.BytesIO()
        np.save(out, x)
        return out.getvalue()
      def archive(*members, method=0):
        with zipfile.ZipFile(p, 'w', method) as z:
          for name, data in members: z.writestr(name, data)
      def patch(marker, offset, form, value):
        data = bytearray(open(p, 'rb').read())
        struct.pack_into(form, data, data.rindex(marker) + offset, value)
        with open(p, 'wb') as f: f.write(data)
      def zip64():
        limit, zipfile.ZIP64_LIMIT = zipfile.ZIP64_LIMIT, 10
        np.savez_compressed(p, v=np.arange(2.0), w=np.arange(3.0))
        zipfile.ZIP64_LIMIT = limit
      ENTRY, END, END64 = b'PK\\1\\2', b'PK\\5\\6', b'PK\\6\\6'
      w = ('w.npy', npy(np.arange(3.0)))
      """;
  private static final Tensor W = Tensor.of(new double[] {0, 1, 2});

  private final Arena arena = Arena.ofAuto();
  private final Random random = new Random(2);
  @TempDir private Path folder;
  private Path file;

  @BeforeEach
  void nameTheFile() {
    file = folder.resolve("arrays.npz");
  }

  @Test
  void passesBothWays() throws IOException {
    for (int trial = 0; trial < 60; trial++) {
      SequencedMap<String, Tensor> tensors = FileFixtures.anyTensors(random);
      boolean compressed = random.nextBoolean();
      if (compressed) {
        Npz.writeCompressed(file, tensors);
      } else {
        Npz.write(file, tensors);
      }
      assertSameTensors(tensors, Npz.read(arena, file));
      String names =
          tensors.keySet().stream().map(FileFixtures::literal).collect(Collectors.joining(","));
      python(
          file,
          """
          expected = dict(zip([%s], map(globals().get, 'abcdefg')))
          with np.load(p) as z:
            assert z.files == list(expected)
            assert all(m.compress_type == %d for m in z.zip.infolist())
            for k, x in expected.items(): assert z[k].dtype == x.dtype and np.array_equal(z[k], x)
          np.%s(p, **expected)
          0
          """
              .formatted(names, compressed ? 8 : 0, compressed ? "savez_compressed" : "savez"),
          tensors.values().toArray(Tensor[]::new));
      assertSameTensors(tensors, Npz.read(arena, file));
      assertEquals(List.copyOf(tensors.keySet()), Npz.names(file));
    }
  }

  @Test
  void mapsStoredMembersWhereverTheyLie() throws IOException {
    Tensor large = Samples.random(random, DType.F64, 512, 256);
    python(file, "np.savez(p, large=a)\n0", large);
    Tensor mapped = Npz.read(arena, file, "large");
    assertTrue(mapped.segment().isMapped());
    assertEquals(3, mapped.segment().address() % 4);
    assertSame(large, Tensors.copy(arena, mapped), "unaligned");

    Npz.write(file, Map.of("größe", mapped, "w", W, "again", mapped.transposed()));
    for (Tensor tensor : Npz.read(arena, file).values()) {
      assertEquals(tensor.size() > 3, tensor.segment().isMapped());
      assertEquals(0, tensor.segment().address() % 64);
    }
    make("np.savez(p, large=np.ones(2**17))\npatch(b'\\xf0', 0, 'B', 0)");
    assertBadFile(file, () -> Npz.read(arena, file), "member 'large'", "CRC");
  }

  @Test
  void inflatesAMemberThatPacksWell() throws IOException {
    make("np.savez_compressed(p, ones=np.ones(2**18, 'f4'))");
    Tensor read = Npz.read(arena, file, "ones");
    assertFalse(read.segment().isMapped());
    assertSame(Tensor.scalar(DType.F32, 1).broadcastTo(1 << 18), read, "ones");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          archive(('w', w[1]))
          archive(('w.npy', npy(1.0)), w)
          archive(('d/', ''), ('README', 'text'), w, ('__MACOSX/._w.npy', 'junk'), method=8)
          archive(w); patch(END, 20, '<H', 4); open(p, 'ab').write(b'note')
          archive(w); open(p, 'ab').write(bytes(100))
          """)
  void readsOddArchives(String code) throws IOException {
    make(code);
    assertSameTensors(Map.of("w", W), Npz.read(arena, file));
  }

  @Test
  void readsZip64RecordsAndOldNames() throws IOException {
    make("zip64()\nassert END64 in open(p, 'rb').read()");
    assertSame(W, Npz.read(arena, file).get("w"), "zip64");
    make("archive(('é.npy', w[1]))\npatch(ENTRY, 8, '<H', 0)\nassert np.load(p).files == ['├⌐']");
    assertEquals(List.of("├⌐"), Npz.names(file));
  }

  @Test
  void readsOneArrayBesideOnesThatItCannot() throws IOException {
    make("np.savez(p, labels=np.array([None]), w=np.arange(3.0))");
    assertBadFile(file, () -> Npz.read(arena, file), "member 'labels'", "pickled");
    assertSame(W, Npz.read(arena, file, "w"), "w");
    assertBadFile(file, () -> Npz.read(arena, file, "x"), "no member 'x'", "['labels', 'w']");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          archive(w); patch(ENTRY, -1, 'B', 1)              | member 'w': it is damaged: its CRC
          archive(w, method=8); patch(ENTRY, 16, '<I', 1)   | should be 00000001
          archive(w, method=8); patch(b'PK\\3', 35, 'B', 7) | compressed data are damaged
          archive(w, method=8); patch(ENTRY, 20, '<I', 9)   | compressed data are damaged
          archive(w, method=12)                             | zip method 12
          archive(w); patch(ENTRY, 8, '<H', 1)              | encrypted
          archive(w); patch(ENTRY, 24, '<I', 9)             | gives it 9 bytes, but it has 152
          archive(w); patch(ENTRY, 20, '<I', 153)           | reach past the end
          archive(w); patch(ENTRY, 46, 'B', 118)            | not where the zip directory says
          archive(w, w); patch(ENTRY, 42, '<I', 0)          | overlaps another
          archive(w, w); patch(END, 10, '<H', 1)            | goes on after its 1 members
          archive(w); patch(END, 16, '<I', 999)             | do not fit the file
          archive(w); patch(END, 10, '<I', 0)               | do not fit the file
          archive(w); patch(END, 0, 'B', 0)                 | truncated
          archive(w, ('w', w[1]))                           | both stand for the array 'w'
          archive(('w.npy', w[1][:-1]))                     | member 'w': it is truncated
          archive(('w.npy', 'plain text'))                  | does not start as an .npy
          archive(('model/data.pkl', 'x'))                  | no .npy member
          zip64(); patch(END64, 32, '<Q', 250001)           | members, but the limit is 250000
          zip64(); patch(END64, 40, '<Q', 2**63)            | limit is 100000000
          zip64(); patch(END64, 0, 'B', 0)                  | zip64 record is missing
          zip64(); patch(ENTRY, 55, '<Q', 2**63)            | zip64 value
          """)
  void refusesABadArchive(String code, String cause) {
    make(code);
    assertBadFile(file, () -> Npz.read(arena, file), cause);
  }

  @Test
  void allocatesNothingForAMereClaim() {
    make(
        """
        header = io.BytesIO()
        np.lib.format.write_array_header_1_0(
            header, {'descr': '<f8', 'fortran_order': False, 'shape': (2**28,)})
        archive(('w.npy', header.getvalue()), method=8)
        patch(ENTRY, 24, '<I', 128 + 2**31)
        """);
    Arena closed = Arena.ofConfined();
    closed.close();
    assertBadFile(file, () -> Npz.read(closed, file), "2147483776 bytes, but it has 128");
  }

  @Test
  void refusesNamesThatWouldNotComeBack() {
    assertIllegal(() -> Npz.write(file, Map.of("a\0b", W)), "'a\\x00b'");
    assertIllegal(() -> Npz.write(file, Map.of("é".repeat(32_501), W)), "65000 bytes");
    assertIllegal(() -> Npz.write(file, Map.of("\ud800", W)), "surrogate");
    assertFalse(Files.exists(file));
  }

  private void make(String code) {
    python(file, HELPERS + code + "\n0");
  }
}
