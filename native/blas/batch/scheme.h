// Decides how a batch is cut. The bits of a result follow from this, which looks at the shape, the
// strides, the count and the machine, and never at the threads, an address or the host's kernels.
#ifndef GATUN_BLAS_BATCH_SCHEME_H
#define GATUN_BLAS_BATCH_SCHEME_H

#include "blas/batch/problem.h"
#include "blas/task_grid.h"
#include "cpu/cpu.h"

namespace gatun {

struct BatchScheme {
  // Whether the entries go straight to the kernels. If not, each is an ordinary product.
  bool is_direct;
  // The rectangles of C that direct entries are cut into. Most have just one.
  TaskGrid grid;
  EntryCost cost;  // on one rectangle
  // A direct reduction adds this many entries to C at a time.
  Index chunk;
  // If there are more than one, each is a run of entries with a partial sum of its own.
  Index slices;

  [[nodiscard]] bool takes_host_kernels(const BatchProblem& batch) const {
    return is_direct && grid.tasks() == 1 && batch.entry.k != 0;
  }
};

// The batch must change something.
void choose_scheme(BatchScheme& scheme, const BatchProblem& batch, const Caches& caches);

// A partial sum is dense, and in C's order.
struct SumsLayout {
  bool by_rows;
  Strides strides;  // in elements
  Index slice_bytes;

  static SumsLayout of(const BatchProblem& batch);
};

}  // namespace gatun

#endif  // GATUN_BLAS_BATCH_SCHEME_H
