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

// The product as one tile, with no copy and no hints.
GATUN_INLINE Tile lone_tile(const Product& product) {
  Tile tile;
  tile.rows = product.rows;
  tile.columns = product.columns;
  tile.depth = product.depth;
  tile.a = product.a.data;
  tile.a_step = product.a.strides.column;
  tile.b = product.b.data;
  tile.b_step = product.b.strides.row;
  tile.b_column = product.b.strides.column;
  tile.c = product.c.data;
  tile.c_column = product.c.strides.column;
  tile.alpha = product.alpha;
  tile.beta = product.beta;
  tile.a_copy = nullptr;
  tile.a_ahead = 0;
  tile.fetch = nullptr;
  tile.fetch_lane = 0;
  tile.fetch_step = 0;
  tile.more = 0;
  tile.a_advance = 0;
  tile.b_advance = 0;
  tile.c_advance = 0;
  return tile;
}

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
