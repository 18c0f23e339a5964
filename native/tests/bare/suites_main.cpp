// Runs the suites on the bare machine, where boot.S leaves off.
#include "suites/suites.h"
#include "support/report.h"

// Words, each ended by a NUL, and then an empty one.
extern "C" const char command_line[];
extern "C" const char exception_entries[];

namespace gatun::test {
namespace {

void catch_exceptions() {
  constexpr Index kExceptions = 32;
  constexpr Index kEntryBytes = 16;
  constexpr Index kCodeSegment = 24;
  constexpr Index kInterruptGate = 0x8e;
  static Index gates[kExceptions][2];
  for (Index vector = 0; vector < kExceptions; ++vector) {
    const auto entry = reinterpret_cast<Index>(exception_entries + vector * kEntryBytes);
    gates[vector][0] =
        (entry & 0xffff) | kCodeSegment << 16 | kInterruptGate << 40 | (entry >> 16) << 48;
  }
  const struct [[gnu::packed]] {
    unsigned short limit;
    const void* base;
  } table = {sizeof gates - 1, gates};
  asm volatile("lidt %0" : : "m"(table) : "memory");
}

}  // namespace

extern "C" [[noreturn]] void bare_exception(Index vector, Index fault_address, Index instruction) {
  constexpr Index kInvalidOpcode = 6;
  constexpr Index kPageFault = 14;
  const Note note("exception", {{"vector", vector}, {"cr2", fault_address}, {"rip", instruction}});
  if (vector == kInvalidOpcode) {
    fail("an instruction that this CPU lacks");
  }
  fail(vector == kPageFault ? "memory outside the operands was touched" : "a CPU exception");
}

extern "C" [[noreturn]] void bare_main() {
  constexpr int kMostWords = 256;  // all that a sector can hold
  catch_exceptions();
  const char* words[kMostWords];
  int count = 0;
  for (const char* next = command_line; *next != '\0' && count < kMostWords; ++next) {
    words[count++] = next;
    while (*next != '\0') {
      ++next;
    }
  }
  run_suites(count, words);
}

}  // namespace gatun::test
