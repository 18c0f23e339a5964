// The arithmetic of one row, and the places of the factors.
#ifndef GATUN_KERNELS_GENERIC_TRIDIAGONAL_RECURRENCE_H
#define GATUN_KERNELS_GENERIC_TRIDIAGONAL_RECURRENCE_H

#include "kernels/generic/element.h"
#include "kernels/tridiagonal.h"

namespace gatun {

template <class Simd>
class Recurrence {
 public:
  using Element = typename Simd::Element;
  using Vector = typename Simd::Vector;
  static constexpr Index kLanes = Simd::kLanes;
  static constexpr Index kElement = sizeof(Element);
  static constexpr Index kVector = sizeof(Vector);
  static constexpr Index kPair = 2 * kVector;

  // One vector of systems on its way down.
  struct Descent {
    Vector ratio;
    Vector value;
    Vector taint;  // 0, or NaN after a pivot that is not finite

    GATUN_INLINE void start(const Slab& slab, const char* factors_before, Index row, int vector) {
      ratio = value = taint = Vector{};
      if (row > 0) {
        const char* const from =
            (row == slab.first ? slab.before : factors_before) + vector * kPair;
        ratio = load<Vector>(from);
        value = load<Vector>(from + kVector);
      }
    }

    // There are two divisions because the reciprocal of a tiny pivot overflows, and that of a huge
    // one is subnormal. A zero pivot spoils the ratio by itself, but an infinite one needs the
    // taint. kHurries keeps that off the path to the next row, at the cost of a register.
    template <bool kHurries>
    GATUN_INLINE void step(Vector lower, Vector diagonal, Vector upper, Vector side, char* pair) {
      const Vector pivot = less_product(diagonal, lower, ratio);
      ratio = upper / pivot;
      value = less_product(side, lower, value) / pivot;
      taint = Simd::multiply_add(pivot, Vector{}, kHurries ? taint : Vector{});
      const Vector tainted = ratio + taint;
      ratio = kHurries ? ratio : tainted;
      store(pair, tainted);
      store(pair + kVector, value);
    }
  };

  // A row's unknowns, from those of the row under it.
  GATUN_INLINE static Vector ascend(const char* pair, Vector under) {
    return less_product(load<Vector>(pair + kVector), load<Vector>(pair), under);
  }

  GATUN_INLINE static Vector unknowns_under(const Slab& slab, Index end, int vector) {
    return end == slab.order ? Vector{} : load<Vector>(slab.tail + vector * kPair + kVector);
  }

  GATUN_INLINE static void keep_unknowns(const Slab& slab, int vector, Vector unknowns) {
    store(slab.tail + vector * kPair + kVector, unknowns);
  }

  GATUN_INLINE static Index vectors_of(const Slab& slab) {
    return static_cast<Index>(static_cast<unsigned>(slab.count + kLanes - 1) / kLanes);
  }

  GATUN_INLINE static char* factors_of(const Slab& slab, Index row) {
    return slab.factors + (row - slab.first) * vectors_of(slab) * kPair;
  }

  // Ends an elimination, and returns its result.
  GATUN_INLINE static bool keep_last_row(const Slab& slab) {
    const char* last = factors_of(slab, slab.end - 1);
    char* copy = slab.last;
    unsigned failed = 0;
    for (Index left = slab.count; left > 0; left -= kLanes, last += kPair, copy += kPair) {
      const auto ratios = load<Vector>(last);
      store(copy, ratios);
      store(copy + kVector, load<Vector>(last + kVector));
      const unsigned used = (1U << smaller(left, kLanes)) - 1;
      failed |= used & ~Simd::equal_lanes(ratios * 0, Vector{});
    }
    return failed == 0;
  }

  GATUN_INLINE static bool is_sound(const char* factors, Index system) {
    return is_finite(ratio_in(factors, system));
  }

  static Index bad_row(const Slab& slab, Index system) {
    if (is_sound(slab.last, system) || (slab.first > 0 && !is_sound(slab.before, system))) {
      return -1;
    }
    Index row = slab.first;
    while (is_sound(factors_of(slab, row), system)) {
      ++row;
    }
    Vector pivot = {load<Element>(slab.diagonal.at(row, system))};
    if (row > 0) {
      const char* const before = row == slab.first ? slab.before : factors_of(slab, row - 1);
      pivot = less_product(pivot, Vector{load<Element>(slab.lower.at(row - 1, system))},
                           Vector{ratio_in(before, system)});
    }
    // A sound pivot's ratio may be at fault, and then the next pivot is the bad one.
    return pivot[0] != 0 && is_finite(pivot[0]) ? row + 1 : row;
  }

 private:
  GATUN_INLINE static bool is_finite(Element x) { return x * 0 == 0; }

  GATUN_INLINE static Vector less_product(Vector from, Vector x, Vector y) {
    return Simd::multiply_add(-x, y, from);
  }

  GATUN_INLINE static Element ratio_in(const char* factors, Index system) {
    return load<Element>(factors + system / kLanes * kPair + system % kLanes * kElement);
  }
};

}  // namespace gatun

#endif  // GATUN_KERNELS_GENERIC_TRIDIAGONAL_RECURRENCE_H
