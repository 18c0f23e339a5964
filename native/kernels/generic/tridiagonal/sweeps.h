// The two sweeps of the Thomas algorithm: see `TridiagonalKernels`.
#ifndef GATUN_KERNELS_GENERIC_TRIDIAGONAL_SWEEPS_H
#define GATUN_KERNELS_GENERIC_TRIDIAGONAL_SWEEPS_H

#include "kernels/generic/tridiagonal/stage.h"

namespace gatun {

template <class Simd>
class Sweeps {
 public:
  static consteval TridiagonalKernels kernels() {
    return {kElement, kLanes, eliminate, bad_row, substitute};
  }

 private:
  using Element = typename Simd::Element;
  using Vector = typename Simd::Vector;
  using Staging = Stage<Simd>;
  static constexpr Index kLanes = Simd::kLanes;
  static constexpr Index kElement = sizeof(Element);
  static constexpr Index kVector = sizeof(Vector);
  static constexpr Index kPair = 2 * kVector;
  static constexpr Index kStrip = kStripVectors * kLanes;
  static constexpr Vector kZeros[2 * kStripVectors] = {};

  // Some rows of one strip.
  struct Block {
    Index row;
    Index rows;
    Index system;
    Index count;
  };

  // Rows of whole vectors.
  struct Rows {
    const char* at;
    Index stride;

    [[nodiscard]] GATUN_INLINE Vector vector(int v) const { return load<Vector>(at + v * kVector); }
    GATUN_INLINE void next() { at += stride; }
  };

  GATUN_INLINE static bool is_finite(Element x) { return x * 0 == 0; }

  GATUN_INLINE static Vector less_product(Vector from, Vector x, Vector y) {
    return Simd::multiply_add(-x, y, from);
  }

  GATUN_INLINE static Index ratio_offset(Index system) {
    return system / kLanes * kPair + system % kLanes * kElement;
  }

  GATUN_INLINE static char* factors_of(const Slab& slab, Index row) {
    return slab.factors + (row - slab.first) * slab.pitch;
  }

  GATUN_INLINE static const char* zeros() { return reinterpret_cast<const char*>(kZeros); }

  // The factors that a row starts from.
  GATUN_INLINE static const char* before(const Slab& slab, Index row, Index system) {
    if (row == 0) {
      return zeros();
    }
    return (row == slab.first ? slab.before : factors_of(slab, row - 1)) + ratio_offset(system);
  }

  GATUN_INLINE static Element ratio_before(const Slab& slab, Index row, Index system) {
    return load<Element>(before(slab, row, system));
  }

  // Calls `body` with the number of vectors as a constant.
  template <int kVectors = kStripVectors>
  GATUN_INLINE static void with_vectors(Index count, auto body) {
    if constexpr (kVectors > 1) {
      if (count <= (kVectors - 1) * kLanes) {
        with_vectors<kVectors - 1>(count, body);
        return;
      }
    }
    body.template operator()<kVectors>();
  }

  static bool eliminate(const Slab& slab) {
    for (Index row = slab.first; row < slab.end; row += slab.block_rows) {
      const Index rows = smaller(slab.block_rows, slab.end - row);
      for (Index system = 0; system < slab.count; system += kStrip) {
        const Block block = {row, rows, system, smaller(kStrip, slab.count - system)};
        with_vectors(block.count, [&]<int kVectors> { eliminate_block<kVectors>(slab, block); });
      }
    }
    const char* last = factors_of(slab, slab.end - 1);
    unsigned failed = 0;
    char* copy = slab.last;
    for (Index left = slab.count; left > 0; left -= kLanes, last += kPair, copy += kPair) {
      store(copy, load<Vector>(last));
      store(copy + kVector, load<Vector>(last + kVector));
      const unsigned used = (1U << smaller(left, kLanes)) - 1;
      failed |= used & ~Simd::equal_lanes(load<Vector>(last) * 0, Vector{});
    }
    return failed == 0;
  }

  GATUN_INLINE static Rows rows_of(const Slab& slab, const Block& block, const char* data,
                                   Strides strides, Index row, Index rows, Index place) {
    const char* const from = data + row * strides.row + block.system * strides.column;
    if (Staging::is_needless(strides, block.count)) {
      return {from, strides.row};
    }
    char* const stage = slab.stage + place * Staging::kBytes;
    Staging::fill(stage, from, strides.row, strides.column, rows, block.count, *slab.forecast);
    return {stage, Staging::kPitch};
  }

