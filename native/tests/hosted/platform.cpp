// The platform on Linux.
#include "support/platform.h"

#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <cstring>

#include "support/report.h"

namespace gatun::test {

// Unbuffered, because a signal handler prints too.
void print(const char* text) {
  if (write(STDOUT_FILENO, text, std::strlen(text)) < 0) {
    stop(false);
  }
}

void stop(bool passed) { _exit(passed ? 0 : 1); }

char* reserve(Index bytes) {
  void* const mapped = mmap(nullptr, bytes + kPageBytes, PROT_NONE,
                            MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  expect(mapped != MAP_FAILED, "out of address space");
  return static_cast<char*>(mapped) + -reinterpret_cast<std::uintptr_t>(mapped) % kPageBytes;
}

void commit(char* first, Index bytes) {
  const auto into_page = reinterpret_cast<std::uintptr_t>(first) % kPageBytes;
  expect(mprotect(first - into_page, bytes + into_page, PROT_READ | PROT_WRITE) == 0,
         "out of memory");
}

}  // namespace gatun::test
