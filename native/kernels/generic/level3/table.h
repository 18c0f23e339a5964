// Builds a set's level 3 table from its vectors, and the tile that fits in its registers.
#ifndef GATUN_KERNELS_GENERIC_LEVEL3_TABLE_H
#define GATUN_KERNELS_GENERIC_LEVEL3_TABLE_H

#include "kernels/generic/level3/diagonal.h"
#include "kernels/generic/level3/scale.h"
#include "kernels/generic/level3/triangle.h"

namespace gatun {

template <class Simd, int kParts, int kVectors, int kColumns>
consteval Level3Kernels level3_kernels() {
  return {.parts = kParts,
          .element_bytes = kParts * Index{sizeof(typename Simd::Element)},
          .square = Simd::kLanes / kParts,
          .scale = ScalingWriter<Simd, kParts>::run,
          .unfold = DiagonalKernels<Simd, kParts>::unfold,
          .update = DiagonalKernels<Simd, kParts>::update,
          .multiply = TriangleKernel<Simd, kParts, kVectors, kColumns, false>::run,
          .solve = TriangleKernel<Simd, kParts, kVectors, kColumns, true>::run,
          .strip_rows = kVectors * Simd::kLanes / kParts,
          .group_columns = kColumns};
}

template <template <class> class Simd, int kVectors, int kColumns>
consteval Level3Set level3_set() {
  return {{level3_kernels<Simd<float>, 1, kVectors, kColumns>(),
           level3_kernels<Simd<double>, 1, kVectors, kColumns>(),
           level3_kernels<Simd<float>, 2, kVectors, kColumns>(),
           level3_kernels<Simd<double>, 2, kVectors, kColumns>()}};
}

}  // namespace gatun

#endif  // GATUN_KERNELS_GENERIC_LEVEL3_TABLE_H
