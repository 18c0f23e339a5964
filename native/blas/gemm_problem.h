// A product without its addresses, which is all that planning may look at.
#ifndef GATUN_BLAS_GEMM_PROBLEM_H
#define GATUN_BLAS_GEMM_PROBLEM_H

#include "kernels/contract.h"

namespace gatun {

// Converts to bytes. A stride along an extent of 1 is never used, so it counts as contiguous.
GATUN_INLINE Strides byte_strides(Index rows, Index columns, Strides elements,
                                  Index element_bytes) {
  return {(rows > 1 ? elements.row : 1) * element_bytes,
          (columns > 1 ? elements.column : 1) * element_bytes};
}

// Past this, packing A repays the cost of a job. Up to it, each element of C is one sum in the
// order of k whichever way it is done, so that a host's generated kernel can take over with the
// same bits.
constexpr Index kSmallExtent = 64;

struct GemmProblem {
  Index m;
  Index n;
  Index k;
  double alpha;
  double beta;
  Strides a;
  Strides b;
  Strides c;

  // C' = B' A' is the same product, with the vectors along C's other dimension.
  [[nodiscard]] GATUN_INLINE GemmProblem transposed() const {
    return {n, m, k, alpha, beta, b.transposed(), a.transposed(), c.transposed()};
  }

  // Takes a host's arguments to what the kernels expect, with every special case made ordinary.
  [[nodiscard]] GATUN_INLINE GemmProblem normalised(Index element_bytes) const {
    GemmProblem p = *this;
    if (element_bytes == sizeof(float)) {
      p.alpha = static_cast<float>(alpha);
      p.beta = static_cast<float>(beta);
    }
    if (p.alpha == 0 || k == 0) {
      // The kernels add alpha times an empty sum to beta C. Only -0 leaves every value as it is.
      p.k = 0;
      p.alpha = p.beta == 0 ? 0.0 : -0.0;
      if (p.beta == 1) {
        p.m = 0;
      }
    }
    p.a = byte_strides(p.k == 0 ? 0 : m, p.k, a, element_bytes);
    p.b = byte_strides(p.k, p.k == 0 ? 0 : n, b, element_bytes);
    p.c = byte_strides(m, n, c, element_bytes);
    return p;
  }

  [[nodiscard]] GATUN_INLINE bool changes_nothing() const { return m == 0 || n == 0; }

  [[nodiscard]] GATUN_INLINE bool is_small() const {
    return m <= kSmallExtent && n <= kSmallExtent && k <= kSmallExtent;
  }
};

}  // namespace gatun

#endif  // GATUN_BLAS_GEMM_PROBLEM_H
