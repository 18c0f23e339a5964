package dev.gatun.tensor;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.stream.JsonWriter;
import dev.gatun.DType;
import dev.gatun.internal.FileReplacement;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SequencedMap;

/** Writes safetensors files. The F64 data come first, so that every element is aligned. */
final class SafetensorsWriter {
  private static final int ALIGNMENT = 64;

  private SafetensorsWriter() {}

  static void write(Path file, Map<String, Tensor> tensors, Map<String, String> metadata)
      throws IOException {
    Objects.requireNonNull(file, "file");
    SequencedMap<String, Tensor> checked = FileLimits.checked(tensors);
    if (checked.containsKey(SafetensorsHeader.METADATA)) {
      throw new IllegalArgumentException(
          "the name " + SafetensorsHeader.METADATA + " is reserved for the metadata");
    }
    FileLimits.checkCount(Objects.requireNonNull(metadata, "metadata").size(), "metadata entries");
    byte[] header = header(checked, metadata).getBytes(UTF_8);
    int padding = Math.floorMod(-Long.BYTES - header.length, ALIGNMENT);
    long length = (long) header.length + padding;
    if (length > FileLimits.INDEX_BYTES) {
      throw new IllegalArgumentException(
          "the header would take " + length + " bytes, but the limit is " + FileLimits.INDEX_BYTES);
    }
    FileReplacement.write(
        file,
        channel -> {
          OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel));
          out.write(ByteBuffer.allocate(Long.BYTES).order(LITTLE_ENDIAN).putLong(length).array());
          out.write(header);
          out.write(" ".repeat(padding).getBytes(UTF_8));
          for (DType type : List.of(DType.F64, DType.F32)) {
            for (Tensor tensor : withType(type, checked.values())) {
              ElementWriter.write(out, tensor, LITTLE_ENDIAN);
            }
          }
          out.flush();
        });
  }

  private static String header(Map<String, Tensor> tensors, Map<String, String> metadata)
      throws IOException {
    StringWriter text = new StringWriter();
    JsonWriter json = new JsonWriter(text).beginObject();
    if (!metadata.isEmpty()) {
      json.name(SafetensorsHeader.METADATA).beginObject();
      for (Map.Entry<String, String> entry : metadata.entrySet()) {
        FileLimits.checkText(entry.getKey(), "a metadata key");
        FileLimits.checkText(entry.getValue(), "a metadata value");
        json.name(entry.getKey()).value(entry.getValue());
      }
      json.endObject();
    }
    long nextF64 = 0;
    long nextF32 =
        withType(DType.F64, tensors.values()).stream().mapToLong(SafetensorsWriter::bytes).sum();
    for (Map.Entry<String, Tensor> entry : tensors.entrySet()) {
      Tensor tensor = entry.getValue();
      json.name(entry.getKey()).beginObject();
      json.name("dtype").value(StoredType.of(tensor.type()).name()).name("shape").beginArray();
      for (long extent : tensor.shape()) {
        json.value(extent);
      }
      long begin;
      if (tensor.type() == DType.F64) {
        begin = nextF64;
        nextF64 += bytes(tensor);
      } else {
        begin = nextF32;
        nextF32 += bytes(tensor);
      }
      json.endArray().name("data_offsets").beginArray();
      json.value(begin).value(begin + bytes(tensor)).endArray().endObject();
    }
    json.endObject().close();
    return text.toString();
  }

  private static List<Tensor> withType(DType type, Collection<Tensor> tensors) {
    return tensors.stream().filter(tensor -> tensor.type() == type).toList();
  }

  private static long bytes(Tensor tensor) {
    return tensor.size() * tensor.type().byteSize();
  }
}
