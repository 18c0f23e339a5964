// Solves with the small triangle that a group of columns has on the diagonal.
#ifndef GATUN_KERNELS_GENERIC_LEVEL2_SUBSTITUTE_H
#define GATUN_KERNELS_GENERIC_LEVEL2_SUBSTITUTE_H

#include "kernels/generic/level2/column_group.h"

namespace gatun::level2 {

// Returns the set of columns that were not skipped. Each division waits for the last, and moving
// between lanes would lengthen that chain, so this is scalar.
template <class F, int kWidth, bool kTransposed>
[[gnu::noinline]] unsigned substitute(const Work& __restrict work, Index first, Index count) {
  const Slab& slab = work.slab;
  const bool forward = work.options.lower != kTransposed;
  const Index start = forward ? first : first + count - 1;
  // The steps to the next row and column, in the order of solving.
  const Index down = forward ? F::kBytes : -F::kBytes;
  Index across = forward ? slab.step_after(start) : -slab.step_after(start - 1);
  const char* diagonal = work.a + slab.offset_of(start) + start * F::kBytes;
  char* y = work.y_down + start * F::kBytes;

  // The conjugate matrix takes the conjugate of y to the conjugate of the solution.
  const bool conjugated = work.options.conjugate_down;
  typename F::Number x[kWidth] = {};
#pragma GCC unroll 8
  for (int i = 0; i < kWidth; ++i) {
    if (i == count) [[unlikely]] {
      break;
    }
    x[i] = F::conjugate_if(conjugated, F::read(y + i * down));
  }
  unsigned used = 0;
  unsigned bit = ColumnGroup<F, kWidth>::bit_of(static_cast<int>(start - first));
#pragma GCC unroll 8
  for (int i = 0; i < kWidth; ++i) {
    if (kTransposed || !F::is_zero(x[i])) [[likely]] {
      used |= bit;
      if (work.options.diagonal != Diagonal::kUnit) {
        x[i] = F::over(x[i], F::read(diagonal));
      }
      const Index reach = smaller(slab.highest - slab.lowest, count - 1 - i);
      const char* a = diagonal;
      Index step = kTransposed ? across : down;
#pragma GCC unroll 8
      for (int later = i + 1; later < kWidth; ++later) {
        if (later - i > reach) [[unlikely]] {
          break;
        }
        advance(a, step);
        step += kTransposed ? slab.growth : 0;
        x[later] = F::minus(x[later], F::times(F::read(a), x[i]));
      }
    }
    F::write(y, F::conjugate_if(conjugated, x[i]));
    if (i + 1 == count) [[unlikely]] {
      break;
    }
    bit = forward ? bit >> 1 : bit << 1;
    y += down;
    diagonal += across + down;
    across += slab.growth;
  }
  return used;
}

}  // namespace gatun::level2

#endif  // GATUN_KERNELS_GENERIC_LEVEL2_SUBSTITUTE_H
