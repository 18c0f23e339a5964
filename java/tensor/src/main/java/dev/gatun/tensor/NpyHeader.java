package dev.gatun.tensor;

import static dev.gatun.tensor.FileLimits.quote;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What precedes the elements of an .npy file, and how many bytes it takes. */
record NpyHeader(StoredArray array, int length) {
  static final String MAGIC = "\u0093NUMPY";

  /** The elements of a file that NumPy writes start at a multiple of this. */
  static final int ALIGNMENT = 64;

  // NumPy leaves room for this many digits in the extent that appending would change.
  private static final int GROWTH_DIGITS = 21;
  private static final List<String> KEYS = List.of("descr", "fortran_order", "shape");

  /** Reads up to the elements, and checks that they fill the rest of {@code size} bytes. */
  static NpyHeader read(InputStream in, long size) throws IOException {
    ByteBuffer start = InputFile.take(in, MAGIC.length() + 2, "the header");
    if (!ISO_8859_1.decode(start).toString().startsWith(MAGIC)) {
      throw new IOException("it does not start as an .npy file does");
    }
    int major = Byte.toUnsignedInt(start.get(MAGIC.length()));
    int minor = Byte.toUnsignedInt(start.get(MAGIC.length() + 1));
    if (major < 1 || major > 3 || minor != 0) {
      throw new IOException(
          "its format version is " + major + "." + minor + ", but 1.0, 2.0 and 3.0 are known");
    }
    ByteBuffer field = InputFile.take(in, major == 1 ? 2 : 4, "the header");
    long textLength = major == 1 ? field.getChar() : Integer.toUnsignedLong(field.getInt());
    FileLimits.check(textLength, FileLimits.NPY_HEADER_BYTES, "bytes in the header");
    byte[] text = InputFile.take(in, (int) textLength, "the header").array();
    StoredArray array = parse(new String(text, major == 3 ? UTF_8 : ISO_8859_1));
    int length = textStart(major) + text.length;
    long rest = size - length;
    if (rest != array.byteSize()) {
      throw new IOException(
          (rest < array.byteSize() ? "it is truncated: " : "it is longer than its header says: ")
              + (array + " takes " + array.byteSize() + " bytes, but " + rest)
              + " follow the header");
    }
    return new NpyHeader(array, length);
  }

  /** The bytes that NumPy writes for an array of F32 or F64. */
  static byte[] encode(StoredArray array, int version) {
    long[] shape = array.layout().shape;
    String text =
        ("{'descr': '" + (array.order().equals(BIG_ENDIAN) ? ">f" : "<f") + array.type().size)
            + ("', 'fortran_order': " + (array.columnMajor() ? "True" : "False"))
            + (", 'shape': " + Shapes.describe(shape) + ", }");
    if (shape.length > 0) {
      long growing = shape[array.columnMajor() ? shape.length - 1 : 0];
      text += " ".repeat(GROWTH_DIGITS - Long.toString(growing).length());
    }
    text += " ".repeat(ALIGNMENT - (textStart(version) + text.length() + 1) % ALIGNMENT) + "\n";
    ByteBuffer bytes = ByteBuffer.allocate(textStart(version) + text.length()).order(LITTLE_ENDIAN);
    bytes.put(MAGIC.getBytes(ISO_8859_1)).putShort((short) version).putInt(text.length());
    return bytes.put(textStart(version), text.getBytes(ISO_8859_1)).array();
  }

  private static int textStart(int version) {
    return MAGIC.length() + (version == 1 ? 4 : 6);
  }

  private static StoredArray parse(String text) throws IOException {
    if (!(PythonLiteral.parse(text) instanceof Map<?, ?> fields)) {
      throw new IOException("the header is not a dictionary: " + quote(text.strip()));
    }
    if (!fields.keySet().equals(Set.copyOf(KEYS))) {
      throw new IOException(
          "the header must have the keys " + KEYS + ", but has " + quote("" + fields.keySet()));
    }
    if (fields.get("descr") instanceof List<?>) {
      throw new IOException("it is a structured array: save each field as an array of its own");
    }
    if (!(fields.get("descr") instanceof String descr)) {
      throw new IOException("the header's descr is not a string");
    }
    if (!(fields.get("fortran_order") instanceof Boolean columnMajor)) {
      throw new IOException("the header's fortran_order is neither True nor False");
    }
    ByteOrder order = descr.startsWith(">") ? BIG_ENDIAN : LITTLE_ENDIAN;
    return StoredArray.of(type(descr), order, shape(fields.get("shape")), columnMajor);
  }

  private static long[] shape(@Nullable Object value) throws IOException {
    if (value instanceof List<?> extents && extents.stream().allMatch(Long.class::isInstance)) {
      return extents.stream().mapToLong(Long.class::cast).toArray();
    }
    throw new IOException("the header's shape is not a tuple of integers");
  }

  /** The codes l and L are left out, since their size depends on the machine that wrote them. */
  private static StoredType type(String descr) throws IOException {
    String code = descr.replaceFirst("^[<>=|]", "");
    return switch (code) {
      case "b1", "?", "bool" -> StoredType.BOOL;
      case "i1", "b", "int8" -> StoredType.I8;
      case "u1", "B", "uint8" -> StoredType.U8;
      case "i2", "h", "int16" -> StoredType.I16;
      case "u2", "H", "uint16" -> StoredType.U16;
      case "i4", "i", "int32" -> StoredType.I32;
      case "u4", "I", "uint32" -> StoredType.U32;
      case "i8", "q", "int64" -> StoredType.I64;
      case "u8", "Q", "uint64" -> StoredType.U64;
      case "f2", "e", "float16" -> StoredType.F16;
      case "bfloat16" -> StoredType.BF16;
      case "f4", "f", "float32" -> StoredType.F32;
      case "f8", "d", "float64" -> StoredType.F64;
      default -> throw new IOException("its type " + quote(descr) + " " + whyNot(code));
    };
  }

  private static String whyNot(String code) {
    if (code.matches("O\\d*|object")) {
      return "means pickled Python objects, which are never read";
    } else if (code.matches("c\\d+")) {
      return "is complex: save the real and imaginary parts apart";
    } else if (code.matches("[SU]\\d+")) {
      return "is text, not numbers";
    } else if (code.matches("[Mm]8.*")) {
      return "is a date or a duration: save it as int64";
    } else if (code.matches("f1[26]")) {
      return "is a long double, whose bits depend on the machine: save it as float64";
    } else if (code.matches("V\\d+")) {
      return "is raw bytes. If they are bfloat16, save them as float32 or in a safetensors file";
    }
    return "is unknown";
  }
}
