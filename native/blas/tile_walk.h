// The two loops around the microkernel.
#ifndef GATUN_BLAS_TILE_WALK_H
#define GATUN_BLAS_TILE_WALK_H

#include "kernels/contract.h"

namespace gatun {

// How to get from one panel of A or B to the next. Each operand is either in place, or packed in
// panels of a tile's extent.
struct Panels {
  Index a_stride;
  Index b_stride;
  // If not null, A is packed to here while the first tiles use it, and read from here afterwards.
  char* a_copy;
  // Whether an operand comes from beyond the core's caches, so that prefetching it pays.
  bool a_is_far;
  bool b_is_far;

  GATUN_INLINE static Panels in_place(const Kernels& kernels, const Microkernel& kernel,
                                      const Product& product) {
    return {kernel.rows * kernels.element_bytes, kernel.columns * product.b.strides.column, nullptr,
            false, false};
  }
};

// A's columns are contiguous. `product` holds the first panel of a packed operand.
void walk_tiles(const Kernels& kernels, const Microkernel& kernel, const Product& product,
                const Panels& panels);

// The kernel that covers m by n with clearly the fewest tiles, and else the default.
const Microkernel& kernel_for(const Kernels& kernels, Index m, Index n);

GATUN_INLINE void copy_block(const Kernels& kernels, Index rows, Index columns, Input source,
                             Output target) {
  kernels.copy({rows, columns, source, target, rows, 0});
}

}  // namespace gatun

#endif  // GATUN_BLAS_TILE_WALK_H
