// A batch without its addresses, and what its entries cost.
#ifndef GATUN_BLAS_BATCH_PROBLEM_H
#define GATUN_BLAS_BATCH_PROBLEM_H

#include "blas/gemm_problem.h"
#include "blas/job.h"

namespace gatun {

// From one entry of each operand to its next, in elements.
struct Advances {
  Index a;
  Index b;
  Index c;
};

struct BatchProblem {
  const Kernels* kernels;  // of the type's parts
  Index element_bytes;
  GemmProblem entry;  // a complex one has its shape here, but not its scalars
  Index count;
  bool reduces;
  Advances advances;

  // Takes a host's arguments to what the kernels expect. An empty sum becomes one empty product.
  GATUN_INLINE void normalise() {
    entry.k = reduces && count == 0 ? 0 : entry.k;
    entry = entry.normalised(element_bytes);
    count = reduces && entry.k == 0 ? 1 : count;
  }

  [[nodiscard]] GATUN_INLINE bool changes_nothing() const {
    return count == 0 || entry.changes_nothing();
  }
  [[nodiscard]] GATUN_INLINE bool is_real() const {
    return element_bytes == kernels->element_bytes;
  }
  [[nodiscard]] GATUN_INLINE bool has_sum() const { return reduces && entry.k != 0; }
};

// The cycles that one entry takes.
struct EntryCost {
  double least;   // with its operands in cache, which decides on threads
  double inputs;  // with A and B in memory, the arithmetic included, which sizes steps
  double output;  // what a C in memory adds to that

  GATUN_INLINE static EntryCost of(const BatchProblem& batch, Index m, Index n) {
    constexpr double kCyclesToBegin = 8;
    constexpr double kCyclesToBeginFarAway = 40;
    const Kernels& kernels = *batch.kernels;
    const GemmProblem& p = batch.entry;
    const Index parts = batch.is_real() ? 1 : 2;
    // The lanes are a power of two.
    const Index rows = (m * parts + kernels.lanes - 1) & -kernels.lanes;
    const double fmas = real(rows) * real(n) * real(p.k * parts);
    const double elements = real(m + n) * real(p.k) + (batch.reduces ? 0 : real(m) * real(n));
    const auto touch = [&](Index height, Index width, Strides strides) {
      // A stride that is never taken says nothing of the gaps.
      const Strides taken = {height > 1 ? strides.row : strides.column,
                             width > 1 ? strides.column : strides.row};
      return real(height) * real(width) * real(cycles_to_touch(taken, batch.element_bytes));
    };
    return {kCyclesToBegin + (fmas / 2 + elements) / real(kernels.lanes),
            kCyclesToBeginFarAway + fmas / real(kernels.fmas_per_cycle) + touch(m, p.k, p.a) +
                touch(p.k, n, p.b),
            touch(m, n, p.c)};
  }

  GATUN_INLINE static EntryCost of(const BatchProblem& batch) {
    return of(batch, batch.entry.m, batch.entry.n);
  }

  [[nodiscard]] GATUN_INLINE double most() const { return inputs + output; }
};

// How many pieces of work fit in a step, but at least one.
GATUN_INLINE Index fit_in_step(double cycles) {
  return larger(static_cast<Index>(kCyclesPerStep / cycles), 1);
}

}  // namespace gatun

#endif  // GATUN_BLAS_BATCH_PROBLEM_H
