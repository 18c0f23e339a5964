// Runs the suites as a Linux program.
#include <csignal>

#include "suites/suites.h"
#include "support/report.h"

namespace {

#ifdef __x86_64__
// qemu 7.2 enters a handler with the stack misaligned.
[[gnu::force_align_arg_pointer]]
#endif
void report_crash(int signal) {
  using gatun::test::fail;
  if (signal == SIGILL) {
    fail("an instruction that this CPU lacks");
  }
  fail(signal == SIGFPE ? "a division by zero" : "memory outside the operands was touched");
}

}  // namespace

int main(int count, char** words) {
  struct sigaction action = {};
  action.sa_handler = report_crash;
  for (const int signal : {SIGSEGV, SIGBUS, SIGILL, SIGFPE}) {
    sigaction(signal, &action, nullptr);
  }
  gatun::test::run_suites(count - 1, words + 1);
}
