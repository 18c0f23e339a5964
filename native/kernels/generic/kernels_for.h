// Builds a set's table for one element type from its vectors and its microkernels.
#ifndef GATUN_KERNELS_GENERIC_KERNELS_FOR_H
#define GATUN_KERNELS_GENERIC_KERNELS_FOR_H

#include "kernels/contract.h"
#include "kernels/generic/copy.h"
#include "kernels/generic/dot.h"

namespace gatun {

template <class Simd, Index kCount>
consteval Kernels kernels_for(const Microkernel (&tiles)[kCount]) {
  constexpr Index kElement = sizeof(typename Simd::Element);
  for (const Microkernel& tile : tiles) {
    if (tile.rows % Simd::kLanes != 0 || tile.rows * kElement > kMaxTileColumnBytes ||
        tile.columns > kMaxTileColumns) {
      __builtin_trap();  // stops the compilation: the tile breaks the contract
    }
  }
  return {.element_bytes = kElement,
          .lanes = Simd::kLanes,
          .tiles = tiles,
          .tile_count = kCount,
          .dot = DotKernel<Simd, Simd::kDotRows, Simd::kDotColumns>::run,
          .dot_rows = Simd::kDotRows,
          .dot_columns = Simd::kDotColumns,
          .copy = Copier<Simd>::run,
          .fmas_per_cycle = Simd::kFmasPerCycle};
}

}  // namespace gatun

#endif  // GATUN_KERNELS_GENERIC_KERNELS_FOR_H
