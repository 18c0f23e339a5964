// What lies behind the opaque part of a gatun_job.
#ifndef GATUN_BLAS_JOB_H
#define GATUN_BLAS_JOB_H

#include "gatun.h"
#include "kernels/view.h"

namespace gatun {

// The work in one step: half a millisecond at 1.6 GHz.
constexpr Index kCyclesPerStep = 800'000;
// Less work than this does not repay waking a thread.
constexpr Index kCyclesPerThread = 150'000;

// A pessimistic cost of touching one element in memory. Wide strides waste lines, then pages.
GATUN_INLINE Index cycles_to_touch(Strides strides, Index element_bytes) {
  const Index gap =
      larger(smaller(magnitude(strides.row), magnitude(strides.column)), element_bytes);
  return gap >= 4096 ? 256 : smaller(gap, 64) / 2;
}

GATUN_INLINE Index threads_worth_using(double cycles, Index threads) {
  const double useful = cycles / kCyclesPerThread;
  return useful >= real(threads) ? larger(threads, 1) : larger(static_cast<Index>(useful), 1);
}

struct Operands {
  const char* a;
  const char* b;
  char* c;
};

struct Step {
  Index task;
  Index cursor;
  char* workspace;
  Operands operands;
};

// Every kind of plan starts with its step function, which returns the next cursor or 0.
struct Plan {
  Index (*run)(const Plan& plan, const Step& step);
};

template <class Kind>
Kind& plan_in(gatun_job& job) {
  static_assert(sizeof(Kind) <= sizeof job.opaque && alignof(Kind) <= alignof(gatun_job));
  return *reinterpret_cast<Kind*>(job.opaque);
}

GATUN_INLINE Index run_step(const gatun_job& job, const Step& step) {
  const Plan& plan = *reinterpret_cast<const Plan*>(job.opaque);
  return plan.run(plan, step);
}

}  // namespace gatun

#endif  // GATUN_BLAS_JOB_H
