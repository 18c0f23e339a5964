// A sparse matrix times a dense one, without its addresses, and the sizes of its blocks.
#ifndef GATUN_BLAS_SPARSE_PRODUCT_H
#define GATUN_BLAS_SPARSE_PRODUCT_H

#include "blas/gemm_problem.h"
#include "kernels/sparse.h"

namespace gatun::sparse {

// The most entries in a band whose B is packed, and in one call of a kernel on a B that is not.
constexpr Index kBandEntries = Index{1} << 18;
constexpr Index kPieceEntries = Index{1} << 12;

struct Product {
  const Kernels* dense;
  const SparseKernels* kernels;
  GemmProblem problem;  // normalised; A's strides mean nothing
  Index entries;
  Index panel_columns;
  Index band_rows;  // the most
  // The most rows of a panel of B that stay in the first cache, and in the second. Both are 0 if
  // there is no workspace to pack them into.
  Index near_depth;
  Index far_depth;

  [[nodiscard]] Index element_bytes() const { return dense->element_bytes; }
  [[nodiscard]] bool b_has_contiguous_rows() const { return problem.b.column == element_bytes(); }
  [[nodiscard]] Index band_entries() const { return smaller(entries, kBandEntries); }

  // What an entry costs on a B that is not packed, if that is in a cache.
  [[nodiscard]] double entry_cycles_in_place(Index columns) const {
    if (problem.n == 1) {
      return 1.5;
    }
    return b_has_contiguous_rows() ? 2 + 10 * real(columns) / real(panel_columns)
                                   : 1.25 * real(columns);
  }
};

}  // namespace gatun::sparse

#endif  // GATUN_BLAS_SPARSE_PRODUCT_H
