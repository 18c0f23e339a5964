// A batch of tridiagonal systems, without its addresses.
#ifndef GATUN_BLAS_TRIDIAGONAL_PROBLEM_H
#define GATUN_BLAS_TRIDIAGONAL_PROBLEM_H

#include "blas/call.h"
#include "blas/gemm_problem.h"
#include "kernels/tridiagonal.h"

namespace gatun {

struct TridiagonalProblem {
  const TridiagonalKernels* kernels;
  Index order;
  Index count;
  // In bytes.
  Strides lower;
  Strides diagonal;
  Strides upper;
  Strides sides;

  // From a host's arguments, which count elements.
  GATUN_INLINE static TridiagonalProblem of(const gatun_context* context, int type, Index order,
                                            Index count, Strides lower, Strides diagonal,
                                            Strides upper, Strides sides) {
    const Index element = element_bytes_of(type);
    const Index beside = order > 1 ? count : 0;  // one equation has no off-diagonals
    TridiagonalProblem problem = {nullptr,
                                  order,
                                  count,
                                  byte_strides(order - 1, beside, lower, element),
                                  byte_strides(order, count, diagonal, element),
                                  byte_strides(order - 1, beside, upper, element),
                                  byte_strides(order, count, sides, element)};
    const TridiagonalSet& set = *opened(context).set->tridiagonal;
    problem.use(problem.has_contiguous_systems(element) ? *set.columns : *set.strip, type);
    return problem;
  }

  GATUN_INLINE void use(const TridiagonalPair& pair, int type) {
    kernels = type == GATUN_F32 ? &pair.f32 : &pair.f64;
  }

  // Systems of one equation may be interleaved as well, which is faster.
  [[nodiscard]] GATUN_INLINE bool has_contiguous_systems(Index element) const {
    return lower.row == element && diagonal.row == element && upper.row == element &&
           sides.row == element && (sides.column != element || count == 1);
  }

  // The bytes of one row of factors.
  [[nodiscard]] GATUN_INLINE Index pitch_for(Index systems) const {
    return 2 * kernels->element_bytes * ((systems + kernels->lanes - 1) & -kernels->lanes);
  }

  [[nodiscard]] GATUN_INLINE Index stage_bytes_for(Index systems) const {
    return 2 * smaller(order, kStagedRows) * pitch_for(systems);
  }

  // Gives the slab its operands, from system `first` on.
  GATUN_INLINE void aim(Slab& slab, Index first, const void* lower_data, const void* diagonal_data,
                        const void* upper_data, void* sides_data) const {
    slab.lower = Input{static_cast<const char*>(lower_data), lower}.from(0, first);
    slab.diagonal = Input{static_cast<const char*>(diagonal_data), diagonal}.from(0, first);
    slab.upper = Input{static_cast<const char*>(upper_data), upper}.from(0, first);
    slab.sides = Output{static_cast<char*>(sides_data), sides}.from(0, first);
    slab.order = order;
  }
};

}  // namespace gatun

#endif  // GATUN_BLAS_TRIDIAGONAL_PROBLEM_H
