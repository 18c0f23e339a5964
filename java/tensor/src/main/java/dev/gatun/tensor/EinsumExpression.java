package dev.gatun.tensor;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** The text of an einsum, parsed. It knows nothing of shapes. */
final class EinsumExpression {
  static final int MAX_LENGTH = 1 << 16;
  static final int MAX_OPERANDS = 256;

  /** Stands for an ellipsis among the letters. */
  static final char ELLIPSIS = '.';

  private static final int SHOWN_AROUND = 40;
  private static final String ARROWS = "→⟶⇒➔➜↦";
  private static final String QUOTES = "'\"`‘’“”";

  /** The indices of an operand or of the output, and the place of each in the text. */
  record Subscripts(String letters, int start, List<Integer> places) {
    int ellipsis() {
      return letters.indexOf(ELLIPSIS);
    }

    int named() {
      return letters.length() - (ellipsis() < 0 ? 0 : 1);
    }

    @Override
    public String toString() {
      return '"' + letters.replace(".", "...") + '"';
    }
  }

  private final int[] text;
  private final List<Subscripts> inputs = new ArrayList<>();
  private final Subscripts output;
  private int at;

  EinsumExpression(String expression) {
    if (Objects.requireNonNull(expression, "expression").length() > MAX_LENGTH) {
      throw new IllegalArgumentException(
          ("an einsum's expression has at most " + MAX_LENGTH + " characters, but this has ")
              + expression.length());
    }
    text = expression.codePoints().toArray();
    do {
      if (inputs.size() == MAX_OPERANDS) {
        throw mistake(at, "an einsum has at most " + MAX_OPERANDS + " operands");
      }
      inputs.add(subscripts());
    } while (take(","));
    output = takeArrow() ? explicitOutput() : implicitOutput();
    if (at < text.length) {
      throw mistake(at, unexpected());
    }
  }

  List<Subscripts> inputs() {
    return inputs;
  }

  Subscripts output() {
    return output;
  }

  /** Shows the text under the cause, and a caret under each place. */
  IllegalArgumentException mistake(int place, String cause, int... otherPlaces) {
    int from = Math.max(0, place - SHOWN_AROUND);
    int to = Math.min(text.length, place + SHOWN_AROUND);
    StringBuilder line = new StringBuilder(from > 0 ? "  ... " : "  ");
    StringBuilder carets = new StringBuilder(" ".repeat(line.length() + to - from + 1));
    int margin = line.length() - from;
    carets.setCharAt(margin + place, '^');
    for (int other : otherPlaces) {
      if (other >= from && other < to) {
        carets.setCharAt(margin + other, '^');
      }
    }
    for (int i = from; i < to; i++) {
      line.appendCodePoint(isBlank(text[i]) ? ' ' : isVisible(text[i]) ? text[i] : '?');
    }
    line.append(to < text.length ? " ..." : "");
    return new IllegalArgumentException(
        cause + "\n" + line + "\n" + carets.toString().stripTrailing());
  }

  private Subscripts subscripts() {
    StringBuilder letters = new StringBuilder();
    List<Integer> places = new ArrayList<>();
    int start = at;
    while (at < text.length) {
      int place = at;
      if (isBlank(text[at])) {
        at++;
        continue;
      }
      if (text[at] < 128 && Character.isLetter(text[at])) {
        letters.append((char) text[at++]);
      } else if (!take("...") && !take("…")) {
        break;
      } else if (letters.indexOf(".") >= 0) {
        throw mistake(place, "an operand or the output may have only one \"...\"");
      } else {
        letters.append(ELLIPSIS);
      }
      places.add(place);
    }
    return new Subscripts(letters.toString(), places.isEmpty() ? start : places.getFirst(), places);
  }

  private Subscripts explicitOutput() {
    Subscripts given = subscripts();
    if (at < text.length && text[at] == ',') {
      throw mistake(at, "there is one output, so no comma may follow \"->\"");
    }
    int[] uses = uses();
    for (int i = 0; i < given.letters.length(); i++) {
      char letter = given.letters.charAt(i);
      if (given.letters.indexOf(letter) < i) {
        throw mistake(given.places.get(i), "the output has index " + letter + " twice");
      }
      if (letter != ELLIPSIS && uses[letter] == 0) {
        throw mistake(given.places.get(i), "the output's index " + letter + " is in no operand");
      }
    }
    return given;
  }

  /** The broadcast axes, and then the letters that are used once, with capitals first. */
  private Subscripts implicitOutput() {
    StringBuilder letters = new StringBuilder().append(ELLIPSIS);
    int[] uses = uses();
    for (char letter = 'A'; letter <= 'z'; letter++) {
      if (uses[letter] == 1) {
        letters.append(letter);
      }
    }
    return new Subscripts(letters.toString(), text.length, List.of());
  }

  private int[] uses() {
    int[] uses = new int[128];
    for (Subscripts input : inputs) {
      for (char letter : input.letters.toCharArray()) {
        uses[letter]++;
      }
    }
    return uses;
  }

  private boolean takeArrow() {
    if (at < text.length && ARROWS.indexOf(text[at]) >= 0) {
      at++;
      return true;
    }
    return take("->");
  }

  private boolean take(String token) {
    for (int i = 0; i < token.length(); i++) {
      if (at + i == text.length || text[at + i] != token.charAt(i)) {
        return false;
      }
    }
    at += token.length();
    return true;
  }

  private String unexpected() {
    int found = text[at];
    if (takeArrow()) {
      return "there may be only one \"->\"";
    }
    if (found == '.') {
      return "a dot must be part of \"...\"";
    }
    if (found == '-' && at + 1 == text.length) {
      return "\"->\" lacks its \">\", which a shell takes away unless the expression is in quotes";
    }
    if (found == '-' || found == '>' || found == '=') {
      return "the arrow before the output is written \"->\"";
    }
    if (QUOTES.indexOf(found) >= 0) {
      return "a quotation mark is no part of an expression: leave it out";
    }
    String name =
        found < 128 && isVisible(found)
            ? "\"" + (char) found + "\""
            : String.format(Locale.ROOT, "U+%04X", found)
                + (Character.isDefined(found) ? " (" + Character.getName(found) + ")" : "");
    return name + " is not an index: those are the letters a to z and A to Z";
  }

  /** Also what a web page or an editor leaves unseen: a space of no width, a byte order mark. */
  private static boolean isBlank(int point) {
    return Character.isWhitespace(point)
        || Character.isSpaceChar(point)
        || point == 0x200B
        || point == 0xFEFF;
  }

  private static boolean isVisible(int point) {
    int type = Character.getType(point);
    return type != Character.CONTROL && type != Character.FORMAT && type != Character.SURROGATE;
  }
}
