// The kernels for blocks that the diagonal crosses, which touch one triangle alone.
#ifndef GATUN_KERNELS_GENERIC_LEVEL3_DIAGONAL_H
#define GATUN_KERNELS_GENERIC_LEVEL3_DIAGONAL_H

#include "kernels/generic/complex.h"
#include "kernels/generic/element.h"
#include "kernels/level3.h"

namespace gatun {

template <class Simd, int kParts>
class DiagonalKernels {
  using Real = typename Simd::Element;
  using Vector = typename Simd::Vector;
  static constexpr Index kLanes = Simd::kLanes;
  static constexpr Index kReal = sizeof(Real);
  static constexpr Index kSquare = kLanes / kParts;

 public:
  static void unfold(Index order, Form form, Input source, char* target) {
    const bool lower = form.has(GATUN_LOWER);
    const bool hermitian = kParts == 2 && form.has(GATUN_HERMITIAN);
    Vector mirror[kSquare];
#pragma GCC unroll 16
    for (Index j = 0; j < kSquare; ++j) {
      mirror[j] = Vector{};
      if (j < order) {
        mirror[j] = Simd::load_between(source.at(0, j), lower ? j * kParts : 0,
                                       (lower ? order : j + 1) * kParts);
      }
      store(target + j * kLanes * kReal, mirror[j]);
    }
    transpose<Simd, kParts>(mirror);
    const Vector lane = lane_numbers(typename FirstLanes<kLanes>::List{});
#pragma GCC unroll 16
    for (Index j = 0; j < kSquare; ++j) {
      char* const column = target + j * kLanes * kReal;
      const auto first = static_cast<Real>(j * kParts);
      const Vector stored = load<Vector>(column);
      const Vector other = hermitian ? conjugate<Simd>(mirror[j]) : mirror[j];
      Vector whole = lane < first ? (lower ? other : stored) : (lower ? stored : other);
      if (hermitian) {
        whole = lane == first + 1 ? Vector{} : whole;
      }
      store(column, whole);
    }
  }

  static void update(const TileUpdate& shared) {
    const TileUpdate tile = shared;  // a store to C cannot alias a copy
    if (tile.c.strides.row != kReal) {
      update_in_runs<kParts>(tile);
    } else {
      update_in_runs<kLanes>(tile);
    }
    if (kParts == 2 && tile.form.has(GATUN_HERMITIAN)) {
      for (Index j = 0, row = tile.diagonal; j < tile.columns && row < tile.rows; ++j, row += 2) {
        if (row >= 0) {
          store<Real>(tile.c.at(row, j) + kReal, 0);
        }
      }
    }
  }

 private:
  // kRun of C's rows are contiguous.
  template <Index kRun>
  GATUN_INLINE static void update_in_runs(const TileUpdate& tile) {
    const Vector alpha = splat<Simd>(static_cast<Real>(tile.alpha));
    const Vector beta = splat<Simd>(static_cast<Real>(tile.beta));
    // Column j keeps the rows from `begin` to `end`, each moved by j elements.
    constexpr Index kFar = Index{1} << 40;
    const Index begin = tile.form.has(GATUN_LOWER) ? tile.diagonal : -kFar;
    const Index end = tile.form.has(GATUN_UPPER) ? tile.diagonal + kParts : kFar;
    for (Index row = 0; row < tile.rows; row += kRun) {
      const Index count = smaller(tile.rows - row, kRun);
      if (count == kLanes && begin + (tile.columns - 1) * kParts <= row && end >= row + kLanes) {
        update_run<false>(tile, row, alpha, beta, 0, 0, 0);
      } else {
        update_run<true>(tile, row, alpha, beta, begin - row, end - row, count);
      }
    }
  }

  // All loads come before all stores: a load waits long for a masked store that it comes near.
  template <bool kMasked>
  GATUN_INLINE static void update_run(const TileUpdate& tile, Index row, Vector alpha, Vector beta,
                                      Index begin, Index end, Index count) {
    Vector values[kMaxTileColumns];
    char* const c = tile.c.at(row, 0);
    const char* const sums = tile.sums + row * kReal;
    for (Index j = 0; j < tile.columns; ++j) {
      const Vector sum = load<Vector>(sums + j * kMaxTileColumnBytes);
      if (tile.beta == 0) {
        values[j] = sum * alpha;
        continue;
      }
      const char* const from = c + j * tile.c.strides.column;
      const Vector old = kMasked ? Simd::load_between(from, clamp(begin + j * kParts, count),
                                                      clamp(end + j * kParts, count))
                                 : load<Vector>(from);
      values[j] = Simd::multiply_add(sum, alpha, beta * old);
    }
    for (Index j = 0; j < tile.columns; ++j) {
      char* const to = c + j * tile.c.strides.column;
      if constexpr (kMasked) {
        Simd::store_between(to, values[j], clamp(begin + j * kParts, count),
                            clamp(end + j * kParts, count));
      } else {
        store(to, values[j]);
      }
    }
  }

  template <int... kLane>
  GATUN_INLINE static Vector lane_numbers(LaneList<kLane...> /*lanes*/) {
    return Vector{static_cast<Real>(kLane)...};
  }
};

}  // namespace gatun

#endif  // GATUN_KERNELS_GENERIC_LEVEL3_DIAGONAL_H
