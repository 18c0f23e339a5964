package dev.gatun.internal;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.internal.bindings.GatunH;
import java.io.IOException;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.GroupLayout;
import java.lang.foreign.MemoryLayout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The declarations in gatun.h. It reads only the C that the header uses and fails on any other, so
 * that nothing new escapes the comparison with the bindings.
 */
final class Header {
  // C's long, and the types that are defined by it, are left out: it has 32 bits on Windows.
  private static final Map<String, MemoryLayout> SCALARS =
      Map.of("int", JAVA_INT, "long long", JAVA_LONG, "float", JAVA_FLOAT, "double", JAVA_DOUBLE);

  private static final Pattern CONSTANT = Pattern.compile("#define (GATUN_\\w+) (-?\\d+)\\b *\n");
  private static final Pattern STRUCT = Pattern.compile("typedef struct (\\w+) \\{([^}]*)} \\1;");
  private static final Pattern FUNCTION = Pattern.compile("GATUN_API ([\\w *]+)\\(([^()]*)\\);");
  private static final Pattern DECLARATION = Pattern.compile("(.*[ *])(\\w+)(?:\\[(\\d+)])?");
  private static final Pattern FRAME =
      Pattern.compile(
          "#ifndef GATUN_H|#define GATUN_H\n|#define GATUN_API .*|#endif"
              + "|#ifndef _WIN32|#elif defined\\(GATUN_BUILDING_DLL\\)|#else"
              + "|#ifdef __cplusplus\\s+(extern \"C\" \\{|})");

  final Map<String, Integer> constants = new TreeMap<>();
  final Map<String, GroupLayout> structs = new TreeMap<>();

  /** Each parameter's layout carries its name. */
  final Map<String, FunctionDescriptor> functions = new TreeMap<>();

  private String unread;

  Header(Path file) throws IOException {
    unread = Files.readString(file).replaceAll("//.*", "");
    take(FRAME);
    for (MatchResult constant : take(CONSTANT)) {
      constants.put(constant.group(1), Integer.valueOf(constant.group(2)));
    }
    for (MatchResult struct : take(STRUCT)) {
      String name = struct.group(1);
      structs.put(name, MemoryLayout.structLayout(layouts(struct.group(2), ";")).withName(name));
    }
    for (MatchResult function : take(FUNCTION)) {
      MatchResult head = declaration(function.group(1));
      String result = head.group(1).strip();
      MemoryLayout[] parameters = layouts(function.group(2), ",");
      functions.put(
          head.group(2),
          result.equals("void")
              ? FunctionDescriptor.ofVoid(parameters)
              : FunctionDescriptor.of(layoutOf(result), parameters));
    }
    assertEquals("", unread.strip(), "C that this test cannot read");
  }

  private List<MatchResult> take(Pattern pattern) {
    List<MatchResult> found = pattern.matcher(unread).results().toList();
    unread = pattern.matcher(unread).replaceAll("");
    return found;
  }

  private MemoryLayout[] layouts(String declarations, String separator) {
    List<MemoryLayout> layouts = new ArrayList<>();
    for (String text : declarations.strip().split(separator)) {
      MatchResult parts = declaration(text);
      MemoryLayout layout = layoutOf(parts.group(1).strip());
      if (parts.group(3) != null) {
        layout = MemoryLayout.sequenceLayout(Long.parseLong(parts.group(3)), layout);
      }
      layouts.add(layout.withName(parts.group(2)));
    }
    return layouts.toArray(MemoryLayout[]::new);
  }

  private static MatchResult declaration(String text) {
    Matcher parts = DECLARATION.matcher(text.strip().replaceAll("\\s+", " "));
    assertTrue(parts.matches(), "not a type and a name: " + text);
    return parts;
  }

  private MemoryLayout layoutOf(String type) {
    if (type.endsWith("*")) {
      return GatunH.C_POINTER;
    }
    if (structs.containsKey(type)) {
      return structs.get(type);
    }
    assertTrue(SCALARS.containsKey(type), type + " is not known to have one size everywhere");
    return SCALARS.get(type);
  }
}
