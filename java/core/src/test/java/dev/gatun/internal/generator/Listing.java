package dev.gatun.internal.generator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/** Instructions as an encoder writes them, each beside its text. */
final class Listing {
  private record Line(String text, int start, int end) {}

  final Bytes code = new Bytes();
  private final List<Line> lines = new ArrayList<>();
  private int described;

  /** Describes what was encoded since the last call. */
  void is(String format, Object... arguments) {
    lines.add(new Line(String.format(Locale.ROOT, format, arguments), described, code.size()));
    described = code.size();
  }

  void assertSameAs(Assembler assembler) {
    assertTrue(lines.size() > 100, "instructions: " + lines.size());
    byte[] theirs = assembler.assemble(String.join("\n", lines.stream().map(Line::text).toList()));
    byte[] ours = code.take();
    HexFormat hex = HexFormat.ofDelimiter(" ");
    for (Line line : lines) {
      assertEquals(
          hex.formatHex(theirs, line.start, Math.min(line.end, theirs.length)),
          hex.formatHex(ours, line.start, line.end),
          line.text);
    }
    assertEquals(theirs.length, ours.length);
  }
}
