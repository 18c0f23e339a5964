// A vector multiplied in place by a triangle, or by its inverse.
#ifndef GATUN_KERNELS_GENERIC_LEVEL2_TRIANGLES_H
#define GATUN_KERNELS_GENERIC_LEVEL2_TRIANGLES_H

#include "kernels/generic/level2/column_product.h"
#include "kernels/generic/level2/substitute.h"
#include "kernels/generic/level2/walks.h"

namespace gatun::level2 {

template <class F, bool kSolves, bool kTransposed>
class Triangles {
 public:
  static void run(const Work& __restrict work) {
    const Index n = work.slab.columns;
    const Index groups = divide_up(n, kWidth);
    const Index step = goes_forward(work) ? kWidth : -kWidth;
    BandWalk<F> walk(work, step, true);
    Index column = first_of_groups(work, kWidth) + (step > 0 ? 0 : (groups - 1) * kWidth);
    for (Index left = groups; left > 0; --left, column += step) {
      Group group(work, column, n);
      if constexpr (kSolves) {
        solve(work, walk, group);
      } else {
        group.cover_spare_diagonal();
        multiply(work, walk, group);
      }
    }
  }

 private:
  static constexpr int kWidth = kFullWidth<F>;
  using Group = ColumnGroup<F, kWidth>;
  using Numbers = Row<F, kWidth>;
  using Product = ColumnProduct<F, kWidth, !kTransposed, kTransposed>;

  // A solve needs the elements that are done, and a product those that are not.
  GATUN_INLINE static bool goes_forward(const Work& work) {
    return (work.options.lower != kTransposed) == kSolves;
  }

  GATUN_INLINE static void multiply(const Work& work, const BandWalk<F>& walk, const Group& group) {
    char* const y = work.y_down + group.first * F::kBytes;
    Product product(work.y_down, work.y_down);
    unsigned used = group.columns();
    if constexpr (kTransposed) {
      walk(group, used, product);
    } else {
      const Elements<F, kWidth> x(group, work.y_down, F::kBytes, true);
      used = x.nonzero;
#pragma GCC unroll 8
      for (int c = 0; c < kWidth; ++c) {
        product.set_factor(c, x.of[c], work.options.conjugate_down);
      }
    }
    typename Numbers::Vector old[Numbers::kVectors];
#pragma GCC unroll 4
    for (int i = 0; i < Numbers::kVectors; ++i) {
      old[i] = Numbers::get(y, i, group);
      auto value = Numbers::times_diagonal(old[i], i, group, work);
      if constexpr (kTransposed) {
        value += product.totals(i, work.options.conjugate_across);
      }
      Numbers::put(y, i, group, value);
    }
    if constexpr (!kTransposed) {
      // A skipped column's 0 stays, whatever is on its diagonal.
      for (unsigned skipped = group.columns() & ~used; skipped != 0; skipped &= skipped - 1) {
        const Index offset = (kWidth - 1 - __builtin_ctz(skipped)) * F::kBytes;
        F::write(y + offset, F::read(reinterpret_cast<const char*>(old) + offset));
      }
      walk(group, used, product);
    }
  }

  GATUN_INLINE static void solve(const Work& work, BandWalk<F>& walk, const Group& group) {
    walk.first_row = work.options.lower ? group.first + group.count : 0;
    walk.end_row = work.options.lower ? work.slab.rows : group.first;
    Product product(work.y_down, work.y_down);
    if constexpr (kTransposed) {
      char* const y = work.y_down + group.first * F::kBytes;
      walk(group, group.columns(), product);
#pragma GCC unroll 4
      for (int i = 0; i < Numbers::kVectors; ++i) {
        Numbers::put(y, i, group,
                     Numbers::get(y, i, group) - product.totals(i, work.options.conjugate_across));
      }
      substitute<F, kWidth, true>(work, group.first, group.count);
    } else {
      const unsigned used = substitute<F, kWidth, false>(work, group.first, group.count);
      const Elements<F, kWidth> x(group, work.y_down, F::kBytes, false);
#pragma GCC unroll 8
      for (int c = 0; c < kWidth; ++c) {
        product.set_factor(c, {-x.of[c].re, -x.of[c].im}, work.options.conjugate_down);
      }
      walk(group, used, product);
    }
  }
};

}  // namespace gatun::level2

#endif  // GATUN_KERNELS_GENERIC_LEVEL2_TRIANGLES_H
