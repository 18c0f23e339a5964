// Which vectors an operation names, and so which kernels can take it.
#ifndef GATUN_BLAS_LEVEL1_OPERANDS_H
#define GATUN_BLAS_LEVEL1_OPERANDS_H

#include "blas/call.h"
#include "kernels/level1.h"

namespace gatun {

GATUN_INLINE constexpr bool reduction_has_y(Index operation) { return operation <= GATUN_DOT_WIDE; }

GATUN_INLINE constexpr bool update_has_x(Index operation) {
  return operation != GATUN_SCAL && operation != GATUN_SCAL_REAL;
}

GATUN_INLINE constexpr Index reals_in(Index n, Index type) { return is_complex(type) ? 2 * n : n; }

GATUN_INLINE const Level1Set& level1_kernels(const Context& context, bool contiguous) {
  if (contiguous) [[likely]] {
    return *context.set->level1;
  }
  return kStridedLevel1;
}

}  // namespace gatun

#endif  // GATUN_BLAS_LEVEL1_OPERANDS_H
