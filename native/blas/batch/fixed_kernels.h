// Small entries on the library's own microkernels. Each element is one sum from zero.
#ifndef GATUN_BLAS_BATCH_FIXED_KERNELS_H
#define GATUN_BLAS_BATCH_FIXED_KERNELS_H

#include "blas/batch/entries.h"
#include "blas/task_grid.h"

namespace gatun {

// Each product on its own C. `room` is aligned, and has the bytes that the second function asks.
void multiply_each(const Kernels& kernels, const GemmProblem& entry, const Entries& entries,
                   Range range, char* room);
Index room_to_multiply(const Kernels& kernels, const GemmProblem& entry);

// The sum of the products, as one product of the inputs side by side.
void multiply_side_by_side(const Kernels& kernels, const GemmProblem& entry, const Entries& entries,
                           Range range, char* room);
Index room_side_by_side(const Kernels& kernels, const GemmProblem& entry, Index count);

// Whether vectors must run along C's rows to be contiguous.
GATUN_INLINE bool runs_along_rows(const GemmProblem& p, Index element_bytes) {
  return p.c.column == element_bytes && (p.c.row != element_bytes || p.m == 1);
}

}  // namespace gatun

#endif  // GATUN_BLAS_BATCH_FIXED_KERNELS_H
