package dev.gatun.cli.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** What {@code --suite} can name. */
public enum Suite {
  QUICK("4 16 64 127 256 512 1000 2048 16x4096x256 TN:32x32x20000 NT:2000x2000x32"),
  SQUARE(
      "128 200 NT:200 TN:200 TT:200 256 384 512 768 1000 NT:1000 TN:1000 TT:1000 1024 2048 3000"),
  AWKWARD(
      "31 32 96 97 127 128 129 191 192 229 255 256 257 319 320 321 417 479 480 511 512 639 640"
          + " 767 768 769"),
  SKINNY(
      "4096x16x256 16x4096x256 TN:32x32x20000 NT:2000x2000x32 3072x8x768 TN:3072x128x768"
          + " 10000x50x100"),
  SMALL("2 3 4 5 8 13 16 23 32 64 20x9x20 56x9x56"),
  /** Pauses, memory and start-up, with no race. */
  LATENCY(""),
  /** Stands for every other suite but the quick one, which only samples them. */
  ALL("");

  private final String shapes;

  Suite(String shapes) {
    this.shapes = shapes;
  }

  /** Replaces {@link #ALL} by what it stands for, and drops repeats. */
  public static List<Suite> expand(List<Suite> chosen) {
    List<Suite> all = Arrays.stream(values()).filter(s -> s != QUICK && s != ALL).toList();
    return chosen.stream()
        .flatMap(suite -> (suite == ALL ? all : List.of(suite)).stream())
        .distinct()
        .toList();
  }

  /** Returns the shapes that this suite races on. */
  public List<Shape> shapes() {
    return shapes.isEmpty()
        ? List.of()
        : Arrays.stream(shapes.split(" ")).map(Shape::parse).toList();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
