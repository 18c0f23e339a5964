package dev.gatun.tensor;

import static dev.gatun.tensor.FileFixtures.assertBadFile;
import static dev.gatun.tensor.FileFixtures.assertSameTensors;
import static dev.gatun.tensor.FileFixtures.literal;
import static dev.gatun.tensor.FileFixtures.python;
import static dev.gatun.tensor.FileFixtures.safetensors;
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
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SequencedMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Debian has no safetensors library, so the other side is Python's json and NumPy. */
class SafetensorsTest {
  private static final Tensor ONE = Tensor.scalar(DType.F32, 1);

  private final Arena arena = Arena.ofAuto();
  private final Random random = new Random(3);
  @TempDir private Path folder;
  private Path file;

  @BeforeEach
  void nameTheFile() {
    file = folder.resolve("model.safetensors");
  }

  @Test
  void passesBothWays() throws IOException {
    Map<String, String> metadata = Map.of("nöte\n", "\"😀\\");
    for (int trial = 0; trial < 60; trial++) {
      SequencedMap<String, Tensor> tensors = FileFixtures.anyTensors(random);
      Safetensors.write(file, tensors, metadata);
      assertSameTensors(tensors, Safetensors.read(arena, file));
      String names =
          tensors.keySet().stream().map(FileFixtures::literal).collect(Collectors.joining(","));
      python(
          file,
          """
          expected = dict(zip([%s], map(globals().get, 'abcdefg')))
          raw = open(p, 'rb').read()
          start = 8 + struct.unpack_from('<Q', raw)[0]
          header, data = json.loads(raw[8:start]), b''
          assert list(header) == ['__metadata__', *expected] and header['__metadata__'] == {%s: %s}
          for k, x in reversed(expected.items()):
            begin, end = (start + n for n in header[k]['data_offsets'])
            assert raw[begin:end] == x.tobytes() and begin %% x.itemsize == 0
            assert header[k]['shape'] == list(x.shape)
            assert header[k]['dtype'] == f'F{8 * x.itemsize}'
            header[k]['data_offsets'] = [len(data), len(data) + x.nbytes]
            data += x.tobytes()
          assert start + len(data) == len(raw)
          text = json.dumps(header, indent=1).encode()
          with open(p, 'wb') as f: f.write(struct.pack('<Q', len(text)) + text + data)
          0
          """
              .formatted(names, literal("nöte\n"), literal("\"😀\\")),
          tensors.values().toArray(Tensor[]::new));
      assertSameTensors(tensors, Safetensors.read(arena, file));
      assertEquals(List.copyOf(tensors.keySet()), Safetensors.names(file));
      assertEquals(metadata, Safetensors.metadata(file));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "BOOL, 02, F32, 1",
    "I8, 80, F32, -128",
    "U8, ff, F32, 255",
    "I16, 0080, F32, -32768",
    "U16, feff, F32, 65534",
    "I32, 01000080, F64, -2147483647",
    "U32, feffffff, F64, 4294967294",
    "I64, feffffffffffffff, F64, -2",
    "U64, 0000000000000080, F64, 0x1p63",
    "F16, 0100, F32, 0x1p-24",
    "BF16, 49c0, F32, -3.140625",
    "BF16, 0100, F32, 0x1p-133",
    "BF16, 80ff, F32, -Infinity",
    "F8_E5M2, 7b, F32, 57344",
    "F8_E5M2, fc, F32, -Infinity",
    "F8_E4M3, fe, F32, -448",
    "F8_E4M3, 01, F32, 0x1p-9",
    "F8_E4M3, 80, F32, -0.0",
    "F8_E4M3, 7f, F32, NaN",
  })
  void converts(String dtype, String hex, DType type, double value) throws IOException {
    String header = "{" + entry("x", dtype, "", "0," + hex.length() / 2) + "}";
    Files.write(file, safetensors(header, HexFormat.of().parseHex(hex)));
    assertSame(Tensor.scalar(type, value), Safetensors.read(arena, file, "x"), dtype);
  }

  @Test
  void mapsLargeTensors() throws IOException {
    Tensor large = Samples.random(random, DType.F32, 512, 512);
    Safetensors.write(file, Map.of("large", large, "double", Tensor.scalar(DType.F64, 2)));
    Tensor mapped = Safetensors.read(arena, file, "large");
    assertTrue(mapped.segment().isMapped());
    assertSame(large, mapped, "large");
    assertEquals(Map.of(), Safetensors.metadata(file));
  }

