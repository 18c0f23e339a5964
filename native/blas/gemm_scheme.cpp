#include "blas/gemm_scheme.h"

namespace gatun {
namespace {

// A copy that makes a block's columns contiguous, given that they are not.
double gather_cycles(const Kernels& kernels, Index rows, Index columns, Strides strides) {
  if (strides.column == kernels.element_bytes && smaller(rows, columns) > kernels.lanes / 4) {
    return 3 * real(round_up(rows, kernels.lanes)) * real(divide_up(columns, kernels.lanes));
  }
  return real(rows) * real(columns);
}

// Both models take two FMAs and two loads a cycle.
double outer_cycles(const Kernels& kernels, const GemmProblem& p) {
  constexpr double kFmaLatency = 4;
  constexpr Index kUsualBlockDepth = 512;
  const double vectors = real(divide_up(p.m, kernels.lanes));
  const double sums = vectors * real(p.n);
  const double step = greater(greater(sums / 2, vectors + real(p.n) / 2), kFmaLatency);
  double cycles = real(p.k) * step + sums;
  if (p.a.row != kernels.element_bytes) {
    cycles += gather_cycles(kernels, p.m, p.k, p.a);
  }
  if (p.c.row != kernels.element_bytes) {
    cycles += 3 * gather_cycles(kernels, p.m, p.n, p.c) * real(p.k / kUsualBlockDepth + 1);
  }
  return cycles;
}

double dot_cycles(const Kernels& kernels, const GemmProblem& p) {
  constexpr double kCyclesToSumLanes = 4;
  const double sums = real(p.m) * real(p.n);
  // Operands are read in place, so most loads straddle two lines.
  const double step = greater(0.8 * sums, real(p.m) + real(p.n));
  double cycles = real(divide_up(p.k, kernels.lanes)) * step + kCyclesToSumLanes * sums;
  if (p.a.column != kernels.element_bytes) {
    cycles += gather_cycles(kernels, p.k, p.m, p.a.transposed());
  }
  if (p.b.row != kernels.element_bytes) {
    cycles += gather_cycles(kernels, p.k, p.n, p.b);
  }
  return cycles;
}

}  // namespace

Way outer_way(const Kernels& kernels, const GemmProblem& problem, bool swapped) {
  return {Scheme::kOuter, swapped, outer_cycles(kernels, swapped ? problem.transposed() : problem)};
}

Way cheapest_outer_way(const Kernels& kernels, const GemmProblem& problem) {
  const Way plain = outer_way(kernels, problem, false);
  const Way swapped = outer_way(kernels, problem, true);
  return swapped.cycles < plain.cycles ? swapped : plain;
}

Way cheapest_way(const Kernels& kernels, const GemmProblem& problem) {
  Way best = cheapest_outer_way(kernels, problem);
  if (const double dot = dot_cycles(kernels, problem); problem.k > 0 && dot < best.cycles) {
    // The smaller operand is the one to keep in cache, as A.
    best = {Scheme::kDot, problem.m > problem.n, dot};
  }
  return best;
}

}  // namespace gatun
