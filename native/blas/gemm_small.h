// Small products: one call, no plan and no workspace.
#ifndef GATUN_BLAS_GEMM_SMALL_H
#define GATUN_BLAS_GEMM_SMALL_H

#include "blas/gemm_problem.h"
#include "blas/tile_walk.h"

namespace gatun {

// Returns false, having touched nothing, if A is too large for it.
bool multiply_in_place(const Kernels& kernels, const Product& product);

// Returns false, having touched nothing, if the product is not small. Inlined into its one caller,
// because for a 4 by 4 product passing the arguments again costs as much as the arithmetic.
GATUN_INLINE bool gemm_small(const Kernels& kernels, GemmProblem p, const char* a, const char* b,
                             char* c) {
  const Index element = kernels.element_bytes;
  if (p.changes_nothing()) {
    return true;
  }
  if (!p.is_small()) {
    return false;
  }
  if (p.c.column == element && (p.c.row != element || p.m == 1)) {
    p = p.transposed();
    const char* const host_a = a;
    a = b;
    b = host_a;
  }
  const Product product = {p.m, p.n, p.k, p.alpha, p.beta, {a, p.a}, {b, p.b}, {c, p.c}};
  const Microkernel& first = kernels.tiles[0];
  if (p.m <= first.rows && p.n <= first.columns && p.a.row == element && p.c.row == element) {
    const Tile tile = lone_tile(product);
    first.run(&tile);
    return true;
  }
  // A copy, so that the path above need not store `product` in memory.
  return multiply_in_place(kernels, Product(product));
}

}  // namespace gatun

#endif  // GATUN_BLAS_GEMM_SMALL_H
