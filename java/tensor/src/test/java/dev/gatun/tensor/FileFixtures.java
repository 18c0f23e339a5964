package dev.gatun.tensor;

import static dev.gatun.testing.Refusals.assertSays;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.gatun.DType;
import java.nio.ByteBuffer;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.function.Executable;

/** What the tests of the three formats share. */
final class FileFixtures {
  private static final List<String> NAMES =
      List.of("w", "", "layer.0/weight", "../up", "a b", "größe 重み 😀", "q\"\\\n", "x.npy", "dir/");

  private FileFixtures() {}

  /** Runs Python with the file's name in p. */
  static Tensor python(Path file, String code, Tensor... operands) {
    String start = "import io, json, struct, zipfile\np = " + literal(file.toString()) + "\n";
    return NumPy.eval(start + code.strip(), operands);
  }

  static String literal(String text) {
    return "bytes.fromhex('" + HexFormat.of().formatHex(text.getBytes(UTF_8)) + "').decode()";
  }

  static void assertBadFile(Path file, Executable call, String... phrases) {
    FileSystemException error = assertThrows(FileSystemException.class, call);
    assertEquals(file.toString(), error.getFile());
    assertSays(error.getReason(), phrases);
  }

  /** Of either type, with any strides, and sometimes with no axis or no element. */
  static Tensor anyTensor(RandomGenerator random) {
    long[] shape = random.longs(random.nextInt(5), 0, 12).map(n -> (n + 2) / 3).toArray();
    return Samples.scattered(random, random.nextBoolean() ? DType.F32 : DType.F64, shape);
  }

  static SequencedMap<String, Tensor> anyTensors(RandomGenerator random) {
    SequencedMap<String, Tensor> tensors = new LinkedHashMap<>();
    for (int left = random.nextInt(6); left > 0; left--) {
      tensors.put(NAMES.get(random.nextInt(NAMES.size())), anyTensor(random));
    }
    return tensors;
  }

  static void assertSameTensors(Map<String, Tensor> expected, Map<String, Tensor> actual) {
    assertEquals(List.copyOf(expected.keySet()), List.copyOf(actual.keySet()));
    expected.forEach((name, tensor) -> Samples.assertSame(tensor, actual.get(name), name));
  }

  /** A file of format 2.0 with exactly this header. */
  static byte[] npy(String header, byte[] data) {
    ByteBuffer file = ByteBuffer.allocate(12 + header.length() + data.length).order(LITTLE_ENDIAN);
    file.put("\u0093NUMPY\2\0".getBytes(ISO_8859_1)).putInt(header.length());
    return file.put(header.getBytes(ISO_8859_1)).put(data).array();
  }

  static byte[] npy(String descr, String shape, int dataBytes) {
    String header = "{'descr': " + descr + ", 'fortran_order': False, 'shape': " + shape + "}";
    return npy(header, new byte[dataBytes]);
  }

  /** Single quotes stand for double ones, and each character for one byte. */
  static byte[] safetensors(String header, byte[] data) {
    ByteBuffer file = ByteBuffer.allocate(8 + header.length() + data.length).order(LITTLE_ENDIAN);
    file.putLong(header.length()).put(header.replace('\'', '"').getBytes(ISO_8859_1));
    return file.put(data).array();
  }
}
