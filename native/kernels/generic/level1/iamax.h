// The index of the first largest element.
#ifndef GATUN_KERNELS_GENERIC_LEVEL1_IAMAX_H
#define GATUN_KERNELS_GENERIC_LEVEL1_IAMAX_H

#include "kernels/generic/level1/ring.h"

namespace gatun {

// Both lanes of a complex element get |re| + |im|.
template <class Lanes>
GATUN_INLINE typename Lanes::Vector magnitudes(typename Lanes::Vector x) {
  const auto parts = absolute<Lanes>(x);
  if constexpr (Lanes::kParts == 2) {
    return parts + swap_parts<Lanes>(parts);
  } else {
    return parts;
  }
}

// A magnitude, and the lane of the operand where it is or where its block begins.
template <class Lanes>
struct Largest {
  typename Lanes::Element magnitude;
  Index lane;
};

// Finds the largest magnitude in each block, with no thought of where it is, then searches the
// first block that holds the largest of all.
template <class Lanes>
struct SearchByBlocks {
  using Element = typename Lanes::Element;
  using Vector = typename Lanes::Vector;
  using Total = Vector;
  using Operand = Stream<Lanes, const char>;
  static constexpr Index kLanes = Lanes::kLanes;
  static constexpr Index kBlockLanes = 32 * kLanes;

  GATUN_INLINE static Vector merge(Vector x, Vector y) { return Lanes::maximum(x, y); }

  GATUN_INLINE static Vector take(Vector most, auto which, const char* x, const char* /*y*/) {
    return Lanes::maximum(magnitudes<Lanes>(which.read(x)), most);
  }

  GATUN_INLINE static Operand from(Operand x, Index lane) {
    return {x.address + lane * Index{sizeof(Element)}, x.stride};
  }

  // The largest magnitude, in every lane.
  GATUN_INLINE static Vector most_of(Index lanes, Operand x) {
    return fold_lanes<Lanes, Lanes::kParts, merge>(
        reduce<Lanes, Effort::kUnrolled>(SearchByBlocks{}, lanes, x, x));
  }

  // All blocks but the first are aligned.
  GATUN_INLINE static Largest<Lanes> best_block(Index lanes, Operand x) {
    Largest<Lanes> best = {0, 0};
    Index count = kBlockLanes - x.misalignment();
    for (Index lane = 0; lane < lanes; lane += count, count = kBlockLanes) {
      const Element most = most_of(smaller(count, lanes - lane), from(x, lane))[0];
      best.lane = most > best.magnitude ? lane : best.lane;
      best.magnitude = most > best.magnitude ? most : best.magnitude;
    }
    return best;
  }

  // The first lane of that magnitude. There is none only if all are NaN, or changed meanwhile.
  GATUN_INLINE static Index find(Vector wanted, Index lane, Index lanes, Operand x) {
    for (; lane + kLanes <= lanes; lane += kLanes) {
      const Vector whole = load<Vector>(from(x, lane).address);
      if (const unsigned found = Lanes::equal_lanes(magnitudes<Lanes>(whole), wanted); found != 0)
          [[unlikely]] {
        return lane + __builtin_ctz(found);
      }
    }
    const Vector last = Lanes::load_first(from(x, lane).address, lanes - lane);
    const unsigned found = Lanes::equal_lanes(magnitudes<Lanes>(last), wanted);
    return found != 0 ? smaller(lane + __builtin_ctz(found), lanes - 1) : 0;
  }

  GATUN_INLINE static Largest<Lanes> search(Index lanes, Operand x) {
    Index first = 0;
    Vector most;
    if (lanes <= kBlockLanes) [[likely]] {
      most = most_of(lanes, x);
    } else {
      const Largest<Lanes> block = best_block(lanes, x);
      first = block.lane;
      most = splat<Lanes>(block.magnitude);
    }
    return {most[0], find(most, first, lanes, x)};
  }
};

// Strided elements are dear to load twice.
template <class Lanes>
struct SearchInOrder {
  Largest<Lanes> best = {0, 0};
  Index lane = 0;

  GATUN_INLINE void operator()(auto which, const char* x, const char* /*y*/) {
    const auto found = first_lane<Lanes>(magnitudes<Lanes>(which.read(x)));
    if (found > best.magnitude) [[unlikely]] {
      best = {found, lane};
      // Keeps this a branch, so that no element waits for the one before.
      asm("" : "+r"(best.lane));
    }
    lane += Lanes::kLanes;
  }

  GATUN_INLINE static Largest<Lanes> search(Index lanes, Stream<Lanes, const char> x) {
    SearchInOrder visit;
    walk<Lanes>(visit, lanes, x, x);
    return visit.best;
  }
};

// A NaN is never larger than anything, and nothing is larger than a NaN in the first place.
template <class Lanes>
struct Iamax {
  using Element = typename Lanes::Element;

  GATUN_INLINE static bool starts_with_nan(const char* x) {
    const auto real_part = load<Element>(x);
    const auto last_part = load<Element>(x + (Lanes::kParts - 1) * sizeof(Element));
    return __builtin_isunordered(real_part, last_part) != 0;
  }

  GATUN_INLINE static double run(Index lanes, auto x, auto /*y*/, double* second) {
    if (lanes == 0) [[unlikely]] {
      return -1;
    }
    if (second == nullptr && starts_with_nan(x.address)) [[unlikely]] {
      return 0;
    }
    Largest<Lanes> best;
    if constexpr (Lanes::kStrided) {
      best = SearchInOrder<Lanes>::search(lanes, x);
    } else {
      best = SearchByBlocks<Lanes>::search(lanes, x);
    }
    if (second != nullptr) [[unlikely]] {
      *second = best.magnitude;
    }
    const Index index = best.lane / Lanes::kParts;
    return real(index);
  }
};

}  // namespace gatun

#endif  // GATUN_KERNELS_GENERIC_LEVEL1_IAMAX_H
