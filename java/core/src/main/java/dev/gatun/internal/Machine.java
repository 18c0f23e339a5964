package dev.gatun.internal;

import dev.gatun.internal.bindings.GatunH;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What the native library detected and chose, for people to read.
 *
 * @param cachesReported false if the CPU hid a cache's size and a default is assumed
 */
public record Machine(
    String cpu,
    List<String> supportedKernelSets,
    String kernelSet,
    long level1Bytes,
    long level2Bytes,
    boolean cachesReported,
    String tiles) {

  private static final int TEXT_BYTES = 1024;

  public static Machine current() {
    return describedBy(Library.context());
  }

  static Machine describedBy(MemorySegment context) {
    Map<String, String> facts = new HashMap<>();
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment text = arena.allocate(TEXT_BYTES);
      GatunH.gatun_describe(context, text, TEXT_BYTES);
      for (String line : text.getString(0).lines().toList()) {
        String[] keyAndValue = line.split("=", 2);
        if (keyAndValue.length == 2 && !keyAndValue[1].isBlank()) {
          facts.put(keyAndValue[0], keyAndValue[1].strip());
        }
      }
    }
    return new Machine(
        facts.getOrDefault("cpu", "an unnamed CPU"),
        List.of(facts.getOrDefault("supported", "").split(" ", -1)),
        facts.getOrDefault("kernels", ""),
        Long.parseLong(facts.getOrDefault("level1", "0")),
        Long.parseLong(facts.getOrDefault("level2", "0")),
        "reported".equals(facts.get("caches")),
        facts.getOrDefault("tiles", ""));
  }
}
