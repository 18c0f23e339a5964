// Hands entries to the host's kernels, a table at a time.
#ifndef GATUN_BLAS_BATCH_HOST_KERNELS_H
#define GATUN_BLAS_BATCH_HOST_KERNELS_H

#include "blas/batch/entries.h"
#include "blas/task_grid.h"

namespace gatun {

using EntryKernel = void(const gatun_entry* entries, long long count, double alpha, double beta);

// The most entries in a table, which lies on the stack.
constexpr Index kTableEntries = 256;

struct HostKernels {
  EntryKernel* first;
  EntryKernel* adding;

  GATUN_INLINE static HostKernels at(Index first, Index adding) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the host made the code, and has only its address
    return {reinterpret_cast<EntryKernel*>(first), reinterpret_cast<EntryKernel*>(adding)};
  }
};

// `range` has at most kTableEntries. The hints stop before entry `end`.
void run_table(EntryKernel& kernel, const Entries& entries, Range range, Index end, double alpha,
               double beta);

}  // namespace gatun

#endif  // GATUN_BLAS_BATCH_HOST_KERNELS_H
