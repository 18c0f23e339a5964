package dev.gatun.tensor;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses the Python of an .npy header into maps, lists, strings, longs and booleans. */
final class PythonLiteral {
  // Python 2 marks a long with L, and would read a leading 0 as octal.
  private static final Pattern INTEGER = Pattern.compile("([-+]?(?:0|[1-9][0-9]*+))[lL]?");
  private static final Pattern OPENING_QUOTE = Pattern.compile("[uUbB]?(['\"])");

  private final String text;
  private int at;

  private PythonLiteral(String text) {
    this.text = text;
  }

  static Object parse(String text) throws IOException {
    PythonLiteral parser = new PythonLiteral(text);
    Object value = parser.value(1);
    parser.skipSpace();
    if (parser.at < text.length()) {
      throw parser.expected("the end");
    }
    return value;
  }

  private Object value(int depth) throws IOException {
    if (accept("{")) {
      return dictionary(depth);
    } else if (accept("(")) {
      return sequence(")", depth);
    } else if (accept("[")) {
      return sequence("]", depth);
    } else if (accept("True")) {
      return true;
    } else if (accept("False")) {
      return false;
    }
    Matcher integer = ahead(INTEGER);
    if (!integer.lookingAt()) {
      return string("a value");
    }
    try {
      long value = Long.parseLong(integer.group(1));
      at = integer.end();
      return value;
    } catch (NumberFormatException _) {
      throw expected("a number that fits 64 bits");
    }
  }

  private Map<String, Object> dictionary(int depth) throws IOException {
    FileLimits.checkNesting(depth);
    Map<String, Object> entries = new LinkedHashMap<>();
    while (hasItem("}", entries.isEmpty())) {
      String key = string("a key");
      if (!accept(":")) {
        throw expected("':'");
      }
      FileLimits.putOnce(entries, key, value(depth + 1));
    }
    return entries;
  }

  private List<Object> sequence(String closer, int depth) throws IOException {
    FileLimits.checkNesting(depth);
    List<Object> items = new ArrayList<>();
    while (hasItem(closer, items.isEmpty())) {
      items.add(value(depth + 1));
    }
    return items;
  }

  /** Passes the comma before an item, or else the end of the items. */
  private boolean hasItem(String closer, boolean isFirst) throws IOException {
    boolean isSeparated = isFirst || accept(",");
    if (accept(closer)) {
      return false;
    }
    if (!isSeparated) {
      throw expected("',' or '" + closer + "'");
    }
    return true;
  }

  /** Escapes stay as they are: only the fields of a structured array can have any. */
  private String string(String what) throws IOException {
    Matcher opening = ahead(OPENING_QUOTE);
    if (!opening.lookingAt()) {
      throw expected(what);
    }
    for (int end = opening.end(); end < text.length(); end += text.charAt(end) == '\\' ? 2 : 1) {
      if (text.startsWith(opening.group(1), end)) {
        at = end + 1;
        return text.substring(opening.end(), end);
      }
    }
    throw expected("a string that ends");
  }

  private Matcher ahead(Pattern token) {
    skipSpace();
    return token.matcher(text).region(at, text.length());
  }

  private boolean accept(String token) {
    skipSpace();
    boolean isThere = text.startsWith(token, at);
    at += isThere ? token.length() : 0;
    return isThere;
  }

  private void skipSpace() {
    while (at < text.length() && " \t\r\n\0".indexOf(text.charAt(at)) >= 0) {
      at++;
    }
  }

  private IOException expected(String what) {
    String found = at < text.length() ? FileLimits.quote(text.substring(at).strip()) : "the end";
    return new IOException(
        ("the header is malformed at character " + (at + 1))
            + (": expected " + what + ", but found " + found));
  }
}
