// A product of any size as a job.
//
// A task is a rectangle of C. It runs three loops: over blocks of k, over blocks of rows, and over
// chunks of columns. One turn of the innermost is a unit, the cursor counts units, and a step is a
// fixed number of them.
//
// The bits of the result follow from the parts, and from each one's scheme, orientation and
// `block_depth`. Those never depend on the threads or on an address.
#ifndef GATUN_BLAS_GEMM_JOB_H
#define GATUN_BLAS_GEMM_JOB_H

#include "blas/gemm_scheme.h"
#include "blas/job.h"
#include "blas/structure.h"
#include "blas/task_grid.h"
#include "cpu/cpu.h"

namespace gatun {

constexpr Index kMostPackedBBytes = 4LL << 20;
// Enough to hide the packing of B, and few enough that threads can even out a long job.
constexpr Index kMostBlocksInTask = 32;

enum class Packing : char {
  kNone,
  kBeforeUse,
  kOnFirstUse,  // by the microkernel, while it computes; A only
  kUnfolded,    // before use, by the structure's own copy
  kByHost,      // the operand is in the packed form; A only
};

struct GemmPart {
  const Kernels* kernels;
  const Microkernel* kernel;
  GemmProblem problem;
  bool swapped;  // `problem` is the transpose of the host's, so its A is the host's B
  Scheme scheme;
  Packing a_packing;
  Packing b_packing;
  bool a_is_far;  // beyond the core's own caches, and so worth prefetching
  bool b_is_far;

  Index block_depth;
  Index block_rows;
  Index chunk_columns;
  Index units_per_step;
  Index b_workspace_offset;  // A's block comes first in the workspace
  TaskGrid grid;
};

GATUN_INLINE double bytes_of(const GemmPart& part, Index rows, Index columns) {
  return real(rows) * real(columns) * real(part.kernels->element_bytes);
}

// A column of an unfolded B. The extra line keeps its neighbours out of its sets of the cache.
GATUN_INLINE Index unfolded_column_bytes(const GemmPart& part) {
  return (divide_up(part.block_depth * part.kernels->element_bytes, 64) | 1) * 64;
}

// A row or two past the last whole vector would cost as much as a vector's worth. Such a fringe may
// be a product of its own, whose tasks follow the body's.
struct GemmPlan : Plan {
  GemmPart body;
  GemmPart fringe;
  Structure structure;
};

// `packed` is a GATUN_PACKED_ value.
void plan_gemm(gatun_job& job, const Kernels& kernels, const Caches& caches, Index threads,
               int packed, const GemmProblem& problem);

// A structured product is computed as it is given, by outer products. Its bits follow from k and
// the caches, and not from m or n.
void plan_structured_gemm(gatun_job& job, const Kernels& kernels, const Caches& caches,
                          Index threads, const GemmProblem& problem, const Structure& structure);

// Returns the bytes of workspace that each of the part's threads needs.
Index plan_blocks(GemmPart& part, const Structure& structure, const Caches& caches, Index threads);

Index run_gemm_step(const Plan& plan, const Step& step);

}  // namespace gatun

#endif  // GATUN_BLAS_GEMM_JOB_H
