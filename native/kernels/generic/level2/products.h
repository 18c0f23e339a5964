// A matrix times a vector: kAddColumns, kDotColumns and kMirror.
#ifndef GATUN_KERNELS_GENERIC_LEVEL2_PRODUCTS_H
#define GATUN_KERNELS_GENERIC_LEVEL2_PRODUCTS_H

#include "kernels/generic/level2/column_product.h"

namespace gatun::level2 {

template <class F, bool kAdds, bool kDots>
class Products {
 public:
  static void run(const Work& work) { sweep<kWidest>(work, 0, work.slab.columns); }

 private:
  static constexpr bool kMirrors = kAdds && kDots;
  static constexpr int kWidest = (kMirrors ? F::Simd::kRegisters / 4 : 8) / F::kParts;

  // Groups of kCount columns, and then narrower ones.
  template <int kCount>
  [[gnu::noinline]] static void sweep(const Work& __restrict work, Index column, Index end) {
    const Region region = kMirrors ? Region::off_diagonal(work) : Region::all_of(work.slab);
    const Index phase = phase_of<F>(work);
    for (; column + kCount <= end; column += kCount) {
      if (!kDots && work.options.skips_zeros &&
          has_zero<F, kCount>(work.x_across + column * work.x_stride, work.x_stride)) {
        if constexpr (kCount > 1) {
          sweep<1>(work, column, column + kCount);
        }
      } else {
        multiply<kCount>(work, region, phase, column);
      }
    }
    if constexpr (kCount > 1) {
      if (column < end) {
        sweep<kCount / 2>(work, column, end);
      }
    }
  }

  template <int kCount>
  GATUN_INLINE static void multiply(const Work& work, const Region& region, Index phase,
                                    Index column) {
    const Options& options = work.options;
    const auto alpha = F::number(work.alpha[0], work.alpha[1]);
    ColumnProduct<F, kCount, kAdds, kDots> product(work.x_down, work.y_down);
    if constexpr (kAdds) {
      const char* x = work.x_across + column * work.x_stride;
#pragma GCC unroll 8
      for (int c = 0; c < kCount; ++c, advance(x, work.x_stride)) {
        product.set_factor(c, F::scaled(alpha, options.real_alpha, F::read(x)),
                           options.conjugate_down);
      }
    }
    const ColumnGroup<F, kCount> group(work, column);
    group.walk(region, work.slab.rows, phase, product);
    if constexpr (kDots) {
      using Totals = Row<F, kCount>;
      using Vector = typename Totals::Vector;
#pragma GCC unroll 4
      for (int i = 0; i < Totals::kVectors; ++i) {
        Vector total = product.totals(i, options.conjugate_across);
        if (kMirrors && options.diagonal != Diagonal::kNone) {
          const Index row = diagonal_row(work, column);
          const auto x = load<Vector>(work.x_down + row * F::kBytes + i * sizeof(Vector));
          total +=
              Totals::times_diagonal(x, group, row, i, options.diagonal, options.conjugate_down);
        }
        char* const y = work.y_across + column * F::kBytes + i * sizeof(Vector);
        store(y, load<Vector>(y) + Totals::times(total, alpha, options.real_alpha));
      }
    }
  }
};

template <class F>
void scale(Index count, char* y, Index stride, double beta_real, double beta_imaginary) {
  using Simd = typename F::Simd;
  using Vector = typename F::Vector;
  const auto beta = F::number(beta_real, beta_imaginary);
  const bool clears = beta.re == 0 && beta.im == 0;
  if (stride == F::kBytes) {
    for (; count >= F::kLength; count -= F::kLength, y += sizeof(Vector)) {
      Vector value = {};
      if (!clears) {
        const auto old = load<Vector>(y);
        value = F::kComplex ? old * beta.re + times_i<Simd>(old) * beta.im : old * beta.re;
      }
      store(y, value);
    }
  }
  for (; count > 0; --count, advance(y, stride)) {
    F::write(y, clears ? F::number(0, 0) : F::times(beta, F::read(y)));
  }
}

}  // namespace gatun::level2

#endif  // GATUN_KERNELS_GENERIC_LEVEL2_PRODUCTS_H
