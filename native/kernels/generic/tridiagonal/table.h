// Builds a set's table of tridiagonal kernels from its vectors.
#ifndef GATUN_KERNELS_GENERIC_TRIDIAGONAL_TABLE_H
#define GATUN_KERNELS_GENERIC_TRIDIAGONAL_TABLE_H

#include "kernels/generic/tridiagonal/columns.h"
#include "kernels/generic/tridiagonal/strip.h"

namespace gatun {

template <template <class> class Kind, class Simd>
consteval TridiagonalKernels tridiagonal_kernels() {
  return {.element_bytes = sizeof(typename Simd::Element),
          .lanes = Simd::kLanes,
          .most_systems = Kind<Simd>::kMostSystems,
          .eliminate = Kind<Simd>::eliminate,
          .substitute = Kind<Simd>::substitute,
          .bad_row = Recurrence<Simd>::bad_row,
          .substitute_sound = Strip<Simd>::substitute_sound};
}

template <template <class> class Kind, template <class> class Simd>
constexpr TridiagonalPair kTridiagonalPair = {tridiagonal_kernels<Kind, Simd<float>>(),
                                              tridiagonal_kernels<Kind, Simd<double>>()};

}  // namespace gatun

#endif  // GATUN_KERNELS_GENERIC_TRIDIAGONAL_TABLE_H
