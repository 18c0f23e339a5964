// A few neighbouring columns of a slab, and the one walk down them that every kernel takes.
#ifndef GATUN_KERNELS_GENERIC_LEVEL2_COLUMN_GROUP_H
#define GATUN_KERNELS_GENERIC_LEVEL2_COLUMN_GROUP_H

#include "kernels/generic/level2/field.h"
#include "kernels/level2.h"

namespace gatun::level2 {

// Which elements a walk visits.
struct Region {
  Index first_row;
  Index end_row;
  Index lowest;
  Index highest;

  GATUN_INLINE static Region all_of(const Slab& slab) {
    return {0, slab.rows, slab.lowest, slab.highest};
  }

  GATUN_INLINE static Region off_diagonal(const Work& work) {
    Region region = all_of(work.slab);
    if (work.options.diagonal != Diagonal::kNone) {
      region.lowest += work.options.lower ? 1 : 0;
      region.highest -= work.options.lower ? 0 : 1;
    }
    return region;
  }
};

GATUN_INLINE Index diagonal_row(const Work& work, Index column) {
  return column + (work.options.lower ? work.slab.lowest : work.slab.highest);
}

// Vectors start at the rows that this many more would make a multiple of their length. It aligns
// long columns. No sum's order depends on it.
template <class F>
GATUN_INLINE Index phase_of(const Work& work) {
  constexpr Index kLeastVectors = 12;
  const auto address = reinterpret_cast<unsigned long long>(work.a);
  return work.slab.rows < kLeastVectors * F::kLength
             ? 0
             : static_cast<Index>(address % sizeof(typename F::Vector) / F::kBytes);
}

template <class F, int kCount>
class ColumnGroup {
 public:
  using Simd = typename F::Simd;

  GATUN_INLINE ColumnGroup(const Work& work, Index first) : first_(first) {
    char* column = work.a + work.slab.offset_of(first);
    Index step = work.slab.step_after(first);
#pragma GCC unroll 8
    for (char*& start : starts_) {
      start = column;
      advance(column, step);
      step += work.slab.growth;
    }
  }

  [[nodiscard]] GATUN_INLINE char* at(Index row, int column) const {
    return starts_[column] + row * F::kBytes;
  }

  // Calls `body.visit(group, offset, rows, columns)` for each vector of rows. `rows` chooses the
  // lanes that lie in the slab, and `columns[c]` those of column c that lie in the region.
  template <class Body>
  GATUN_INLINE void walk(const Region& region, Index rows, Index phase, Body& body) const {
    constexpr Index kLength = F::kLength;
    const Index last = first_ + kCount - 1;
    const Index begin = larger(region.first_row, first_ + region.lowest);
    const Index end = smaller(region.end_row, last + region.highest + 1);
    const Index first_whole = larger(region.first_row, last + region.lowest);
    const Index last_whole = smaller(region.end_row, first_ + region.highest + 1) - kLength;
    if (begin >= end) {
      return;
    }
    Index row = begin - ((begin + phase) & (kLength - 1));
    do {
      if (row >= first_whole && row <= last_whole) {
        Index offset = row * F::kBytes;
        do {
          body.visit(*this, offset, Whole{}, Alike<Whole>{});
          offset += kLength * F::kBytes;
          asm("" : "+r"(offset));  // one index for all the columns
        } while (offset <= last_whole * F::kBytes);
        row = offset >> __builtin_ctz(F::kBytes);
        if (row >= end) {
          break;
        }
      }
      const Staggered columns = {
          lanes_between(last + region.lowest - row, last + region.highest + 1 - row),
          lanes_between(begin - row, end - row)};
      body.visit(*this, row * F::kBytes, Edge{row, rows}, columns);
      row += kLength;
    } while (row < end);
  }

  [[nodiscard]] GATUN_INLINE char* start(int column) const { return starts_[column]; }

  // A vector at an end of the columns. It is loaded and stored whole if the slab has all its rows,
  // because the next load cannot take its data from a masked store.
  struct Edge {
    Index row;
    Index rows;

    [[nodiscard]] GATUN_INLINE bool is_inside() const {
      return row >= 0 && row + F::kLength <= rows;
    }
    [[nodiscard]] GATUN_INLINE auto mask() const {
      return Simd::mask_of(lanes_between(-row, rows - row));
    }
  };

  GATUN_INLINE static auto get(const char* address, Whole rows) { return F::get(address, rows); }
  GATUN_INLINE static auto get(const char* address, Edge rows) {
    return rows.is_inside() ? F::get(address, Whole{}) : F::get(address, rows.mask());
  }

  GATUN_INLINE static void put(char* address, typename F::Vector value, Whole rows) {
    F::put(address, value, rows);
  }
  GATUN_INLINE static void put(char* address, typename F::Vector value, Edge rows) {
    if (rows.is_inside()) {
      F::put(address, value, Whole{});
    } else {
      F::put(address, value, rows.mask());
    }
  }

 private:
  template <class Lanes>
  struct Alike {
    Lanes lanes;
    GATUN_INLINE Lanes operator[](int /*column*/) const { return lanes; }
  };

  // Each column's part of the band starts a row above the next one's.
  struct Staggered {
    unsigned last_band;
    unsigned rows;
    GATUN_INLINE auto operator[](int column) const {
      return Simd::mask_of(last_band >> ((kCount - 1 - column) * F::kParts) & rows);
    }
  };

  GATUN_INLINE static unsigned lanes_between(Index begin, Index end) {
    const auto below = [](Index row) {
      return (1U << (smaller(larger(row, 0), F::kLength + kCount) * F::kParts)) - 1;
    };
    return below(end) & ~below(begin);
  }

  Index first_;
  char* starts_[kCount];
};

}  // namespace gatun::level2

#endif  // GATUN_KERNELS_GENERIC_LEVEL2_COLUMN_GROUP_H
