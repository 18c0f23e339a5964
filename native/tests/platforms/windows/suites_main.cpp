// Runs the suites as a Windows program.
#include "platforms/windows/kernel32.h"
#include "suites/suites.h"
#include "support/platform.h"
#include "support/report.h"

namespace gatun::test {
namespace {

int report_crash(Exception* exception) {
  const Note note("exception", {{"code", *exception->code}, {"rip", exception->registers->rip}});
  fail(*exception->code == kIllegalInstruction
           ? "an instruction that this CPU lacks"
           : "memory outside the operands, or past the stack's guard page, was touched");
}

// Wine commits a whole stack at once. Windows commits a page when the guard page is touched, so
// that a large frame without a probe crashes. This puts the stack in that state, and Wine then
// moves the guard page as Windows does.
void make_stack_grow_on_demand() {
  char* bottom = nullptr;  // the thread's DeallocationStack
  asm("mov %%gs:0x1478, %0" : "=r"(bottom));
  const Index room = static_cast<char*>(__builtin_frame_address(0)) - bottom;
  const Index below_guard = (room / kPageBytes - 2) * kPageBytes;
  expect(VirtualFree(bottom, below_guard, kMemDecommit) != 0 &&
             VirtualAlloc(bottom + below_guard, kPageBytes, kMemCommit,
                          kPageReadWrite | kPageGuard) != nullptr,
         "the stack could not be cut back");
}

// Windows rounds the x87's results to 53 bits, which would spoil the references in `long double`.
void use_extended_precision() {
  constexpr unsigned short kControlWord = 0x37F;
  asm volatile("fldcw %0" : : "m"(kControlWord));
}

}  // namespace

extern "C" [[noreturn]] void start() {
  constexpr int kMostWords = 64;
  AddVectoredExceptionHandler(1, report_crash);
  make_stack_grow_on_demand();
  use_extended_precision();
  // The program's own name comes first, in quotes if it has a space. No argument has one.
  const char* words[kMostWords];
  int count = 0;
  bool quoted = false;
  for (char* next = GetCommandLineA(); *next != '\0' && count < kMostWords; ++next) {
    quoted = quoted != (*next == '"');
    if (*next == ' ' && !quoted) {
      *next = '\0';
      words[count++] = next + 1;
    }
  }
  run_suites(count, words);
}

}  // namespace gatun::test
