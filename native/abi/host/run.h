// Drives an operation through its stages.
#ifndef GATUN_ABI_HOST_RUN_H
#define GATUN_ABI_HOST_RUN_H

#include "gatun.h"

namespace gatun::abi {

enum class Threads { kOne, kAll };

// The host must be open.
void run(const gatun_call& call, const void* a, const void* b, void* c,
         Threads threads = Threads::kAll);

// For a batch with strides, which does not reduce.
void run(const gatun_batch& batch, const void* a, const void* b, void* c);

}  // namespace gatun::abi

#endif  // GATUN_ABI_HOST_RUN_H