  template <int kVectors>
  GATUN_INLINE static void eliminate_block(const Slab& slab, const Block& block) {
    const Systems& given = *slab.systems;
    // The first equation has no lower element, and the last no upper.
    const Index top = block.row == 0 ? 1 : 0;
    const Index bottom = block.row + block.rows == slab.order ? 1 : 0;
    Rows lower = rows_of(slab, block, given.lower.data, given.lower.strides, block.row + top - 1,
                         block.rows - top, 0);
    Rows diagonal =
        rows_of(slab, block, given.diagonal.data, given.diagonal.strides, block.row, block.rows, 1);
    Rows upper = rows_of(slab, block, given.upper.data, given.upper.strides, block.row,
                         block.rows - bottom, 2);
    Rows sides =
        rows_of(slab, block, given.sides.data, given.sides.strides, block.row, block.rows, 3);
    const Index lines = (diagonal.stride == Staging::kPitch ? 1 : 3) * kVectors * kVector / 64;

    const Index pitch = slab.pitch;
    const char* const start = before(slab, block.row, block.system);
    char* factors = factors_of(slab, block.row) + ratio_offset(block.system);
    Vector ratios[kVectors];
    Vector values[kVectors];
#pragma GCC unroll 4
    for (int v = 0; v < kVectors; ++v) {
      ratios[v] = load<Vector>(start + v * kPair);
      values[v] = load<Vector>(start + v * kPair + kVector);
    }
    Fetcher<Simd> fetcher(*slab.forecast);
    const char* below = top != 0 ? zeros() : lower.at;
    lower.at -= top * lower.stride;
    for (Index left = block.rows; left > 0; --left) {
      const char* const above = left == bottom ? zeros() : upper.at;
      fetcher.fetch(lines);
#pragma GCC unroll 4
      for (int v = 0; v < kVectors; ++v) {
        const auto multiplier = load<Vector>(below + v * kVector);
        const Vector pivot = less_product(diagonal.vector(v), multiplier, ratios[v]);
        // Two divisions: the reciprocal of a tiny pivot overflows, and that of a huge one is
        // subnormal. A zero pivot spoils the ratio by itself, and adding 0 times the pivot makes an
        // infinite one do so too.
        ratios[v] = Simd::multiply_add(pivot, Vector{}, load<Vector>(above + v * kVector) / pivot);
        values[v] = less_product(sides.vector(v), multiplier, values[v]) / pivot;
        store(factors + v * kPair, ratios[v]);
        store(factors + v * kPair + kVector, values[v]);
      }
      factors += pitch;
      lower.next();
      diagonal.next();
      upper.next();
      sides.next();
      below = lower.at;
    }
  }

  static Index bad_row(const Slab& slab, Index system) {
    if (is_finite(ratio_before(slab, slab.end, system)) ||
        !is_finite(ratio_before(slab, slab.first, system))) {
      return -1;
    }
    Index row = slab.first;
    while (is_finite(ratio_before(slab, row + 1, system))) {
      ++row;
    }
    const Systems& given = *slab.systems;
    const Element lower = row > 0 ? load<Element>(given.lower.at(row - 1, system)) : 0;
    const Element pivot = less_product(Vector{load<Element>(given.diagonal.at(row, system))},
                                       Vector{lower}, Vector{ratio_before(slab, row, system)})[0];
    // A sound pivot's ratio may be at fault, and then the next pivot is the bad one.
    return pivot != 0 && is_finite(pivot) ? row + 1 : row;
  }

  static void substitute(const Slab& slab, bool some_failed) {
    const Index blocks = divide_up(slab.end - slab.first, slab.block_rows);
    for (Index row = slab.first + (blocks - 1) * slab.block_rows; row >= slab.first;
         row -= slab.block_rows) {
      const Index rows = smaller(slab.block_rows, slab.end - row);
      for (Index system = 0; system < slab.count; system += kStrip) {
        const Block block = {row, rows, system, smaller(kStrip, slab.count - system)};
        with_vectors(block.count,
                     [&]<int kVectors> { substitute_block<kVectors>(slab, block, some_failed); });
      }
    }
  }

  template <int kVectors>
  GATUN_INLINE static void substitute_block(const Slab& slab, const Block& block,
                                            bool some_failed) {
    const Output sides = slab.systems->sides.from(block.row, block.system);
    const bool direct = !some_failed && Staging::is_needless(sides.strides, block.count);
    const Index stride = direct ? sides.strides.row : Staging::kPitch;
    char* to = (direct ? sides.data : slab.stage) + block.rows * stride;
    const Index pitch = slab.pitch;
    const char* factors = factors_of(slab, block.row + block.rows) + ratio_offset(block.system);
    char* const tail = slab.tail + ratio_offset(block.system);
    const char* const after = block.row + block.rows == slab.order ? zeros() : tail;
    Vector unknowns[kVectors];
#pragma GCC unroll 4
    for (int v = 0; v < kVectors; ++v) {
      unknowns[v] = load<Vector>(after + v * kPair + kVector);
    }
    {
      Fetcher<Simd> fetcher(*slab.forecast);
      for (Index left = block.rows; left > 0; --left) {
        factors -= pitch;
        to -= stride;
        fetcher.fetch(kVectors * kVector / 64);
#pragma GCC unroll 4
        for (int v = 0; v < kVectors; ++v) {
          unknowns[v] = less_product(load<Vector>(factors + v * kPair + kVector),
                                     load<Vector>(factors + v * kPair), unknowns[v]);
          store(to + v * kVector, unknowns[v]);
        }
      }
    }
#pragma GCC unroll 4
    for (int v = 0; v < kVectors; ++v) {
      store(tail + v * kPair + kVector, unknowns[v]);
    }
    if (some_failed) {
      drain_sound(slab, block);
    } else if (!direct) {
      Staging::drain(slab.stage, sides.data, sides.strides.row, sides.strides.column, block.rows,
                     block.count, *slab.forecast);
    }
  }

  [[gnu::noinline]] static void drain_sound(const Slab& slab, const Block& block) {
    const Output sides = slab.systems->sides.from(block.row, block.system);
    for (Index j = 0; j < block.count; ++j) {
      if (is_finite(load<Element>(slab.tail + ratio_offset(block.system + j)))) {
        Staging::move_each(sides.at(0, j), sides.strides, slab.stage + j * kElement,
                           {Staging::kPitch, kElement}, block.rows, 1);
      }
    }
  }
};

template <template <class> class Simd>
consteval TridiagonalSet tridiagonal_set() {
  return {Sweeps<Simd<float>>::kernels(), Sweeps<Simd<double>>::kernels()};
}

}  // namespace gatun

#endif  // GATUN_KERNELS_GENERIC_TRIDIAGONAL_SWEEPS_H
