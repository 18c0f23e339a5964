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

// The further operands of gatun_step_wide.
struct MoreOperands {
  char* d;
  char* e;
  char* f;
};

struct Step {
  Index task;
  Index cursor;
  char* workspace;
  Operands operands;
  const MoreOperands* more = nullptr;
};

// Every kind of plan starts with its step function, which returns the next cursor or 0.
struct Plan {
  Index (*run)(const Plan& plan, const Step& step);
};

enum class HostOperand : char { kA, kB, kC };

// Where a plan's operands lie in the host's. It lets one stage of an operation be another operation
// on parts of the operands.
struct Placement {
  HostOperand a = HostOperand::kA;
  HostOperand b = HostOperand::kB;
  Index a_offset = 0;
  Index b_offset = 0;
  Index c_offset = 0;
};

struct JobBody {
  Placement placement;
  alignas(Index) char plan[sizeof(gatun_job::opaque) - sizeof(Placement)];
};

GATUN_INLINE JobBody& body_of(gatun_job& job) { return *reinterpret_cast<JobBody*>(job.opaque); }

// Makes it a job with no task.
GATUN_INLINE void clear(gatun_job& job) {
  job.tasks = 0;
  job.threads = 1;
  job.workspace_bytes = 0;
  body_of(job).placement = {};
}

template <class Kind>
Kind& plan_in(gatun_job& job) {
  static_assert(sizeof(Kind) <= sizeof(JobBody::plan) && alignof(Kind) <= alignof(Index));
  return *reinterpret_cast<Kind*>(body_of(job).plan);
}

GATUN_INLINE Index run_step(const gatun_job& job, Step step) {
  const auto& body = *reinterpret_cast<const JobBody*>(job.opaque);
  const Placement& place = body.placement;
  const char* const given[] = {step.operands.a, step.operands.b, step.operands.c};
  step.operands = {given[static_cast<int>(place.a)] + place.a_offset,
                   given[static_cast<int>(place.b)] + place.b_offset,
                   step.operands.c + place.c_offset};
  const Plan& plan = *reinterpret_cast<const Plan*>(body.plan);
  return plan.run(plan, step);
}

}  // namespace gatun

#endif  // GATUN_BLAS_JOB_H
