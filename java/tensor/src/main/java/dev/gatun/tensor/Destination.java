package dev.gatun.tensor;

import java.lang.foreign.Arena;
import java.util.Objects;

/** Where the caller wants a result. */
sealed interface Destination {
  record New(Arena arena) implements Destination {}

  record Given(String name, Tensor tensor) implements Destination {}

  static Destination in(Arena arena) {
    return new New(Objects.requireNonNull(arena, "arena"));
  }

  static Destination into(Tensor out) {
    return into("out", out);
  }

  static Destination into(String name, Tensor out) {
    return new Given(name, Objects.requireNonNull(out, name));
  }
}
