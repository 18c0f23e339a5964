// A planned job with its operands.
#ifndef GATUN_ABI_HOST_STAGE_H
#define GATUN_ABI_HOST_STAGE_H

#include "gatun.h"

namespace gatun::abi {

struct Stage {
  const gatun_job& job;
  const void* a;
  const void* b;
  void* c;

  void run_task(long long task, void* workspace) const {
    long long cursor = 0;
    do {
      cursor = gatun_step(&job, task, cursor, workspace, a, b, c);
    } while (cursor != 0);
  }
};

}  // namespace gatun::abi

#endif  // GATUN_ABI_HOST_STAGE_H
