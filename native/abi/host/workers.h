// The threads that help callers with their stages.
#ifndef GATUN_ABI_HOST_WORKERS_H
#define GATUN_ABI_HOST_WORKERS_H

#include "host/stage.h"

namespace gatun::abi {

// Runs every task, on the caller and on whichever workers are free. The caller waits only for
// workers that have begun, so it finishes even if none ever does.
void run_with_workers(const Stage& stage, void* workspace);

// For the child of a fork, which has none.
void forget_workers();

}  // namespace gatun::abi

#endif  // GATUN_ABI_HOST_WORKERS_H
