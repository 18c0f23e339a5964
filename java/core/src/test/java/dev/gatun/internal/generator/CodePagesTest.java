package dev.gatun.internal.generator;

import static dev.gatun.testing.Refusals.assertRefused;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.gatun.internal.Platform;
import dev.gatun.testing.Build;
import dev.gatun.testing.Tool;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each system is asked for, as a mock of its functions notes it down. */
@EnabledOnOs(OS.LINUX)
@SuppressWarnings("restricted")
class CodePagesTest {
  @TempDir(factory = Build.Scratch.class)
  Path folder;

  @ParameterizedTest
  @CsvSource({
    "linux, 16384, mmap 4000 3 22 -1 0; mprotect 4000 5; munmap 4000;",
    "macos, 16384, mmap 4000 3 1002 -1 0; mprotect 4000 5; invalidate 4000; munmap 4000;",
    "windows, 4096, alloc 1000 3000 4; protect 1000 20; flush -1 1000; free 0 8000;"
  })
  void pagesAreWritableAndThenExecutable(String system, long bytes, String calls) throws Exception {
    SymbolLookup mock = mock();
    CodePages pages = new CodePages(new Platform(system, "x86_64"), mock);
    assertEquals(bytes, pages.roundUp(3));
    long start = pages.map(bytes, new byte[] {1, 2, 3}, 64);
    MemorySegment code = MemorySegment.ofAddress(start + 64).reinterpret(3);
    assertArrayEquals(new byte[] {1, 2, 3}, code.toArray(JAVA_BYTE));
    pages.unmap(start, bytes);
    assertEquals(calls, notes(mock));
  }

  @ParameterizedTest
  @CsvSource({
    "macos, mprotect, munmap 1000;",
    "windows, VirtualProtect, free 0 8000;",
    "macos, mmap, -1 0;",
    "windows, VirtualAlloc, 3000 4;"
  })
  void aRefusalLeavesNoPages(String system, String function, String lastCall) throws Exception {
    SymbolLookup mock = mock();
    mock.findOrThrow("refused").reinterpret(32).setString(0, function);
    CodePages pages = new CodePages(new Platform(system, "x86_64"), mock);
    assertRefused(
        CodePages.RefusedException.class, () -> pages.map(4096, new byte[1], 0), function);
    assertEquals(lastCall, notes(mock).substring(notes(mock).length() - lastCall.length()));

    CodePages none = new CodePages(new Platform(system, "x86_64"), _ -> Optional.empty());
    assertRefused(CodePages.RefusedException.class, () -> none.map(4096, new byte[1], 0), "has no");
  }

  private SymbolLookup mock() throws Exception {
    Path source = Path.of(getClass().getResource("mock_pages.c").toURI());
    Path library = folder.resolve("mock_pages.so");
    Tool.run("cc", "-shared", "-fPIC", "-o", library, source);
    return SymbolLookup.libraryLookup(library, Arena.global());
  }

  private static String notes(SymbolLookup mock) {
    return mock.findOrThrow("notes").reinterpret(256).getString(0).strip();
  }
}
