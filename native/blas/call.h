// From a host's arguments to the planner of each level.
#ifndef GATUN_BLAS_CALL_H
#define GATUN_BLAS_CALL_H

#include "cpu/context.h"
#include "gatun.h"

namespace gatun {

GATUN_INLINE const Context& opened(const gatun_context* context) {
  return *reinterpret_cast<const Context*>(context);
}

GATUN_INLINE constexpr bool is_complex(Index type) { return type >= GATUN_COMPLEX_F32; }

GATUN_INLINE constexpr bool is_single(Index type) {
  return type == GATUN_F32 || type == GATUN_COMPLEX_F32;
}

GATUN_INLINE constexpr Index element_bytes_of(Index type) {
  return Index{is_single(type) ? 4 : 8} * (is_complex(type) ? 2 : 1);
}

// Each plans one stage into a job that has no task yet, and returns whether another follows.
bool plan_level1(gatun_job& job, const Context& context, Index threads, const gatun_call& call,
                 Index stage);
bool plan_level2(gatun_job& job, const Context& context, Index threads, const gatun_call& call,
                 Index stage);
bool plan_level3(gatun_job& job, const Context& context, Index threads, const gatun_call& call,
                 Index stage);

}  // namespace gatun

#endif  // GATUN_BLAS_CALL_H
