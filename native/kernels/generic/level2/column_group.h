// A few neighbouring columns of a slab, which a kernel takes at once.
#ifndef GATUN_KERNELS_GENERIC_LEVEL2_COLUMN_GROUP_H
#define GATUN_KERNELS_GENERIC_LEVEL2_COLUMN_GROUP_H

#include "kernels/generic/level2/field.h"
#include "kernels/level2.h"

namespace gatun::level2 {

template <class F, int kWidth>
struct ColumnGroup {
  Index first;
  Index count;           // the other columns are spare
  char* starts[kWidth];  // row 0 of each

  // A whole group, of a slab that is not packed.
  GATUN_INLINE ColumnGroup(const Work& work, Index column) : first(column), count(kWidth) {
    place(work.a + first * work.slab.step, work.slab.step, 0);
  }

  // Those of the columns from `column` on that lie between 0 and `end`.
  GATUN_INLINE ColumnGroup(const Work& work, Index column, Index end)
      : first(larger(column, 0)), count(smaller(column + kWidth, end) - first) {
    place(work.a + work.slab.offset_of(first), work.slab.step_after(first), work.slab.growth);
  }

  // Moves the spare columns so that their diagonal elements are a real column's, and may be read.
  GATUN_INLINE void cover_spare_diagonal() {
    if (count < kWidth) [[unlikely]] {
#pragma GCC unroll 8
      for (int c = 1; c < kWidth; ++c) {
        starts[c] = c < count ? starts[c] : starts[c - 1] - F::kBytes;
      }
    }
  }

  [[nodiscard]] GATUN_INLINE char* at(Index row, int column) const {
    return starts[column] + row * F::kBytes;
  }

  // In a set of columns, the last has bit 0.
  static constexpr unsigned kEveryColumn = (1U << kWidth) - 1;
  GATUN_INLINE static unsigned bit_of(int column) { return 1U << (kWidth - 1 - column); }
  [[nodiscard]] GATUN_INLINE unsigned columns() const {
    return kEveryColumn & ~(kEveryColumn >> count);
  }

 private:
  GATUN_INLINE void place(char* column, Index step, Index growth) {
#pragma GCC unroll 8
    for (char*& start : starts) {
      start = column;
      advance(column, step);
      step += growth;
    }
  }
};

// A vector's elements for the columns of a group. Spare columns get 0.
template <class F, int kWidth>
struct Elements {
  typename F::Number of[kWidth];
  unsigned nonzero;  // a set of columns

  GATUN_INLINE Elements(const ColumnGroup<F, kWidth>& group, const char* vector, Index stride,
                        bool finds_zeros)
      : nonzero(group.columns()) {
    vector += group.first * stride;
    char padded[kWidth * F::kBytes];
    if (group.count < kWidth) [[unlikely]] {
#pragma GCC unroll 1
      for (int c = 0; c < kWidth; ++c, advance(vector, stride)) {
        F::write(padded + c * F::kBytes, c < group.count ? F::read(vector) : typename F::Number{});
      }
      vector = padded;
      stride = F::kBytes;
    }
#pragma GCC unroll 8
    for (int c = 0; c < kWidth; ++c) {
      of[c] = F::read(vector);
      if (finds_zeros && F::is_zero_at(vector)) [[unlikely]] {
        nonzero &= ~group.bit_of(c);
        asm("" : "+r"(nonzero));  // keeps the branch, which costs less than the arithmetic
      }
      advance(vector, stride);
    }
  }
};

// The columns in a group: enough sums to hide an FMA's latency. The narrowest vectors take half as
// many, for the sake of the library's size.
template <class F>
constexpr int kFullWidth =
    (F::Simd::kRegisters * sizeof(typename F::Vector) > 256 ? 8 : 4) / F::kParts;

// The first column of the first group of `width`. If the columns do not fill the groups, the
// narrow one is at a triangle's short end.
GATUN_INLINE Index first_of_groups(const Work& work, Index width) {
  const bool upper = work.options.diagonal != Diagonal::kNone && !work.options.lower;
  return upper ? -(-work.slab.columns & (width - 1)) : 0;
}

// How far prefetches run ahead of the loads. Short columns need them most, because the hardware
// learns nothing from masked loads.
constexpr Index kPrefetchBytes = 8192;
constexpr Index kLineBytes = 64;
constexpr Index kPageBytes = 4096;

// How many columns further on to prefetch, in whole groups, so that short ones are far enough
// ahead.
GATUN_INLINE Index columns_ahead(const Work& work, Index width) {
  return width * (1 + kPrefetchBytes / (width * (magnitude(work.slab.step) + 4)));
}

GATUN_INLINE Index diagonal_row(const Work& work, Index column) {
  return column + (work.options.lower ? work.slab.lowest : work.slab.highest);
}

}  // namespace gatun::level2

#endif  // GATUN_KERNELS_GENERIC_LEVEL2_COLUMN_GROUP_H
