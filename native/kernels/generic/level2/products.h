// A matrix times a vector: kAddColumns, kDotColumns and kMirror.
#ifndef GATUN_KERNELS_GENERIC_LEVEL2_PRODUCTS_H
#define GATUN_KERNELS_GENERIC_LEVEL2_PRODUCTS_H

#include "kernels/generic/level2/column_product.h"
#include "kernels/generic/level2/scale.h"
#include "kernels/generic/level2/tight_columns.h"
#include "kernels/generic/level2/walks.h"

namespace gatun::level2 {

template <class F, bool kAdds, bool kDots>
class Products {
 public:
  static void run(const Work& work) {
    if (kAdds && work.options.scales) {
      scale<F>(work.slab.rows, work.y_down, F::kBytes, work.beta[0], work.beta[1]);
    }
    if constexpr (!kAdds && !F::kComplex) {
      if (work.options.tight && work.slab.rows <= TightColumns<F>::kMostRows) {
        TightColumns<F>::run(work);
        return;
      }
    }
    if constexpr (!kMirrors) {
      if (work.slab.is_dense() && !(kAdds && work.options.skips_zeros)) {
        dense<kWidest>(work, 0);
        return;
      }
    }
    banded(work);
  }

 private:
  static constexpr bool kMirrors = kAdds && kDots;
  // A mirrored column takes two registers. It is better to spill some than to leave a diagonal
  // block's vectors half empty.
  static constexpr int kWidest =
      kMirrors
          ? smaller(larger(F::Simd::kRegisters / 4, F::Simd::kLanes) / F::kParts, kFullWidth<F>)
          : kFullWidth<F>;

  // Groups of kWidth columns, and then narrower ones.
  template <int kWidth>
  [[gnu::noinline]] static void dense(const Work& __restrict work, Index column) {
    const Index end = work.slab.columns;
    if (column + kWidth <= end) {
      const DenseWalk<F> walk(work, kWidth);
      do {
        const ColumnGroup<F, kWidth> group(work, column);
        ColumnProduct<F, kWidth, kAdds, kDots> product(work.x_down, work.y_down);
        begin(work, group, product, false);
        walk(group, product);
        if constexpr (kDots) {
          finish(work, group, product);
        }
        column += kWidth;
      } while (column + kWidth <= end);
    }
    if constexpr (kWidth > 1) {
      if (column < end) {
        // Three columns are common, and two passes over y would cost them dearly.
        dense<kWidth == 4 && !kDots && !F::kComplex ? 3 : (kWidth + 1) / 2>(work, column);
      }
    }
  }

  [[gnu::noinline]] static void banded(const Work& __restrict work) {
    const BandWalk<F> walk(work, kWidest, kMirrors && work.options.diagonal != Diagonal::kNone);
    const Index end = work.slab.columns;
    for (Index column = first_of_groups(work, kWidest); column < end; column += kWidest) {
      ColumnGroup<F, kWidest> group(work, column, end);
      if constexpr (kMirrors) {
        group.cover_spare_diagonal();
      }
      ColumnProduct<F, kWidest, kAdds, kDots> product(work.x_down, work.y_down);
      const unsigned used = begin(work, group, product, !kDots && work.options.skips_zeros);
      walk(group, used, product);
      if constexpr (kDots) {
        finish(work, group, product);
      }
    }
  }

  // Returns the columns to use.
  template <int kWidth>
  GATUN_INLINE static unsigned begin(const Work& work, const ColumnGroup<F, kWidth>& group,
                                     ColumnProduct<F, kWidth, kAdds, kDots>& product,
                                     bool skips_zeros) {
    if constexpr (kAdds) {
      const auto alpha = F::number(work.alpha[0], work.alpha[1]);
      const Elements<F, kWidth> x(group, work.x_across, work.x_stride, skips_zeros);
#pragma GCC unroll 8
      for (int c = 0; c < kWidth; ++c) {
        product.set_factor(c, F::scaled(alpha, work.options.real_alpha, x.of[c]),
                           work.options.conjugate_down);
      }
      return x.nonzero;
    }
    return group.columns();
  }

  template <int kWidth>
  GATUN_INLINE static void finish(const Work& work, const ColumnGroup<F, kWidth>& group,
                                  const ColumnProduct<F, kWidth, kAdds, kDots>& product) {
    using Numbers = Row<F, kWidth>;
    const Options& options = work.options;
    char* const y = work.y_across + group.first * F::kBytes;
#pragma GCC unroll 4
    for (int i = 0; i < Numbers::kVectors; ++i) {
      auto total = product.totals(i, options.conjugate_across);
      if (kMirrors && options.diagonal != Diagonal::kNone) {
        const char* const x = work.x_down + diagonal_row(work, group.first) * F::kBytes;
        total += Numbers::times_diagonal(Numbers::get(x, i, group), i, group, work);
      }
      const auto old = times_beta<Numbers>(!kAdds && options.scales, work.beta, [&]() GATUN_LAMBDA {
        return Numbers::get(y, i, group);
      });
      Numbers::put(y, i, group, old + Numbers::times(total, work.alpha, options.real_alpha));
    }
  }
};

}  // namespace gatun::level2

#endif  // GATUN_KERNELS_GENERIC_LEVEL2_PRODUCTS_H
