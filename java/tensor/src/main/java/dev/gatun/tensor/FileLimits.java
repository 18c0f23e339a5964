package dev.gatun.tensor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SequencedMap;

/** What a file may hold. Nothing is written that could not be read again. */
final class FileLimits {
  static final int NPY_HEADER_BYTES = 1 << 20;

  /** For a zip directory or a safetensors header. It is the safetensors library's own limit. */
  static final int INDEX_BYTES = 100_000_000;

  static final int MEMBERS = 250_000;
  static final int NESTING = 16;

  private static final int QUOTED_CHARACTERS = 100;

  private FileLimits() {}

  /** The count is unsigned. */
  static void check(long count, int limit, String what) throws IOException {
    if (Long.compareUnsigned(count, limit) > 0) {
      throw new IOException(
          "it has " + Long.toUnsignedString(count) + " " + what + ", but the limit is " + limit);
    }
  }

  static void checkNesting(int depth) throws IOException {
    if (depth > NESTING) {
      throw new IOException("the header is nested deeper than the limit of " + NESTING + " levels");
    }
  }

  static <V> void putOnce(Map<String, V> entries, String key, V value) throws IOException {
    if (entries.put(key, value) != null) {
      throw new IOException("the header has the key " + quote(key) + " twice");
    }
    if (entries.size() > MEMBERS) {
      throw new IOException("the header has more entries than the limit of " + MEMBERS);
    }
  }

  /** Returns a checked copy of what a caller wants written. */
  static SequencedMap<String, Tensor> checked(Map<String, Tensor> tensors) {
    SequencedMap<String, Tensor> copy =
        new LinkedHashMap<>(Objects.requireNonNull(tensors, "tensors"));
    checkCount(copy.size(), "tensors");
    copy.forEach(
        (name, tensor) -> {
          checkText(name, "a tensor's name");
          Operands.checkInput("tensor " + quote(name), tensor);
        });
    return copy;
  }

  static void checkCount(int count, String what) {
    if (count > MEMBERS) {
      throw new IllegalArgumentException(
          "a file holds at most " + MEMBERS + " " + what + ", but there are " + count);
    }
  }

  static void checkText(String text, String what) {
    if (!UTF_8.newEncoder().canEncode(Objects.requireNonNull(text, what))) {
      throw new IllegalArgumentException(what + " has half a surrogate pair: " + quote(text));
    }
  }

  /** Text from a file as a message may show it: short, and with no control character. */
  static String quote(String text) {
    StringBuilder quoted = new StringBuilder("'");
    for (int i = 0; i < Math.min(text.length(), QUOTED_CHARACTERS); i++) {
      char next = text.charAt(i);
      if (Character.isISOControl(next)) {
        quoted.append("\\x").append(HexFormat.of().toHexDigits((byte) next));
      } else {
        quoted.append(next);
      }
    }
    return quoted.append(text.length() > QUOTED_CHARACTERS ? "...'" : "'").toString();
  }
}
