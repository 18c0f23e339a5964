// The jobs that batches are made of. Each plans into a job that has no task yet.
#ifndef GATUN_BLAS_BATCH_JOBS_H
#define GATUN_BLAS_BATCH_JOBS_H

#include "blas/batch/host_kernels.h"
#include "blas/batch/scheme.h"
#include "cpu/context.h"

namespace gatun {

// Clang would call memcpy to assign a struct as large as those here.
template <class Struct>
void copy_words(Struct& target, const Struct& source) {
  static_assert(alignof(Struct) == sizeof(Index));
  for (unsigned word = 0; word < sizeof(Struct) / sizeof(Index); ++word) {
    reinterpret_cast<Index*>(&target)[word] = reinterpret_cast<const Index*>(&source)[word];
  }
}

struct BatchStage {
  gatun_job& job;
  const Context& context;
  Index threads;
  const gatun_call& call;
  const BatchProblem& batch;
  const BatchScheme& scheme;

  // The runs of entries that tasks take: a reduction's slices, or enough to even out the threads.
  [[nodiscard]] Split runs(Index useful_threads) const {
    if (batch.reduces || useful_threads == 1) {
      return {batch.count, 1, scheme.slices};
    }
    constexpr Index kMostRunsForThread = 16;
    const double cycles = real(batch.count) * scheme.cost.least / real(useful_threads);
    return {batch.count, 1,
            smaller(useful_threads * threads_worth_using(cycles, kMostRunsForThread), batch.count)};
  }

  [[nodiscard]] Index useful_threads() const {
    return threads_worth_using(real(batch.count) * EntryCost::of(batch).least, threads);
  }
};

// Direct entries, with no job. Returns false, having touched nothing, if they need one.
bool run_direct(const BatchProblem& batch, const Caches& caches, HostKernels host,
                const Entries& entries);

void plan_direct(const BatchStage& stage, HostKernels host);

// An ordinary product for each entry. Plans stage `number`, and returns whether another follows.
// Slices take one stage.
bool plan_loop(const BatchStage& stage, Index number);

// C = alpha S + beta C, where S is the slices' sums, added in order.
void plan_total(const BatchStage& stage);

}  // namespace gatun

#endif  // GATUN_BLAS_BATCH_JOBS_H
