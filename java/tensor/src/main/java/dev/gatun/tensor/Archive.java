package dev.gatun.tensor;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;

/** An open file of named tensors, each of which an entry of type E finds. */
abstract class Archive<E> {
  private static final int NAMES_SHOWN = 8;

  private final String noun;
  private final SequencedMap<String, E> entries;

  /** Messages call an entry by the noun. */
  Archive(String noun, SequencedMap<String, E> entries) {
    this.noun = noun;
    this.entries = entries;
  }

  abstract Tensor load(Arena arena, E entry) throws IOException;

  final List<String> names() {
    return List.copyOf(entries.keySet());
  }

  final Tensor read(Arena arena, String name) throws IOException {
    E entry = entries.get(name);
    if (entry == null) {
      List<String> some = names().stream().limit(NAMES_SHOWN).map(FileLimits::quote).toList();
      throw new IOException(
          ("it has no " + noun + " " + FileLimits.quote(name) + ", but has " + some)
              + (entries.size() > NAMES_SHOWN ? " and more" : ""));
    }
    try {
      return load(arena, entry);
    } catch (IOException e) {
      throw InputFile.within(noun, name, e);
    }
  }

  final SequencedMap<String, Tensor> readAll(Arena arena) throws IOException {
    SequencedMap<String, Tensor> tensors = new LinkedHashMap<>();
    for (String name : entries.keySet()) {
      tensors.put(name, read(arena, name));
    }
    return tensors;
  }
}
