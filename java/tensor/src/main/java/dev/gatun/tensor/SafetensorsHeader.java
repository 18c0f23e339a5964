package dev.gatun.tensor;

import static dev.gatun.tensor.FileLimits.putOnce;
import static dev.gatun.tensor.FileLimits.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;

/** Parses the JSON of a safetensors file as it streams by. */
final class SafetensorsHeader {
  static final String METADATA = "__metadata__";

  /** The range counts bytes from the end of the header. */
  record Entry(String name, String dtype, List<Long> shape, long begin, long end) {}

  final SequencedMap<String, Entry> entries = new LinkedHashMap<>();
  final SequencedMap<String, String> metadata = new LinkedHashMap<>();

  private final JsonReader json;

  SafetensorsHeader(InputStream bytes) throws IOException {
    json = new JsonReader(new InputStreamReader(bytes, UTF_8.newDecoder()));
    json.setStrictness(Strictness.STRICT);
    try {
      readRoot();
    } catch (CharacterCodingException e) {
      throw new IOException("the header is not UTF-8", e);
    } catch (MalformedJsonException | EOFException e) {
      throw new IOException("the header is not valid JSON, near " + quote(json.getPath()), e);
    }
  }

  private void readRoot() throws IOException {
    expect(JsonToken.BEGIN_OBJECT, "an object");
    json.beginObject();
    Map<String, Boolean> special = new HashMap<>();
    while (json.hasNext()) {
      String name = json.nextName();
      if (name.equals(METADATA)) {
        putOnce(special, name, true);
        readMetadata();
      } else {
        putOnce(entries, name, readEntry(name));
      }
    }
    json.endObject();
    expect(JsonToken.END_DOCUMENT, "the end");
  }

  private void readMetadata() throws IOException {
    if (json.peek() == JsonToken.NULL) {
      json.nextNull();
      return;
    }
    expect(JsonToken.BEGIN_OBJECT, "an object");
    json.beginObject();
    while (json.hasNext()) {
      putOnce(metadata, json.nextName(), readString());
    }
    json.endObject();
  }

  private Entry readEntry(String name) throws IOException {
    String dtype = "";
    List<Long> shape = List.of();
    List<Long> range = List.of();
    Map<String, Boolean> seen = new HashMap<>();
    expect(JsonToken.BEGIN_OBJECT, "an object");
    json.beginObject();
    while (json.hasNext()) {
      String key = json.nextName();
      putOnce(seen, key, true);
      switch (key) {
        case "dtype" -> dtype = readString();
        case "shape" -> shape = readCounts(Shapes.MAX_RANK, "axes");
        case "data_offsets" -> range = readCounts(2, "offsets");
        default -> skip(3);
      }
    }
    json.endObject();
    for (String key : List.of("dtype", "shape", "data_offsets")) {
      if (!seen.containsKey(key)) {
        throw InputFile.within("tensor", name, new IOException("it has no " + key));
      }
    }
    if (range.size() != 2 || range.getFirst() > range.getLast()) {
      throw InputFile.within(
          "tensor", name, new IOException("its data_offsets " + range + " are not a range"));
    }
    return new Entry(name, dtype, shape, range.getFirst(), range.getLast());
  }

  private String readString() throws IOException {
    expect(JsonToken.STRING, "a string");
    return json.nextString();
  }

  private List<Long> readCounts(int most, String what) throws IOException {
    List<Long> counts = new ArrayList<>();
    expect(JsonToken.BEGIN_ARRAY, "an array");
    json.beginArray();
    while (json.hasNext()) {
      if (counts.size() == most) {
        throw misplaced("the end, since a tensor has at most " + most + " " + what);
      }
      counts.add(readCount());
    }
    json.endArray();
    return counts;
  }

  /** Gson's own method would take a string or a fraction, and round through a double. */
  private long readCount() throws IOException {
    expect(JsonToken.NUMBER, "a number");
    String digits = json.nextString();
    if (digits.length() > 18 || !digits.chars().allMatch(Character::isDigit)) {
      throw new IOException(
          ("in the header, " + quote(json.getPreviousPath()) + " is " + quote(digits))
              + ", but must be a whole number from 0 up, with at most 18 digits");
    }
    return Long.parseLong(digits);
  }

  /** Passes a field that a later version of the format may have. */
  private void skip(int depth) throws IOException {
    JsonToken token = json.peek();
    if (token == JsonToken.BEGIN_ARRAY) {
      json.beginArray();
      skipItems(depth);
      json.endArray();
    } else if (token == JsonToken.BEGIN_OBJECT) {
      json.beginObject();
      skipItems(depth);
      json.endObject();
    } else {
      json.skipValue();
    }
  }

  private void skipItems(int depth) throws IOException {
    FileLimits.checkNesting(depth);
    while (json.hasNext()) {
      skip(depth + 1);
    }
  }

  private void expect(JsonToken token, String what) throws IOException {
    if (json.peek() != token) {
      throw misplaced(what);
    }
  }

  private IOException misplaced(String expected) {
    return new IOException("in the header, " + quote(json.getPath()) + " must be " + expected);
  }
}
