// What the CPU and the operating system allow, and the size of the caches.
#ifndef GATUN_CPU_CPU_H
#define GATUN_CPU_CPU_H

#include "kernels/view.h"

namespace gatun {

struct CpuidLeaf {
  unsigned eax;
  unsigned ebx;
  unsigned ecx;
  unsigned edx;
};

// The two x86 instructions that describe a CPU. Tests put other CPUs behind them.
struct X86Probe {
  CpuidLeaf (*cpuid)(unsigned leaf, unsigned subleaf);
  unsigned long long (*xgetbv)();
};

struct Caches {
  Index level1_bytes;
  Index level2_bytes;
  bool reported;  // false if either size is a default
};

// Small enough for every CPU that has vectors.
constexpr Caches kDefaultCaches = {32LL * 1024, 256LL * 1024, false};

struct Cpu {
  bool runs_avx2;
  bool runs_avx512;
  Caches caches;
  char name[49];
};

Cpu describe_x86(const X86Probe& probe);

Cpu detect_cpu();

}  // namespace gatun

#endif  // GATUN_CPU_CPU_H
