// The sweeps of a tile whose systems are each contiguous. Squares are transposed in registers, in
// the time that the divisions leave. The tile is narrow, so that it and the next one fit in L1.
#ifndef GATUN_KERNELS_GENERIC_TRIDIAGONAL_COLUMNS_H
#define GATUN_KERNELS_GENERIC_TRIDIAGONAL_COLUMNS_H

#include "kernels/generic/shuffle.h"
#include "kernels/generic/tridiagonal/recurrence.h"

namespace gatun {

template <class Simd>
class Columns : Recurrence<Simd> {
  using Base = Recurrence<Simd>;
  using Base::kElement;
  using Base::kLanes;
  using Base::kPair;
  using Base::kVector;
  using typename Base::Descent;
  using typename Base::Vector;
  using Square = Vector[kLanes];

  static constexpr Index kLine = 64;
  static constexpr int kMostVectors = 2;

 public:
  static constexpr Index kMostSystems = kMostVectors * kLanes;

  static bool eliminate(const Slab& slab) {
    if (slab.count == kMostSystems) {
      descend<kMostVectors, true>(slab);
    } else if (slab.count > kLanes) {
      descend<kMostVectors, false>(slab);
    } else {
      descend<1, false>(slab);
    }
    return Base::keep_last_row(slab);
  }

  static void substitute(const Slab& slab) {
    if (slab.count == kMostSystems) {
      ascend<kMostVectors, true>(slab);
    } else if (slab.count > kLanes) {
      ascend<kMostVectors, false>(slab);
    } else {
      ascend<1, false>(slab);
    }
  }

 private:
  // The next tile is too far off to prefetch, so each system is fetched ahead of its own rows.
  GATUN_INLINE static bool is_long(const Slab& slab) { return slab.order * kElement > 2048; }

  GATUN_INLINE static void fetch_below(const Input& operand, Index down, Index count) {
    constexpr Index kBytesAhead = 3 * kLine;
    for (Index system = 0; system < count; ++system) {
      __builtin_prefetch(operand.at(0, system) + down + kBytesAhead);
    }
  }

  // Prefetches the next tile from front to back. Memory must never be idle nor flooded, so a block
  // of rows asks for its share in four parts: three on the way down, and one on the way up.
  class NextTile {
   public:
    GATUN_INLINE NextTile(const Slab& slab, Index parts_done) {
      const Index system_bytes = slab.order * kElement;
      const Index stride = slab.sides.strides.column;
      if (!slab.prefetches || is_long(slab) || stride < 0 ||
          stride > system_bytes + system_bytes / 2) {
        return;
      }
      const auto blocks = static_cast<unsigned>(slab.order + kLanes - 1) / unsigned{kLanes};
      step_ = static_cast<unsigned>(kMostSystems / 4 * stride) / blocks + 1;
      offset_ = parts_done * blocks * step_ + kLead;
      starts_[3] = slab.sides.at(0, kMostSystems);
      // An operand that lies otherwise, as a shared one does, gets the prefetches of the sides.
      const auto start_of = [&](const Input& operand) {
        const bool alike = magnitude(operand.strides.column - stride) <= 2 * kElement;
        return alike ? operand.at(0, kMostSystems) : starts_[3];
      };
      starts_[0] = start_of(slab.lower);
      starts_[1] = start_of(slab.diagonal);
      starts_[2] = start_of(slab.upper);
    }

    GATUN_INLINE void fetch_part() {
      if (step_ == 0) {
        return;
      }
#pragma GCC unroll 4
      for (Index at = 0; at < kMostSystems * kVector / 4; at += kLine) {
#pragma GCC unroll 4
        for (const char* start : starts_) {
          __builtin_prefetch(start + offset_ + at);
        }
      }
      offset_ += step_;
    }

   private:
    // The last lines that a tile asks for must not be among the first that the next one reads.
    static constexpr Index kLead = 512;

    const char* starts_[4] = {};
    Index offset_ = 0;
    Index step_ = 0;
  };

  // Where one operand's systems are. In a tile that is not full, the last fills the other lanes.
  template <class Byte, bool kFull>
  struct Walk {
    Byte* at;
    Index stride;
    Index left;

    GATUN_INLINE Byte* next() {
      Byte* const now = at;
      advance(at, kFull || --left > 0 ? stride : 0);
      return now;
    }
  };

