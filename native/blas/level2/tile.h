// Runs a kernel on one rectangle of a problem, with copies of what is not contiguous.
#ifndef GATUN_BLAS_LEVEL2_TILE_H
#define GATUN_BLAS_LEVEL2_TILE_H

#include "blas/level2/problem.h"
#include "blas/task_grid.h"

namespace gatun::level2 {

GATUN_INLINE Index end_of(Range range) { return range.first + range.count; }

// The part of `range` from `first` up to `end`. Its count is not positive if there is none.
GATUN_INLINE Range clipped(Range range, Index first, Index end) {
  first = larger(range.first, first);
  return {first, smaller(end_of(range), end) - first};
}

// Those of `rows` that have an element in `columns`, and the other way round.
GATUN_INLINE Range rows_met(const Slab& slab, Range rows, Range columns) {
  return clipped(rows, columns.first + slab.lowest, end_of(columns) + slab.highest);
}
GATUN_INLINE Range columns_met(const Slab& slab, Range rows, Range columns) {
  return clipped(columns, rows.first - slab.highest, end_of(rows) - slab.lowest);
}

// Whether the kernel needs x, or y, to be contiguous.
GATUN_INLINE bool streams_x(Kernel kernel) { return kernel >= kDotColumns && kernel < kMultiply; }
GATUN_INLINE bool streams_y(Kernel kernel) { return kernel != kRank1; }

GATUN_INLINE bool needs_copies(const Problem& p) {
  return p.row_stride != p.element || (streams_x(p.kernel) && p.x_stride != p.element) ||
         (streams_y(p.kernel) && p.y_stride != p.element);
}

// Enough for a rectangle of this size.
GATUN_INLINE Index scratch_bytes(const Problem& p, Index rows, Index columns) {
  const Index elements = 2 * rows + columns + (p.row_stride != p.element ? rows * columns : 0);
  return needs_copies(p) ? round_up(elements * p.element, GATUN_ALIGNMENT) + 4LL * GATUN_ALIGNMENT
                         : 0;
}

GATUN_INLINE void place(Work& work, const Addresses& at) {
  work.a = at.a;
  work.x_down = work.x_across = at.x;
  work.y_down = work.y_across = at.y;
}

GATUN_INLINE void scale_y(const Problem& p, const Addresses& at, Range range) {
  p.kernels->scale(range.count, at.y + range.first * p.y_stride, p.y_stride, p.beta[0], p.beta[1]);
}

// If the problem is in place, the rectangle is a square on the diagonal.
void run_tile(const Problem& p, const Addresses& at, Rectangle tile, char* scratch);

}  // namespace gatun::level2

#endif  // GATUN_BLAS_LEVEL2_TILE_H
