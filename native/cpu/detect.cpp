// Asks the real CPU.
#include "cpu/cpu.h"

namespace gatun {

#ifdef __x86_64__

namespace {

CpuidLeaf cpuid(unsigned leaf, unsigned subleaf) {
  CpuidLeaf answer = {};
  asm("cpuid"
      : "=a"(answer.eax), "=b"(answer.ebx), "=c"(answer.ecx), "=d"(answer.edx)
      : "a"(leaf), "c"(subleaf));
  return answer;
}

unsigned long long xgetbv() {
  unsigned low = 0;
  unsigned high = 0;
  asm volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
  return static_cast<unsigned long long>(high) << 32 | low;
}

}  // namespace

Cpu detect_cpu() { return describe_x86({cpuid, xgetbv}); }

#else

Cpu detect_cpu() { return {false, false, kDefaultCaches, ""}; }

#endif

}  // namespace gatun
