// Small products: one call, no plan and no workspace.
#ifndef GATUN_BLAS_GEMM_SMALL_H
#define GATUN_BLAS_GEMM_SMALL_H

#include "blas/gemm_problem.h"
#include "blas/tile_walk.h"

namespace gatun {

// Past these, packing A repays the cost of a job.
constexpr Index kSmallExtent = 64;
constexpr Index kSmallBytesOfA = 12LL * 1024;

// For an A whose columns are not contiguous. Returns false if a panel does not fit on the stack.
bool multiply_through_stack(const Kernels& kernels, const Microkernel& kernel, Product product);

// Returns false, having touched nothing, if the product is not small. Inlined into its one caller,
// because for a 4 by 4 product passing the arguments again costs as much as the arithmetic.
GATUN_INLINE bool gemm_small(const Kernels& kernels, const GemmProblem& p, const char* a,
                             const char* b, char* c) {
  const Index element = kernels.element_bytes;
  if (p.changes_nothing()) {
    return true;
  }
  if (p.m > kSmallExtent || p.n > kSmallExtent || p.k > kSmallExtent) {
    return false;
  }
  const bool swap = p.c.column == element && (p.c.row != element || p.m == 1);
  const GemmProblem q = swap ? p.transposed() : p;
  if (q.m * q.k * element > kSmallBytesOfA) {
    return false;
  }
  const Product product = {
      q.m, q.n, q.k, q.alpha, q.beta, {swap ? b : a, q.a}, {swap ? a : b, q.b}, {c, q.c}};
  const Microkernel& kernel = kernel_for(kernels, q.m, q.n);
  if (q.a.row != element) {
    return multiply_through_stack(kernels, kernel, product);
  }
  walk_tiles(kernels, kernel,
             {product, kernel.rows * element, kernel.columns * q.b.column, nullptr, false});
  return true;
}

}  // namespace gatun

#endif  // GATUN_BLAS_GEMM_SMALL_H