  // Only the rows from `begin` up to `end` of the block are read, and the others are 0.
  template <bool kFull, int kVectors>
  GATUN_INLINE static void read(Square (&squares)[kVectors], const char* from, Index stride,
                                Index count, Index begin, Index end) {
    Walk<const char, kFull> walk = {from, stride, count};
#pragma GCC unroll 2
    for (Square& square : squares) {
      Square lines;
      if (end - begin < kLanes) {
#pragma GCC unroll 16
        for (Vector& line : lines) {
          line = Simd::load_between(walk.next(), begin, end);
        }
      } else {
#pragma GCC unroll 16
        for (Vector& line : lines) {
          line = Simd::in_register(load<Vector>(walk.next()));
        }
      }
      transpose<Simd>(lines);
#pragma GCC unroll 16
      for (int i = 0; i < kLanes; ++i) {
        square[i] = lines[i];
      }
    }
  }

  template <int kVectors, bool kFull>
  [[gnu::noinline]] static void descend(const Slab& slab) {
    Descent descents[kVectors];
#pragma GCC unroll 2
    for (int v = 0; v < kVectors; ++v) {
      descents[v].start(slab, nullptr, slab.first, v);
    }
    NextTile next(slab, 0);
    const bool fetches_below = slab.prefetches && is_long(slab);
    char* factors = slab.factors;
    for (Index row = slab.first; row < slab.end; row += kLanes) {
      const Index rows = smaller(slab.end - row, kLanes);
      const Index down = row * kElement;
      if (fetches_below && down % kLine == 0) {
        fetch_below(slab.lower, down, slab.count);
        fetch_below(slab.diagonal, down, slab.count);
        fetch_below(slab.upper, down, slab.count);
        fetch_below({slab.sides.data, slab.sides.strides}, down, slab.count);
      }
      Square lower[kVectors];
      Square diagonal[kVectors];
      Square upper[kVectors];
      Square sides[kVectors];
      // The first equation has no lower element, and the last no upper.
      next.fetch_part();
      read<kFull>(lower, slab.lower.data + down - kElement, slab.lower.strides.column, slab.count,
                  row == 0 ? 1 : 0, rows);
      read<kFull>(diagonal, slab.diagonal.data + down, slab.diagonal.strides.column, slab.count, 0,
                  rows);
      next.fetch_part();
      read<kFull>(upper, slab.upper.data + down, slab.upper.strides.column, slab.count, 0,
                  smaller(slab.order - 1 - row, rows));
      read<kFull>(sides, slab.sides.data + down, slab.sides.strides.column, slab.count, 0, rows);
      next.fetch_part();
#pragma GCC unroll 16
      for (int i = 0; i < kLanes; ++i) {
        if (i == rows) {
          break;
        }
#pragma GCC unroll 2
        for (int v = 0; v < kVectors; ++v, factors += kPair) {
          descents[v].template step<true>(lower[v][i], diagonal[v][i], upper[v][i], sides[v][i],
                                          factors);
        }
      }
    }
  }

  template <int kVectors, bool kFull>
  GATUN_INLINE static void ascend_block(const Slab& slab, Vector (&unknowns)[kVectors], Index row,
                                        Index rows) {
    const char* const factors = slab.factors + (row - slab.first) * kVectors * kPair;
    Walk<char, kFull> walk = {slab.sides.data + row * kElement, slab.sides.strides.column,
                              slab.count};
#pragma GCC unroll 2
    for (int v = 0; v < kVectors; ++v) {
      Square lines;
#pragma GCC unroll 16
      for (int i = kLanes - 1; i >= 0; --i) {
        if (i < rows) {
          unknowns[v] = Base::ascend(factors + (i * kVectors + v) * kPair, unknowns[v]);
        }
        lines[i] = unknowns[v];
      }
      transpose<Simd>(lines);
#pragma GCC unroll 16
      for (const Vector& line : lines) {
        if (kFull || walk.left > 0) {
          store_some<Simd>(walk.next(), line, rows);
        }
      }
    }
  }

  template <int kVectors, bool kFull>
  [[gnu::noinline]] static void ascend(const Slab& slab) {
    Vector unknowns[kVectors];
#pragma GCC unroll 2
    for (int v = 0; v < kVectors; ++v) {
      unknowns[v] = Base::unknowns_under(slab, slab.end, v);
    }
    NextTile next(slab, 3);
    Index row = slab.first + ((slab.end - slab.first) & -kLanes);
    if (row < slab.end) {
      next.fetch_part();
      ascend_block<kVectors, kFull>(slab, unknowns, row, (slab.end - row) & (kLanes - 1));
    }
    for (row -= kLanes; row >= slab.first; row -= kLanes) {
      next.fetch_part();
      ascend_block<kVectors, kFull>(slab, unknowns, row, kLanes);
    }
#pragma GCC unroll 2
    for (int v = 0; v < kVectors; ++v) {
      Base::keep_unknowns(slab, v, unknowns[v]);
    }
  }
};

}  // namespace gatun

#endif  // GATUN_KERNELS_GENERIC_TRIDIAGONAL_COLUMNS_H
