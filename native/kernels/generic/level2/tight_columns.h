// kDotColumns on real columns of at most half a vector that lie back to back, as points in space
// do. Shuffles deal their rows into whole vectors, so that no sum runs across lanes.
#ifndef GATUN_KERNELS_GENERIC_LEVEL2_TIGHT_COLUMNS_H
#define GATUN_KERNELS_GENERIC_LEVEL2_TIGHT_COLUMNS_H

#include "kernels/generic/level2/scale.h"

namespace gatun::level2 {

template <class F>
class TightColumns {
 public:
  static constexpr int kMostRows = F::kLength / 2;

  template <int kRows = kMostRows>
  GATUN_INLINE static void run(const Work& work) {
    if constexpr (kRows > 1) {
      if (work.slab.rows < kRows) {
        run<kRows - 1>(work);
        return;
      }
    }
    all_columns<kRows>(work);
  }

 private:
  using Simd = typename F::Simd;
  using Vector = typename F::Vector;
  using Numbers = Row<F, F::kLength>;
  using Lanes = typename FirstLanes<Simd::kLanes>::List;
  static constexpr int kLanes = Simd::kLanes;

  template <int kRows>
  [[gnu::noinline]] static void all_columns(const Work& __restrict work) {
    Vector x[kRows];
#pragma GCC unroll 8
    for (int i = 0; i < kRows; ++i) {
      x[i] = splat<Simd>(F::read(work.x_down + i * F::kBytes).re);
    }
    const char* a = work.a;
    char* y = work.y_across;
    const auto take = [&](Index columns, auto lanes) GATUN_LAMBDA {
      Vector stored[kRows];
#pragma GCC unroll 8
      for (Index v = 0; v < kRows; ++v) {
        stored[v] =
            load_some<Simd>(a + v * sizeof(Vector), clamp(columns * kRows - v * kLanes, kLanes));
      }
      const Vector old = times_beta<Numbers>(work.options.scales, work.beta,
                                             [&]() GATUN_LAMBDA { return F::get(y, lanes); });
      F::put(y, old + Numbers::times(sums<kRows, kRows - 1>(stored, x), work.alpha, true), lanes);
    };
    Index left = work.slab.columns;
    for (; left >= kLanes; left -= kLanes, a += kRows * sizeof(Vector), y += sizeof(Vector)) {
      take(kLanes, Whole{});
    }
    if (left > 0) {
      take(left, F::mask_between(0, left));
    }
  }

  // Of the rows up to kRow.
  template <int kRows, int kRow>
  GATUN_INLINE static Vector sums(const Vector* stored, const Vector* x) {
    const Vector elements = row<kRows, kRow, kRows - 1>(stored, Lanes{});
    if constexpr (kRow == 0) {
      return elements * x[0];
    } else {
      return Simd::multiply_add(elements, x[kRow], sums<kRows, kRow - 1>(stored, x));
    }
  }

  // The lanes of row kRow that the stored vectors up to kLast hold. The others are left undefined.
  template <int kRows, int kRow, int kLast, int... kLane>
  GATUN_INLINE static Vector row(const Vector* stored, LaneList<kLane...> lanes) {
    if constexpr (kLast == 0) {
      return stored[0];
    } else {
      return __builtin_shufflevector(row<kRows, kRow, kLast - 1>(stored, lanes), stored[kLast],
                                     source_of(kLane * kRows + kRow, kLane, kLast)...);
    }
  }

  // The first shuffle takes from two stored vectors, and each later one adds a vector.
  static consteval int source_of(int place, int lane, int last) {
    if (place / kLanes < last) {
      return last == 1 ? place : lane;
    }
    return place / kLanes == last ? kLanes + place % kLanes : -1;
  }
};

}  // namespace gatun::level2

#endif  // GATUN_KERNELS_GENERIC_LEVEL2_TIGHT_COLUMNS_H
