package dev.gatun.tensor;

import static dev.gatun.tensor.FileFixtures.assertBadFile;
import static dev.gatun.tensor.FileFixtures.npy;
import static dev.gatun.tensor.FileFixtures.python;
import static dev.gatun.tensor.Samples.assertSame;
import static dev.gatun.testing.Refusals.assertIllegal;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.DType;
import dev.gatun.tensor.Npy.Option;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NpyTest {
  private final Arena arena = Arena.ofAuto();
  private final Random random = new Random(1);
  @TempDir private Path folder;
  private Path file;

  @BeforeEach
  void nameTheFile() {
    file = folder.resolve("array.npy");
  }

  @Test
  void writesTheBytesThatNumPyDoesAndReadsThemBack() throws IOException {
    Path theirs = folder.resolve("theirs.npy");
    for (int trial = 0; trial < 120; trial++) {
      Tensor tensor = FileFixtures.anyTensor(random);
      int version = random.nextInt(3);
      // NumPy calls an array that has both orders row-major.
      boolean fortran =
          random.nextBoolean()
              && !Tensor.allocate(arena, DType.F32, tensor.shape()).transposed().isContiguous();
      List<Option> options = new ArrayList<>();
      options.add(List.of(Option.VERSION_1, Option.VERSION_2, Option.VERSION_3).get(version));
      options.add(fortran ? Option.FORTRAN_ORDER : Option.C_ORDER);
      boolean big = random.nextBoolean() && options.add(Option.BIG_ENDIAN);
      Npy.write(file, tensor, options.toArray(Option[]::new));
      python(
          theirs,
          """
          a = a.astype(a.dtype.newbyteorder('%s'), order='%s')
          with open(p, 'wb') as f: np.lib.format.write_array(f, a, (%d, 0))
          0
          """
              .formatted(big ? ">" : "<", fortran ? "F" : "C", version + 1),
          tensor);
      String what = tensor.describe() + options;
      assertArrayEquals(Files.readAllBytes(theirs), Files.readAllBytes(file), what);
      Tensor read = Npy.read(arena, theirs);
      assertSame(tensor, read, what);
      assertTrue((fortran ? read.transposed() : read).isContiguous(), what);
    }
  }

  @Test
  void keepsAColumnMajorTensorsOrderUnlessToldOtherwise() throws IOException {
    Tensor tensor = Samples.random(random, DType.F64, 3, 4).transposed();
    Npy.write(file, tensor);
    assertSame(tensor, python(file, "a = np.load(p)\nassert np.isfortran(a)\na"), "default");
    assertIllegal(() -> Npy.write(file, tensor, Option.C_ORDER, Option.FORTRAN_ORDER), "exclude");
    assertIllegal(() -> Npy.write(file, tensor, Option.VERSION_1, Option.VERSION_3), "exclude");
  }

  @Test
  void writesStridedTensorsOfManyPieces() throws IOException {
    for (long[] shape : new long[][] {{130_001}, {2, 1, 60_001}, {7, 20_000}, {3, 300, 201}}) {
      Tensor tensor = Samples.random(random, DType.F32, shape).slice(-1, -1, Long.MIN_VALUE, -1);
      Npy.write(file, tensor);
      assertSame(tensor, Npy.read(arena, file), tensor.describe());
    }
  }

  // The bits are random, or for 16 bits all there are, so the extremes are among them.
  @ParameterizedTest
  @CsvSource({
    "b1, f4", "i1, f4", "u1, f4", "i2, f4", "u2, f4", "f2, f4", "f4, f4", "i4, f8", "u4, f8",
    "i8, f8", "u8, f8", "f8, f8"
  })
  void convertsAsNumPyDoes(String stored, String result) throws IOException {
    for (String order : List.of("<", ">")) {
      Tensor expected =
          python(
              file,
              """
              t = np.dtype('%s')
              bits = np.random.default_rng(1).bytes(20000 * t.itemsize)
              a = np.frombuffer(np.arange(65536, dtype='u2') if t.itemsize == 2 else bits, t)
              np.save(p, a)
              a.astype('%s')
              """
                  .formatted(order + stored, result));
      assertSame(expected, Npy.read(arena, file), order + stored);
    }
  }

  @Test
  void roundsWideIntegersOnceToTheNearest() throws IOException {
    python(file, "np.save(p, np.array([2**53 + 1, 2**63 + 1025, 2**64 - 1], 'u8'))\n0");
    assertSame(Tensor.of(new double[] {0x1p53, 0x1p63 + 2048, 0x1p64}), Npy.read(arena, file), "");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'descr': '<i2', 'fortran_order': False, 'shape': (1L, 2L), }      \n",
        "{u'descr': u'<i2', u'fortran_order': False, u'shape': (1, 2)}\n",
        "{\"shape\":(1,2,),\"fortran_order\":True,\"descr\":\"<i2\"}",
        " { 'descr' : '=h' ,\r\n\t'fortran_order' : False , 'shape' : [ 1 , 2 ] }\0\0",
        "{'descr': 'int16', 'fortran_order': False, 'shape': (1, 2)}",
      })
  void readsTheHeadersOfOtherWriters(String header) throws IOException {
    Files.write(file, npy(header, HexFormat.of().parseHex("0700feff")));
    assertSame(Tensor.of(new float[] {7, -2}, 1, 2), Npy.read(arena, file), header);
  }

  @Test
  void readsEachSpellingOfATypeAsNumPyDoes() throws IOException {
    String codes =
        "? b B h H i I q Q e f d bool int8 uint8 int16 uint16 int32 uint32 int64 uint64 float16"
            + " float32 float64 <b1 <u1 >d =f4 f8";
    for (String code : codes.split(" ")) {
      Tensor expected =
          python(
              file,
              """
              with open(p, 'wb') as f:
                np.lib.format.write_array_header_1_0(
                    f, {'descr': '%1$s', 'fortran_order': False, 'shape': (2,)})
                f.write(np.array([-3, 0]).astype('%1$s').tobytes())
              np.load(p)
              """
                  .formatted(code));
      Samples.assertClose(expected, Npy.read(arena, file), 0, code);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          np.array([{}, 1], object)                      | pickled
          np.zeros(2, [('x', 'f4', (2,)), ('y', 'i8')])  | structured
          np.zeros(2, [('重\\'', [('y', 'i8')])])         | structured
          np.zeros(2, complex)                           | '<c16' is complex
          np.array(['ab'])                               | is text
          np.array(['2020'], 'M8[D]')                    | is a date
          np.zeros(2, np.longdouble)                     | long double
          np.zeros(2, 'V2')                              | bfloat16
          """)
  void namesWhatItCannotHold(String array, String cause) {
    python(file, "np.save(p, " + array + ")\n0");
    assertBadFile(file, () -> Npy.read(arena, file), cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          '<f8'  | (2, 3)                  | 47 | truncated: shape (2, 3) of F64 takes 48
          '<f8'  | (2, 3)                  | 49 | longer than its header says
          '<f8'  | ()                      | 0  | truncated
          '<f8'  | (1099511627776,)        | 8  | takes 8796093022208 bytes
          '<f8'  | (4294967296,4294967296) | 0  | more than 2^48 elements
          '<f8'  | (99999999999999999999,) | 0  | fits 64 bits
          '<f8'  | (-1,)                   | 8  | negative extent
          '<f8'  | (1.0,)                  | 8  | character 53: expected ',' or ')'
          '<f8'  | (010,)                  | 80 | malformed
          '<f8'  | (,)                     | 8  | expected a value
          '<f8'  | (True,)                 | 8  | not a tuple of integers
          '<f8'  | 1                       | 8  | not a tuple of integers
          '<f8'  | (), 'shape': ()         | 8  | 'shape' twice
          '<f8'  | (), 'more': 1           | 8  | must have the keys
          '<f8'  | ()} {                   | 8  | expected the end
          '<f3'  | ()                      | 3  | '<f3' is unknown
          '<l'   | ()                      | 8  | '<l' is unknown
          8      | ()                      | 8  | descr is not a string
          """)
  void refusesABadHeader(String descr, String shape, int dataBytes, String cause)
      throws IOException {
    assertRefused(npy(descr, shape, dataBytes), cause);
  }

  @Test
  void hasLimits() throws IOException {
    Files.write(file, npy("'<f4'", "(" + "1,".repeat(64) + ")", 4));
    assertEquals(64, Npy.read(arena, file).rank());
    assertRefused(npy("'<f4'", "(" + "1,".repeat(65) + ")", 4), "at most 64 axes");
    assertRefused(npy("[".repeat(15) + "]".repeat(15), "()", 4), "structured");
    assertRefused(npy("[".repeat(16) + "]".repeat(16), "()", 4), "limit of 16 levels");
    assertRefused(npy("{'a':".repeat(100_000), new byte[0]), "limit of 16 levels");
    assertRefused(HexFormat.of().parseHex("934e554d50590200ffffffff"), "limit is 1048576");
    assertRefused(HexFormat.of().parseHex("934e554d505904000000"), "version is 4.0");
  }

  @Test
  void mapsFromOneMebibyteUpWhatNeedsNoConversion() throws IOException {
    for (String array : List.of("(131071,), '<f8'", "(131072,), '>f8'", "(131072,), '<i8'")) {
      python(file, "np.save(p, np.ones(" + array + "))\n0");
      Tensor read = Npy.read(arena, file);
      assertFalse(read.segment().isMapped(), array);
      assertTrue(read.segment().isReadOnly(), array);
      assertEquals(1, read.get(-1), array);
    }
    Tensor expected = python(file, "a = np.arange(131072.0).reshape(64, -1).T\nnp.save(p, a)\na");
    Tensor mapped;
    try (Arena confined = Arena.ofConfined()) {
      mapped = Npy.read(confined, file);
      assertTrue(mapped.segment().isMapped());
      assertSame(expected, mapped, "mapped");
      assertIllegal(() -> mapped.set(new long[] {0, 0}, 1), "read-only");
    }
    assertFalse(mapped.segment().scope().isAlive());
  }

  @Test
  void mapsMoreElementsThanAnArrayHolds() throws IOException {
    python(file, "np.lib.format.open_memmap(p, 'w+', 'f4', (3, 2**30))[-1, -1] = 7\n0");
    try (Arena confined = Arena.ofConfined()) {
      assertEquals(7, Npy.read(confined, file).get(2, (1 << 30) - 1));
    }
  }

  private void assertRefused(byte[] bytes, String cause) throws IOException {
    Files.write(file, bytes);
    assertBadFile(file, () -> Npy.read(arena, file), cause);
  }
}
