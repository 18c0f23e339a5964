package dev.gatun.tensor;

import static dev.gatun.tensor.FileFixtures.assertBadFile;
import static dev.gatun.tensor.Samples.assertSame;
import static dev.gatun.testing.Refusals.assertNullRefused;
import static dev.gatun.testing.Refusals.assertRefused;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.DType;
import dev.gatun.testing.OwnJvm;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What holds for every format. */
class TensorFilesTest {
  private static final Tensor SMALL = Tensor.of(new double[] {1, 2, 3, 4, 5, 6}, 2, 3);
  private static final Tensor LARGE = SMALL.broadcastTo(22_000, 2, 3);

  enum Format {
    NPY,
    NPZ,
    COMPRESSED_NPZ,
    SAFETENSORS;

    /** An archive gets the tensor twice. */
    void write(Path file, Tensor tensor) throws IOException {
      Map<String, Tensor> two = new TreeMap<>(Map.of("first", tensor, "second", tensor));
      switch (this) {
        case NPY -> Npy.write(file, tensor);
        case NPZ -> Npz.write(file, two);
        case COMPRESSED_NPZ -> Npz.writeCompressed(file, two);
        case SAFETENSORS -> Safetensors.write(file, two, Map.of("key", "value"));
      }
    }

    Collection<Tensor> readAll(Arena arena, Path file) throws IOException {
      return switch (this) {
        case NPY -> List.of(Npy.read(arena, file));
        case NPZ, COMPRESSED_NPZ -> Npz.read(arena, file).values();
        case SAFETENSORS -> Safetensors.read(arena, file).values();
      };
    }

    Tensor read(Path file) throws IOException {
      return readAll(Arena.ofAuto(), file).iterator().next();
    }
  }

  /** Fails the test if a parser asks for far more than the file can hold. */
  private record Thrifty(Arena arena) implements Arena {
    @Override
    public MemorySegment allocate(long bytes, long alignment) {
      assertTrue(bytes < 1000, bytes + " bytes");
      return arena.allocate(bytes, alignment);
    }

    @Override
    public MemorySegment.Scope scope() {
      return arena.scope();
    }

    @Override
    public void close() {
      arena.close();
    }
  }

  @TempDir private Path folder;
  private Path file;

  @BeforeEach
  void nameTheFile() {
    file = folder.resolve("file");
  }

  @ParameterizedTest
  @EnumSource
  void refusesEveryTruncation(Format format) throws IOException {
    format.write(file, SMALL);
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      for (long size = channel.size() - 1; size >= 0; size--) {
        channel.truncate(size);
        assertBadFile(file, () -> format.read(file), size == 0 ? "empty" : "truncated");
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void readsOrRefusesEveryMutation(Format format) throws IOException {
    format.write(file, SMALL);
    byte[] original = Files.readAllBytes(file);
    Random random = new Random(4);
    int refused = 0;
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      for (int trial = 0; trial < 3000; trial++) {
        byte[] mutant = mutate(original, random);
        channel.truncate(mutant.length).write(ByteBuffer.wrap(mutant), 0);
        String what = HexFormat.of().formatHex(mutant);
        try (Arena arena = new Thrifty(Arena.ofConfined())) {
          Collection<Tensor> tensors = format.readAll(arena, file);
          if (format == Format.NPZ || format == Format.COMPRESSED_NPZ) {
            assertEquals(2, tensors.size(), what);
            tensors.forEach(tensor -> assertSame(SMALL, tensor, what));
          }
        } catch (FileSystemException e) {
          assertEquals(file.toString(), e.getFile(), what);
          assertFalse(e.getReason().matches("(?s).*(Exception|null|\\p{Cntrl}).*"), e.getReason());
          refused++;
        }
      }
    }
    assertTrue(refused > 1000 && refused < 3000, refused + " refused");
  }

  private static byte[] mutate(byte[] original, Random random) {
    StringBuilder bytes = new StringBuilder(new String(original, ISO_8859_1));
    String syntax = "{}[]()'\",:-\\ 0199Le.";
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(bytes.length() - 8);
      switch (random.nextInt(8)) {
        case 0 -> bytes.deleteCharAt(at);
        case 1 -> bytes.insert(at, bytes.substring(at, at + 1 + random.nextInt(8)));
        case 2 -> bytes.replace(at, at + 4, (random.nextBoolean() ? "\0" : "ÿ").repeat(4));
        case 3, 4 -> bytes.setCharAt(at, (char) (bytes.charAt(at) ^ (1 << random.nextInt(8))));
        default -> bytes.setCharAt(at, syntax.charAt(random.nextInt(syntax.length())));
      }
    }
    return bytes.toString().getBytes(ISO_8859_1);
  }

