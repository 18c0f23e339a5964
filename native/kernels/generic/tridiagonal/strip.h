// The sweeps of a tile whose rows are contiguous. An operand of another layout passes through the
// stage.
#ifndef GATUN_KERNELS_GENERIC_TRIDIAGONAL_STRIP_H
#define GATUN_KERNELS_GENERIC_TRIDIAGONAL_STRIP_H

#include "kernels/generic/tridiagonal/recurrence.h"
#include "kernels/generic/tridiagonal/stage.h"

namespace gatun {

template <class Simd>
class Strip : Recurrence<Simd> {
  using Base = Recurrence<Simd>;
  using Base::kElement;
  using Base::kLanes;
  using Base::kPair;
  using Base::kVector;
  using typename Base::Descent;
  using typename Base::Vector;
  using Staging = Stage<Simd>;

  // As many as there are registers for.
  static constexpr int kMostVectors = 8;

 public:
  static constexpr Index kMostSystems = kMostVectors * kLanes;

  static bool eliminate(const Slab& slab) {
    const bool stages =
        !(Staging::is_needless(slab.lower.strides) && Staging::is_needless(slab.diagonal.strides) &&
          Staging::is_needless(slab.upper.strides) && Staging::is_needless(slab.sides.strides));
    const Index most_rows = stages ? kStagedRows : slab.order;
    // From this row on, the prefetches are in the next tile.
    const Index rows_ahead =
        slab.prefetches ? smaller(kBytesAhead / kVector / Base::vectors_of(slab), slab.order) : 0;
    const Index turn = smaller(slab.order - rows_ahead, slab.end);
    for (Index row = slab.first; row < slab.end;) {
      const Index end = smaller(row + most_rows, row < turn ? turn : slab.end);
      const Ahead ahead =
          row < turn ? Ahead{rows_ahead, 0} : Ahead{rows_ahead - slab.order, slab.count * kElement};
      eliminate_rows(slab, row, end, ahead);
      row = end;
    }
    return Base::keep_last_row(slab);
  }

  static void substitute(const Slab& slab) {
    const Output& sides = slab.sides;
    if (Staging::is_needless(sides.strides)) {
      ascend(slab, slab.first, slab.end, sides.at(slab.first, 0), sides.strides.row);
      return;
    }
    through_stage(slab, [&](Index row, Index rows, Index pitch) {
      Staging::drain(slab.stage, pitch, sides.from(row, 0), rows, slab.count);
    });
  }

  static void substitute_sound(const Slab& slab) {
    through_stage(slab, [&](Index row, Index rows, Index pitch) {
      for (Index first = 0, end = 0; first < slab.count; first = ++end) {
        while (end < slab.count && Base::is_sound(slab.tail, end)) {
          ++end;
        }
        if (end > first) {
          Staging::drain(slab.stage + first * kElement, pitch, slab.sides.from(row, first), rows,
                         end - first);
        }
      }
    });
  }

 private:
  static constexpr Index kLine = 64;
  static constexpr Index kBytesAhead = 1536;  // in each operand
  static constexpr Vector kZeros[kMostVectors] = {};

  struct Ahead {
    Index rows;
    Index bytes;
  };

  // Contiguous rows.
  struct Rows {
    const char* at;
    Index stride;
    Index ahead;

    // It takes a vector's last byte, since an unaligned row shares its first line with the tile
    // before.
    GATUN_INLINE void fetch(Index offset) const {
      __builtin_prefetch(at + ahead + offset + kLine - 1);
    }
  };

  struct Block {
    Rows lower;
    Rows diagonal;
    Rows upper;
    Rows sides;
  };

  GATUN_INLINE static Rows rows_of(const Slab& slab, const char* from, const Strides& strides,
                                   Index rows, Ahead ahead, char*& stage) {
    if (Staging::is_needless(strides)) {
      return {from, strides.row, ahead.rows * strides.row + ahead.bytes};
    }
    const Index pitch = Base::vectors_of(slab) * kVector;
    char* const place = stage;
    Staging::fill(place, pitch, from, strides.row, strides.column, rows, slab.count);
    stage += rows * pitch;
    return {place, pitch, 0};
  }

  // Calls `body` with the number of vectors as a constant.
  template <int kVectors = kMostVectors>
  GATUN_INLINE static void with_vectors(Index count, auto body) {
    if constexpr (kVectors > 1) {
      if (count <= (kVectors - 1) * kLanes) {
        with_vectors<kVectors - 1>(count, body);
        return;
      }
    }
    body.template operator()<kVectors>();
  }

