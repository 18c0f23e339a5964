// One number for each column of a group, in vectors no wider than they need be.
#ifndef GATUN_KERNELS_GENERIC_LEVEL2_ROW_H
#define GATUN_KERNELS_GENERIC_LEVEL2_ROW_H

#include "kernels/generic/level2/column_group.h"

namespace gatun::level2 {

template <class F, int kWidth>
struct Row {
  using Element = typename F::Part;
  using Group = ColumnGroup<F, kWidth>;
  static constexpr int kLanes = smaller(kWidth * Index{F::kParts}, F::Simd::kLanes);
  static constexpr int kVectors = kWidth * F::kParts / kLanes;
  static constexpr int kLength = kLanes / F::kParts;
  using Vector [[gnu::vector_size(kLanes * sizeof(Element))]] = Element;

  // Vector `index` of the row that starts at `address`, without the group's spare columns.
  GATUN_INLINE static Vector get(const char* address, int index, const Group& group) {
    address += index * sizeof(Vector);
    if (group.count == kWidth) {
      return load<Vector>(address);
    }
    return every<1>(
        F::get(address, F::mask_between(-index * kLength, group.count - index * kLength)), Lanes{});
  }

  GATUN_INLINE static void put(char* address, int index, const Group& group, Vector x) {
    address += index * sizeof(Vector);
    if (group.count == kWidth) {
      store(address, x);
    } else {
      F::put(address, widened(x, typename FirstLanes<F::Simd::kLanes>::List{}),
             F::mask_between(-index * kLength, group.count - index * kLength));
    }
  }

  // The totals of kLanes wide vectors. Each is folded in half again and again, which gives the same
  // bits however its lanes are rotated, and so wherever the walk's vectors started.
  GATUN_INLINE static Vector totals(const typename F::Vector* sums) {
    return fold<kLanes, F::Simd::kLanes / 2>(sums);
  }

  GATUN_INLINE static Vector times(Vector x, const double (&scalar)[2], bool is_real) {
    const auto y = F::number(scalar[0], scalar[1]);
    if constexpr (F::kComplex) {
      return is_real ? x * y.re : x * y.re + times_i<Row>(x) * y.im;
    } else {
      return x * y.re;
    }
  }

  // x times the diagonal, for the columns of vector `index`.
  GATUN_INLINE static Vector times_diagonal(Vector x, int index, const Group& group,
                                            const Work& work) {
    const Diagonal kind = work.options.diagonal;
    if (kind == Diagonal::kUnit) {
      return x;
    }
    const Index row = diagonal_row(work, group.first);
    const Vector product = x * diagonal_parts(group, row, index * kLength, 0, Lanes{});
    if constexpr (F::kComplex) {
      if (kind != Diagonal::kReal) {
        const Vector rest =
            times_i<Row>(x) * diagonal_parts(group, row, index * kLength, 1, Lanes{});
        return work.options.conjugate_down ? product - rest : product + rest;
      }
    }
    return product;
  }

 private:
  using Lanes = typename FirstLanes<kLanes>::List;

  template <int... kLane>
  GATUN_INLINE static Vector diagonal_parts(const Group& group, Index row, int first, int part,
                                            LaneList<kLane...> /*lanes*/) {
    return Vector{
        load<Element>(group.at(row + first + kLane / F::kParts, first + kLane / F::kParts) +
                      part * sizeof(Element))...};
  }

  template <int kLeft, int kRun>
  GATUN_INLINE static Vector fold(const typename F::Vector* sums) {
    using Simd = typename F::Simd;
    if constexpr (kRun == 0) {
      return every<Simd::kLanes / kLanes>(sums[0], Lanes{});
    } else {
      constexpr int kHalf = (kLeft + 1) / 2;
      typename F::Vector folded[kHalf];
#pragma GCC unroll 8
      for (int i = 0; i < kHalf; ++i) {
        const auto x = sums[i];
        const auto y = sums[i + kLeft / 2];
        folded[i] = interleave<Simd, kRun, false>(x, y) + interleave<Simd, kRun, true>(x, y);
      }
      return fold<kHalf, kRun / 2>(folded);
    }
  }

  template <int kStep, int... kLane>
  GATUN_INLINE static Vector every(typename F::Vector x, LaneList<kLane...> /*lanes*/) {
    return __builtin_shufflevector(x, x, (kLane * kStep)...);
  }

  template <int... kLane>
  GATUN_INLINE static typename F::Vector widened(Vector x, LaneList<kLane...> /*lanes*/) {
    return __builtin_shufflevector(x, x, (kLane < kLanes ? kLane : -1)...);
  }
};

}  // namespace gatun::level2

#endif  // GATUN_KERNELS_GENERIC_LEVEL2_ROW_H
