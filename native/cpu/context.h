// The choice of kernel set.
#ifndef GATUN_CPU_CONTEXT_H
#define GATUN_CPU_CONTEXT_H

#include "cpu/cpu.h"
#include "kernels/contract.h"

namespace gatun {

struct Context {
  const KernelSet* set;
  Cpu cpu;
};

// The set for a GATUN_ISA_ value other than BEST, or null if the CPU cannot run it.
const KernelSet* kernel_set_for(const Cpu& cpu, int isa);

int best_isa(const Cpu& cpu);

void describe(const Context& context, char* text, Index capacity);

}  // namespace gatun

#endif  // GATUN_CPU_CONTEXT_H
