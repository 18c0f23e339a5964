package dev.gatun.cli.contestant;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** A library that the user adds with {@code --blas NAME=PATH}. */
public record UserBlas(String name, Path file) {
  /** Reads {@code NAME=PATH}, and checks that the name is free and the file is there. */
  public static UserBlas parse(String text) {
    int equals = text.indexOf('=');
    if (equals < 0 || text.substring(0, equals).isBlank() || equals == text.length() - 1) {
      throw new IllegalArgumentException("expected NAME=PATH, as in blis=/usr/lib/libblis.so");
    }
    String name = text.substring(0, equals);
    if (name.chars().anyMatch(Character::isISOControl)) {
      throw new IllegalArgumentException("a name cannot hold control characters");
    }
    if (name.equals(Lineup.GATUN)
        || Arrays.stream(Peer.values())
            .filter(peer -> !Peer.SPECIALISTS.contains(peer) && !Peer.ON_TENSORS.contains(peer))
            .anyMatch(peer -> peer.toString().equals(name))) {
      throw new IllegalArgumentException("the name " + name + " is taken; choose another");
    }
    Path file = Path.of(text.substring(equals + 1)).toAbsolutePath();
    if (!Files.isRegularFile(file)) {
      throw new IllegalArgumentException("there is no file " + file);
    }
    return new UserBlas(name, file);
  }
}
