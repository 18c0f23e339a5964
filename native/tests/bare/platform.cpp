// The platform on Bochs, with no operating system. Guard pages are holes in the page tables.
#include "support/platform.h"

#include "support/report.h"

extern "C" char bss_end[];

namespace gatun::test {
namespace {

using Address = unsigned long long;

constexpr unsigned short kConsolePort = 0xe9;
constexpr unsigned short kShutdownPort = 0x8900;
// What run-in-bochs gives the machine, less the BIOS's tables at the top.
constexpr Address kMemoryBytes = 255 << 20;

// Above the addresses that boot.S maps.
Address next_reserved = 1ULL << 39;
Index frames_used = 0;

void write_port(unsigned short port, const char* text) {
  for (; *text != '\0'; ++text) {
    asm volatile("outb %0, %1" : : "a"(*text), "Nd"(port));
  }
}

template <class T>
T* pointer_to(Address address) {
  return reinterpret_cast<T*>(address);  // NOLINT(performance-no-int-to-ptr): the MMU's own terms
}

Address new_frame() {
  const Address frame =
      round_up(reinterpret_cast<Index>(bss_end), kPageBytes) + frames_used++ * kPageBytes;
  expect(frame < kMemoryBytes, "out of memory");
  return frame;
}

// A page that was absent is in no TLB, so nothing needs flushing.
void map_page(Address page) {
  constexpr Address kPresentAndWritable = 3;
  constexpr Address kFlags = kPageBytes - 1;
  Address table = 0;
  asm("mov %%cr3, %0" : "=r"(table));
  for (int shift = 39; shift >= 12; shift -= 9) {
    volatile Address& entry = pointer_to<Address>(table & ~kFlags)[page >> shift & 511];
    if (entry == 0) {
      const Address frame = new_frame();
      if (shift > 12) {
        __builtin_memset(pointer_to<char>(frame), 0, kPageBytes);
      }
      entry = frame | kPresentAndWritable;
    }
    table = entry;
  }
}

}  // namespace

void print(const char* text) { write_port(kConsolePort, text); }

// Bochs has no exit status to set: the verdict is in what was printed.
void stop(bool /*passed*/) {
  write_port(kShutdownPort, "Shutdown");
  for (;;) {
    asm volatile("hlt");
  }
}

char* reserve(Index bytes) {
  char* const first = pointer_to<char>(next_reserved);
  next_reserved += round_up(bytes, kPageBytes);
  expect(next_reserved < 1ULL << 47, "out of address space");
  return first;
}

void commit(char* first, Index bytes) {
  const auto address = reinterpret_cast<Address>(first);
  for (Address page = address - address % kPageBytes; page < address + bytes; page += kPageBytes) {
    map_page(page);
  }
}

}  // namespace gatun::test
