// What products and solves do on a walk: add the columns to y, take their dot products with x, or
// both at once.
#ifndef GATUN_KERNELS_GENERIC_LEVEL2_COLUMN_PRODUCT_H
#define GATUN_KERNELS_GENERIC_LEVEL2_COLUMN_PRODUCT_H

#include "kernels/generic/level2/column_group.h"

namespace gatun::level2 {

// One number for each of kCount columns, in vectors no wider than they need be.
template <class F, int kCount>
struct Row {
  using Element = typename F::Part;
  static constexpr int kLanes = smaller(kCount * Index{F::kParts}, F::Simd::kLanes);
  static constexpr int kVectors = kCount * F::kParts / kLanes;
  static constexpr int kLength = kLanes / F::kParts;
  using Vector [[gnu::vector_size(kLanes * sizeof(Element))]] = Element;

  // The totals of kLanes wide vectors. Each is folded in half again and again, which gives the same
  // bits however its lanes are rotated, and so wherever the walk's vectors started.
  GATUN_INLINE static Vector totals(const typename F::Vector* sums) {
    return fold<kLanes, F::Simd::kLanes / 2>(sums);
  }

  GATUN_INLINE static Vector times(Vector x, typename F::Number y, bool real_y) {
    if constexpr (F::kComplex) {
      return real_y ? x * y.re : x * y.re + times_i<Row>(x) * y.im;
    } else {
      return x * y.re;
    }
  }

  // x times the diagonal, for the columns of vector `index`. `row` has the group's first element.
  GATUN_INLINE static Vector times_diagonal(Vector x, const ColumnGroup<F, kCount>& group,
                                            Index row, int index, Diagonal kind, bool conjugated) {
    if (kind == Diagonal::kUnit) {
      return x;
    }
    const auto lanes = typename FirstLanes<kLanes>::List{};
    const Vector product = x * diagonal_parts(group, row, index * kLength, 0, lanes);
    if constexpr (F::kComplex) {
      if (kind != Diagonal::kReal) {
        const Vector rest = times_i<Row>(x) * diagonal_parts(group, row, index * kLength, 1, lanes);
        return conjugated ? product - rest : product + rest;
      }
    }
    return product;
  }

 private:
  template <int... kLane>
  GATUN_INLINE static Vector diagonal_parts(const ColumnGroup<F, kCount>& group, Index row,
                                            int first, int part, LaneList<kLane...> /*lanes*/) {
    return Vector{
        load<Element>(group.at(row + first + kLane / F::kParts, first + kLane / F::kParts) +
                      part * sizeof(Element))...};
  }

  template <int kLeft, int kRun>
  GATUN_INLINE static Vector fold(const typename F::Vector* sums) {
    using Simd = typename F::Simd;
    if constexpr (kRun == 0) {
      return one_of_each(sums[0], typename FirstLanes<kLanes>::List{});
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

  template <int... kLane>
  GATUN_INLINE static Vector one_of_each(typename F::Vector x, LaneList<kLane...> /*lanes*/) {
    return __builtin_shufflevector(x, x, (kLane * (F::Simd::kLanes / kLanes))...);
  }
};

template <class F, int kCount, bool kAdds, bool kDots>
class ColumnProduct {
 public:
  using Simd = typename F::Simd;
  using Vector = typename F::Vector;
  using Group = ColumnGroup<F, kCount>;
  using Totals = Row<F, kCount>;

  GATUN_INLINE ColumnProduct(const char* x, char* y) : x_(x), y_(y) {
#pragma GCC unroll 16
    for (Vector& sum : sums_) {
      sum = Vector{};
    }
  }

  GATUN_INLINE void set_factor(int column, typename F::Number x, bool conjugates_column) {
    factors_[column] = F::factor(x, conjugates_column);
  }

  template <class Rows, class Columns>
  GATUN_INLINE void visit(const Group& group, Index offset, Rows rows, Columns columns) {
    const Vector x = kDots ? Group::get(x_ + offset, rows) : Vector{};
    Vector y = kAdds ? Group::get(y_ + offset, rows) : Vector{};
#pragma GCC unroll 8
    for (int c = 0; c < kCount; ++c) {
      const auto lanes = columns[c];
      Vector a = F::get(group.start(c) + offset, lanes);
      if constexpr (F::kComplex || (kAdds && kDots)) {
        a = Simd::in_register(a);
      }
      if constexpr (kAdds) {
        y = F::add_product(a, factors_[c], y, lanes);
      }
      if constexpr (kDots) {
        Vector* const sum = sums_ + c * F::kParts;
        sum[0] = F::multiply_add(a, x, sum[0], lanes);
        if constexpr (F::kComplex) {
          sum[1] = F::multiply_add(a, swap_parts<Simd>(x), sum[1], lanes);
        }
      }
    }
    if constexpr (kAdds) {
      Group::put(y_ + offset, y, rows);
    }
  }

  // The dot products in vector `index` of a row, after the walk.
  [[nodiscard]] GATUN_INLINE auto totals(int index, bool conjugates_columns) const {
    Vector sums[Totals::kLanes];
#pragma GCC unroll 16
    for (int i = 0; i < Totals::kLanes; ++i) {
      sums[i] = sums_[index * Totals::kLanes + i];
      if constexpr (F::kComplex) {
        // The odd lanes hold the terms with A's imaginary parts.
        const bool subtracts = conjugates_columns == (i % 2 == 1);
        sums[i] = flip_signs<Simd>(sums[i], subtracts ? pairs_of<Simd>(0.0F, -0.0F) : Vector{});
      }
    }
    return Totals::totals(sums);
  }

 private:
  const char* x_;
  char* y_;
  typename F::Factor factors_[kCount];
  Vector sums_[kCount * F::kParts];
};

template <class F, int kCount>
GATUN_INLINE bool has_zero(const char* x, Index stride) {
#pragma GCC unroll 8
  for (int c = 0; c < kCount; ++c) {
    if (F::is_zero_at(x + c * stride)) {
      return true;
    }
  }
  return false;
}

}  // namespace gatun::level2

#endif  // GATUN_KERNELS_GENERIC_LEVEL2_COLUMN_PRODUCT_H
