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
    const Vector alpha = splat<Simd>(static_cast<Real>(tile.alpha));
    const Vector beta = splat<Simd>(static_cast<Real>(tile.beta));
    const Index run = tile.c.strides.row == kReal ? kLanes : kParts;
    for (Index j = 0; j < tile.columns; ++j) {
      const Index diagonal = tile.diagonal + j * kParts;
      const Index begin = tile.form.has(GATUN_LOWER) ? larger(diagonal, 0) : 0;
      const Index end =
          tile.form.has(GATUN_UPPER) ? smaller(diagonal + kParts, tile.rows) : tile.rows;
      for (Index row = begin & -run; row < end && begin < end; row += run) {
        const Index from = larger(begin - row, 0);
        const Index to = smaller(end - row, run);
        const Vector sums = load<Vector>(tile.sums + j * kMaxTileColumnBytes + row * kReal);
        char* const c = tile.c.at(row, j);
        if (to - from == kLanes) {
          store(c, tile.beta == 0 ? sums * alpha
                                  : Simd::multiply_add(sums, alpha, beta * load<Vector>(c)));
          continue;
        }
        const Vector value =
            tile.beta == 0
                ? sums * alpha
                : Simd::multiply_add(sums, alpha, beta * Simd::load_between(c, from, to));
        Simd::store_between(c, value, from, to);
      }
      if (kParts == 2 && tile.form.has(GATUN_HERMITIAN) && diagonal >= 0 && diagonal < tile.rows) {
        store<Real>(tile.c.at(diagonal, j) + kReal, 0);
      }
    }
  }

 private:
  template <int... kLane>
  GATUN_INLINE static Vector lane_numbers(LaneList<kLane...> /*lanes*/) {
    return Vector{static_cast<Real>(kLane)...};
  }
};

}  // namespace gatun

#endif  // GATUN_KERNELS_GENERIC_LEVEL3_DIAGONAL_H