  static void eliminate_rows(const Slab& slab, Index row, Index end, Ahead ahead) {
    // The first equation has no lower element, and the last no upper.
    const Index top = row == 0 ? 1 : 0;
    const Index bottom = end == slab.order ? 1 : 0;
    const Index rows = end - row;
    char* stage = slab.stage;
    Block block = {
        rows_of(slab, slab.lower.at(row + top - 1, 0), slab.lower.strides, rows - top, ahead,
                stage),
        rows_of(slab, slab.diagonal.at(row, 0), slab.diagonal.strides, rows, ahead, stage),
        rows_of(slab, slab.upper.at(row, 0), slab.upper.strides, rows - bottom, ahead, stage),
        rows_of(slab, slab.sides.at(row, 0), slab.sides.strides, rows, ahead, stage)};
    block.lower.at -= top * block.lower.stride;
    with_vectors(slab.count, [&]<int kVectors> { descend<kVectors>(slab, block, row, end); });
  }

  template <int kVectors>
  [[gnu::noinline]] static void descend(const Slab& slab, const Block& block, Index row,
                                        Index end) {
    constexpr Index kPitch = kVectors * kPair;
    const auto* const zeros = reinterpret_cast<const char*>(kZeros);
    Rows lower = block.lower;
    Rows diagonal = block.diagonal;
    Rows upper = block.upper;
    Rows sides = block.sides;
    const bool prefetches = slab.prefetches;
    const Index last_row = slab.order - 1;
    const Index last_lanes = slab.count - (kVectors - 1) * kLanes;
    char* factors = slab.factors + (row - slab.first) * kPitch;
    Descent descents[kVectors];
#pragma GCC unroll 8
    for (int v = 0; v < kVectors; ++v) {
      descents[v].start(slab, factors - kPitch, row, v);
    }
    for (; row < end; ++row, factors += kPitch) {
      const char* const below = row == 0 ? zeros : lower.at;
      const char* const above = row == last_row ? zeros : upper.at;
#pragma GCC unroll 8
      for (int v = 0; v < kVectors; ++v) {
        if (prefetches && v * kVector % kLine == 0) {
          lower.fetch(v * kVector);
          diagonal.fetch(v * kVector);
          upper.fetch(v * kVector);
          sides.fetch(v * kVector);
        }
        const auto vector_in = [v, last_lanes](const char* at) {
          return load_some<Simd>(at + v * kVector, v < kVectors - 1 ? kLanes : last_lanes);
        };
        descents[v].template step<(kVectors <= 2)>(vector_in(below), vector_in(diagonal.at),
                                                   vector_in(above), vector_in(sides.at),
                                                   factors + v * kPair);
      }
      advance(lower.at, lower.stride);
      advance(diagonal.at, diagonal.stride);
      advance(upper.at, upper.stride);
      advance(sides.at, sides.stride);
    }
  }

  GATUN_INLINE static void through_stage(const Slab& slab, auto drain) {
    const Index pitch = Base::vectors_of(slab) * kVector;
    for (Index end = slab.end; end > slab.first;) {
      const Index row = slab.first + ((end - 1 - slab.first) & -kStagedRows);
      ascend(slab, row, end, slab.stage, pitch);
      drain(row, end - row, pitch);
      end = row;
    }
  }

  // `to` is the place of the first of the rows.
  [[gnu::noinline]] static void ascend(const Slab& slab, Index row, Index end, char* to,
                                       Index stride) {
    with_vectors(slab.count, [&slab, row, end, to, stride]<int kVectors> {
      constexpr Index kPitch = kVectors * kPair;
      const char* factors = slab.factors + (end - slab.first) * kPitch;
      const Index last_lanes = slab.count - (kVectors - 1) * kLanes;
      char* at = to + (end - row) * stride;
      Vector unknowns[kVectors];
#pragma GCC unroll 8
      for (int v = 0; v < kVectors; ++v) {
        unknowns[v] = Base::unknowns_under(slab, end, v);
      }
      for (Index left = end - row; left > 0; --left) {
        factors -= kPitch;
        at -= stride;
#pragma GCC unroll 8
        for (int v = 0; v < kVectors; ++v) {
          unknowns[v] = Base::ascend(factors + v * kPair, unknowns[v]);
          store_some<Simd>(at + v * kVector, unknowns[v], v < kVectors - 1 ? kLanes : last_lanes);
        }
      }
#pragma GCC unroll 8
      for (int v = 0; v < kVectors; ++v) {
        Base::keep_unknowns(slab, v, unknowns[v]);
      }
    });
  }
};

}  // namespace gatun

#endif  // GATUN_KERNELS_GENERIC_TRIDIAGONAL_STRIP_H
