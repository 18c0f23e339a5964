// A contraction of two tensors as a job. docs/einsum.md gives the reasons for its rules.
//
// The loops are GEMM's, with boxes for blocks. A task has a run of the batch's boxes and a
// rectangle of C's. It loops over the boxes of entries, of depth, of rows and of columns. One turn
// of the innermost is a unit, and the cursor counts units.
//
// The bits of the result follow from the scheme and the boxes of depth, and never from the threads.
#ifndef GATUN_BLAS_CONTRACTION_PLAN_H
#define GATUN_BLAS_CONTRACTION_PLAN_H

#include "blas/contraction/axes.h"
#include "blas/job.h"
#include "blas/task_grid.h"
#include "kernels/contract.h"

namespace gatun::contraction {

// What the vectors run along: C's columns, k, or the batch.
enum class Vectors : char { kDown, kAlongDepth, kAcrossEntries };

// Which of kRolesOf the operand's blocks are contiguous along.
GATUN_INLINE int contiguous_side(Vectors vectors, Operand operand) {
  if (vectors == Vectors::kAcrossEntries) {
    return 2;
  }
  return vectors == Vectors::kAlongDepth && operand == kA ? 1 : 0;
}

// Where the kernels find a box of an operand: in the tensor, or as a block in the workspace.
struct Holding {
  bool is_block;
  bool is_far;       // the tensor is beyond the core's own caches
  Index strides[3];  // in the order of kRolesOf
  Index offset;      // of the first block
  Index bytes;       // of each block
};

struct ContractionPlan : Plan {
  const Kernels* kernels;
  const Microkernel* kernel;
  Vectors vectors;
  bool swapped;  // A is the host's B
  bool a_is_far;
  bool b_is_far;
  bool keeps_b;    // each box of a task's columns has a block of its own
  bool repacks_a;  // into panels at `panels_offset`, while the first tiles use it
  Group groups[4];
  Holding holdings[3];
  // If not 0, A's block is in panels.
  Index panel_rows;
  Index panel_bytes;
  Index run_bytes;  // if not 0, each run along the first axis of rows starts a new panel
  Index panels_offset;
  Split entry_runs;  // in boxes
  TaskGrid grid;     // in elements of whole boxes
  Index units_per_step;
};

Index run_contraction_step(const Plan& plan, const Step& step);

// A product for each of `count` entries, which lie side by side in all three operands.
void multiply_across(const Product& product, Index count, Index element_bytes);

}  // namespace gatun::contraction

#endif  // GATUN_BLAS_CONTRACTION_PLAN_H
