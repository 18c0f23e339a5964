// Builds a set's table of tridiagonal kernels from its vectors.
#ifndef GATUN_KERNELS_GENERIC_TRIDIAGONAL_TABLE_H
#define GATUN_KERNELS_GENERIC_TRIDIAGONAL_TABLE_H

#include "kernels/generic/tridiagonal/columns.h"
#include "kernels/generic/tridiagonal/strip.h"

namespace gatun {

template <class Kind>
consteval Sweeps sweeps_of() {
  return {Kind::kMostSystems, Kind::eliminate, Kind::substitute};
}

template <class Simd>
consteval TridiagonalKernels tridiagonal_kernels() {
  return {.element_bytes = sizeof(typename Simd::Element),
          .lanes = Simd::kLanes,
          .strip = sweeps_of<Strip<Simd>>(),
          .columns = sweeps_of<Columns<Simd>>(),
          .bad_row = Recurrence<Simd>::bad_row,
          .substitute_sound = Strip<Simd>::substitute_sound};
}

template <template <class> class Simd>
consteval TridiagonalSet tridiagonal_set() {
  return {tridiagonal_kernels<Simd<float>>(), tridiagonal_kernels<Simd<double>>()};
}

}  // namespace gatun

#endif  // GATUN_KERNELS_GENERIC_TRIDIAGONAL_TABLE_H