  @ParameterizedTest
  @EnumSource
  void saysWhatAFileIsInstead(Format format) throws IOException {
    assertRefused(NoSuchFileException.class, () -> format.read(file), file + ": there is no such");
    assertBadFile(folder, () -> format.read(folder), "it is a folder");
    Map<String, String> starts =
        Map.of(
            "version https://git-lfs.github.com/spec/v1\n", "but a Git LFS pointer",
            "<!DOCTYPE html>", "but a web page",
            "\u0080\4\u0095 and so on", "but a Python pickle",
            "\u001f\u008b\b and so on", "but a gzip file",
            "1.0,2.0\r\n3.0,4.0\r\n", "but text",
            "\1\2\3\4\5\6\7\b\t", "it starts with '\\x01\\x02");
    for (Map.Entry<String, String> start : starts.entrySet()) {
      Files.writeString(file, start.getKey(), ISO_8859_1);
      assertBadFile(file, () -> format.read(file), start.getValue());
    }
    for (Format other : List.of(Format.NPY, Format.NPZ, Format.SAFETENSORS)) {
      if (!format.name().endsWith(other.name())) {
        other.write(file, SMALL);
        String name = List.of("an .npy", "an .npz", "", "a safetensors").get(other.ordinal());
        assertBadFile(file, () -> format.read(file), "but " + name);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = "COMPRESSED_NPZ", mode = EnumSource.Mode.EXCLUDE)
  void savingOverAMappedFileLeavesItsTensorsAlone(Format format) throws IOException {
    format.write(file, LARGE);
    Tensor mapped = format.read(file);
    assertTrue(mapped.segment().isMapped());
    format.write(file, mapped.select(0, -1).transposed());
    assertSame(SMALL.transposed(), format.read(file), "new");
    assertSame(LARGE, mapped, "old");
  }

  @ParameterizedTest
  @EnumSource
  void aFailedWriteLeavesTheOldFileAndNothingElse(Format format) throws IOException {
    format.write(file, SMALL);
    byte[] old = Files.readAllBytes(file);
    Thread.currentThread().interrupt();
    try {
      assertBadFile(file, () -> format.write(file, LARGE), "Closed");
    } finally {
      assertTrue(Thread.interrupted());
    }
    Tensor dead;
    try (Arena arena = Arena.ofConfined()) {
      dead = Tensor.allocate(arena, DType.F32, 3);
    }
    assertRefused(IllegalStateException.class, () -> format.write(file, dead), "closed");
    assertArrayEquals(old, Files.readAllBytes(file));
    assertEquals(Set.of("file"), Set.of(folder.toFile().list()));
  }

  @ParameterizedTest
  @EnumSource
  void followsLinksAndKeepsPermissions(Format format) throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), file.getFileName());
    assertBadFile(link, () -> format.write(link, SMALL), "link to nothing");
    Files.createFile(file);
    Path fresh = folder.resolve("fresh");
    format.write(fresh, SMALL);
    assertEquals(Files.getPosixFilePermissions(file), Files.getPosixFilePermissions(fresh));
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw----"));
    format.write(link, SMALL);
    assertTrue(Files.isSymbolicLink(link));
    assertSame(SMALL, format.read(file), "behind the link");
    assertEquals("rw-rw----", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
    assertBadFile(folder, () -> format.write(folder, SMALL), "it is a folder");
    Path lost = folder.resolve("absent/file");
    assertBadFile(lost, () -> format.write(lost, SMALL), "there is no folder");
    assertNullRefused("file", () -> format.write(null, SMALL));
    assertEquals(Set.of("file", "fresh", "link"), Set.of(folder.toFile().list()));
  }

  @Test
  void readsFromAJarWhatItCannotMap() throws IOException {
    Npy.write(file, LARGE);
    try (FileSystem jar =
        FileSystems.newFileSystem(folder.resolve("a.jar"), Map.of("create", "true"))) {
      assertSame(LARGE, Format.NPY.read(Files.copy(file, jar.getPath("a.npy"))), "from a jar");
    }
  }

  @Test
  @OwnJvm("-Xmx16m")
  void encodesAViewThatIsLargerThanTheHeap() throws IOException {
    long[] written = {0};
    OutputStream counter =
        new OutputStream() {
          @Override
          public void write(int b) {
            written[0]++;
          }

          @Override
          public void write(byte[] bytes, int offset, int length) {
            written[0] += length;
          }
        };
    double[] row = new double[1000];
    Arrays.fill(row, 1);
    Npy.encode(counter, Tensor.of(row).broadcastTo(2, 3000, 1000), List.of());
    assertEquals(128 + 48_000_000, written[0]);
  }
}
