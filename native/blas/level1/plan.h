// What the jobs of reductions and of updates have in common.
#ifndef GATUN_BLAS_LEVEL1_PLAN_H
#define GATUN_BLAS_LEVEL1_PLAN_H

#include "blas/job.h"
#include "blas/level1/operands.h"
#include "blas/task_grid.h"

namespace gatun {

// Cuts fall on multiples of this many elements, so that every piece is as well aligned as the
// first.
constexpr Index kLevel1Grain = 64;

struct Level1Plan : Plan {
  const Level1Set* kernels;
  int operation;
  int type;
  // In elements. That of a vector which the operation does not name is 0.
  Index x_stride;
  Index y_stride;
  Index step_elements;
  Split tasks;

  template <class Byte>
  [[nodiscard]] Byte* element(Byte* vector, Index stride, Index index) const {
    return vector + index * stride * element_bytes_of(type);
  }

  // The elements of a step. A cursor counts those of its task that are done.
  [[nodiscard]] Range elements_of(Range task, Index cursor) const {
    return {task.first + cursor, smaller(step_elements, task.count - cursor)};
  }
};

// Each completes a plan that lacks its step function and its tasks. The first returns whether
// another stage follows.
bool plan_reduction(gatun_job& job, Index n, Index stage);
void plan_update(gatun_job& job, const gatun_call& call);

}  // namespace gatun

#endif  // GATUN_BLAS_LEVEL1_PLAN_H