  @Test
  void passesOverWhatItDoesNotNeed() throws IOException {
    String header =
        "{'__metadata__':null,'x':{'new':{'a':[1,{}],'b':2},'shape':[],'data_offsets':[1,2],"
            + ("'dtype':'U8'}," + entry("packed", "F4", "2", "0,1") + "}");
    // This length starts the file as a pickle would.
    Files.write(file, safetensors(header + " ".repeat(0x280 - header.length()), new byte[] {0, 1}));
    assertSame(ONE, Safetensors.read(arena, file, "x"), "x");
    assertBadFile(file, () -> Safetensors.read(arena, file), "tensor 'packed': its type 'F4'");
  }

  // After a tensor 'a', which has bytes 0 to 4.
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          b | 1                | 2,6             | 6  | 'a' and 'b' overlap
          b | 1                | 0,4             | 4  | overlap
          b | 1                | 5,9             | 9  | no tensor has bytes 4 to 5
          b | 1                | 4,8             | 9  | longer than its header says
          b | 1                | 4,8             | 7  | truncated: tensor 'b' ends at byte 8
          b | 1099511627776    | 4,4398046511108 | 8  | truncated
          b | 1099511627776    | 4,8             | 8  | but its data_offsets span 4
          b | 1                | 4,12            | 12 | takes 4 bytes, but its data_offsets span 8
          b | 1                | 8,4             | 8  | not a range
          b | 1                | 4               | 8  | not a range
          b | 1                | 4,8,8           | 8  | at most 2 offsets
          b | -1               | 4,8             | 8  | '$.b.shape[0]' is '-1'
          b | 1.0              | 4,8             | 8  | whole number
          b | "1"              | 4,8             | 8  | must be a number
          b | 1,               | 4,8             | 8  | not valid JSON
          b | 4294967296,65537 | 4,8             | 8  | more than 2^48 elements
          a | 1                | 4,8             | 8  | 'a' twice
          """)
  void refusesABadEntry(String name, String shape, String range, int bytes, String cause)
      throws IOException {
    String entries = entry("a", "F32", "", "0,4") + "," + entry(name, "F32", shape, range);
    assertRefused(safetensors("{" + entries + "}", new byte[bytes]), cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          []                                        | '$' must be an object
          {} {}                                     | not valid JSON
          {'x':{                                    | not valid JSON
          {'x':3}                                   | '$.x' must be an object
          {'x':{'dtype':'U8','shape':[]}}           | tensor 'x': it has no data_offsets
          {'x':{'dtype':'U8','dtype':'I8'}}         | 'dtype' twice
          {'__metadata__':{'epoch':3}}              | '$.__metadata__.epoch' must be a string
          {'__metadata__':{},'__metadata__':{}}     | twice
          {'__metadata__':{'é':''}}                 | not UTF-8
          """)
  void refusesABadHeader(String header, String cause) throws IOException {
    assertRefused(safetensors(header, new byte[0]), cause);
  }

  @Test
  void hasLimits() throws IOException {
    assertRefused(HexFormat.of().parseHex("01e1f505000000007b"), "100000001 bytes in the header");
    assertRefused(HexFormat.of().parseHex("00e1f505000000007b"), "truncated");
    String deep = "{'x':{'new':" + "[".repeat(100_000);
    assertRefused(safetensors(deep, new byte[0]), "limit of 16 levels");
    String axes = "{" + entry("x", "U8", "1,".repeat(64) + "1", "0,1") + "}";
    assertRefused(safetensors(axes, new byte[1]), "at most 64 axes");
    Map<String, String> many =
        IntStream.rangeClosed(0, 250_000).boxed().collect(Collectors.toMap(i -> "" + i, _ -> ""));
    assertIllegal(() -> Safetensors.write(file, Map.of(), many), "at most 250000");
    String crowd = "{'__metadata__':{'" + String.join("':'','", many.keySet()) + "':''}}";
    assertRefused(safetensors(crowd, new byte[0]), "limit of 250000");
  }

  @Test
  void refusesNamesThatWouldNotComeBack() {
    assertIllegal(() -> Safetensors.write(file, Map.of("__metadata__", ONE)), "reserved");
    assertIllegal(() -> Safetensors.write(file, Map.of(), Map.of("k", "\udc00")), "surrogate");
    assertFalse(Files.exists(file));
  }

  private static String entry(String name, String dtype, String shape, String range) {
    return "'%s':{'dtype':'%s','shape':[%s],'data_offsets':[%s]}"
        .formatted(name, dtype, shape, range);
  }

  private void assertRefused(byte[] bytes, String cause) throws IOException {
    Files.write(file, bytes);
    assertBadFile(file, () -> Safetensors.read(arena, file), cause);
  }
}
