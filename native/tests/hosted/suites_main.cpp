// Runs the suites as a Linux program. Their stack is small, so every case tests that too.
#include <csignal>

#include "hosted/small_stacks.h"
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
  fail(signal == SIGFPE ? "a division by zero"
                        : "memory outside the operands, or the stack, was touched");
}

}  // namespace

int main(int count, char** words) {
  struct sigaction action = {};
  action.sa_handler = report_crash;
  action.sa_flags = SA_ONSTACK;
  for (const int signal : {SIGSEGV, SIGBUS, SIGILL, SIGFPE}) {
    sigaction(signal, &action, nullptr);
  }
  gatun::test::on_small_stacks(1, [&] {
    static char for_handler[gatun::test::kStackBytes];
    const stack_t stack = {.ss_sp = for_handler, .ss_flags = 0, .ss_size = sizeof for_handler};
    sigaltstack(&stack, nullptr);
    gatun::test::run_suites(count - 1, words + 1);
  });
  return 1;
}
