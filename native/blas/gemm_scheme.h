// Chooses how vectors are laid over a product, by a rough count of cycles for each way.
#ifndef GATUN_BLAS_GEMM_SCHEME_H
#define GATUN_BLAS_GEMM_SCHEME_H

#include "blas/gemm_problem.h"

namespace gatun {

GATUN_INLINE constexpr double greater(double x, double y) { return x > y ? x : y; }

enum class Scheme : char {
  kOuter,  // vectors run down C's columns: the microkernels
  kDot,    // vectors run along k
};

struct Way {
  Scheme scheme;
  bool swapped;  // the transposed product is the one computed, so its A is the host's B
  double cycles;
};

Way outer_way(const Kernels& kernels, const GemmProblem& problem, bool swapped);

Way cheapest_outer_way(const Kernels& kernels, const GemmProblem& problem);

Way cheapest_way(const Kernels& kernels, const GemmProblem& problem);

}  // namespace gatun

#endif  // GATUN_BLAS_GEMM_SCHEME_H
