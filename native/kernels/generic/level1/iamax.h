// The index of the first largest element.
#ifndef GATUN_KERNELS_GENERIC_LEVEL1_IAMAX_H
#define GATUN_KERNELS_GENERIC_LEVEL1_IAMAX_H

#include "kernels/generic/level1/ring.h"

namespace gatun {

// Finds the largest magnitude in each block, with no thought of where it is, then searches the
// first block that holds the largest of all. A NaN is never larger than anything.
template <class Lanes>
struct Iamax {
  using Element = typename Lanes::Element;
  using Vector = typename Lanes::Vector;
  using Total = Vector;
  static constexpr Index kLanes = Lanes::kLanes;
  static constexpr Index kBlockVectors = 32;

  // Both lanes of a complex element get |re| + |im|.
  GATUN_INLINE static Vector magnitudes(Vector x) {
    const Vector parts = absolute<Lanes>(x);
    if constexpr (Lanes::kParts == 2) {
      return parts + swap_parts<Lanes>(parts);
    } else {
      return parts;
    }
  }

  GATUN_INLINE static Vector merge(Vector x, Vector y) { return Lanes::maximum(x, y); }

  GATUN_INLINE static Vector take(Vector most, auto which, const char* x, const char* /*y*/) {
    return Lanes::maximum(magnitudes(which.read(x)), most);
  }

  GATUN_INLINE static const char* address_of(Stream<Lanes, const char> x, Index lane) {
    return x.address + (Lanes::kStrided ? lane / kLanes * x.step() : lane * Index{sizeof(Element)});
  }

  // The first lane from `lane` on whose magnitude is `wanted`. The search ends with the operand
  // even if another thread has changed it meanwhile.
  GATUN_INLINE static Index find(Element wanted, Stream<Lanes, const char> x, Index lane,
                                 Index lanes) {
    const Vector target = splat<Lanes>(wanted);
    const char* address = address_of(x, lane);
    for (; lane + kLanes <= lanes; lane += kLanes, address += x.step()) {
      const unsigned found = Lanes::equal_lanes(magnitudes(load<Vector>(address)), target);
      if (found != 0) {
        return lane + __builtin_ctz(found);
      }
    }
    if constexpr (kLanes > Lanes::kParts) {
      const Vector last = magnitudes(Lanes::load_first(address, lanes - lane));
      if (const unsigned found = Lanes::equal_lanes(last, target); found != 0) {
        return lane + __builtin_ctz(found);
      }
    }
    return 0;
  }

  GATUN_INLINE static bool starts_with_nan(const char* x) {
    const auto real_part = load<Element>(x);
    const auto last_part = load<Element>(x + (Lanes::kParts - 1) * sizeof(Element));
    return __builtin_isunordered(real_part, last_part) != 0;
  }

  GATUN_INLINE static double run(Index lanes, Stream<Lanes, const char> x,
                                 auto /*y*/, double* second) {
    if (lanes == 0) [[unlikely]] {
      return -1;
    }
    if (second == nullptr && starts_with_nan(x.address)) [[unlikely]] {
      return 0;
    }
    Element most = 0;
    Index most_at = 0;
    // A long operand's first block ends at its first aligned address.
    Index count = worth_aligning<Lanes>(lanes) ? kLanes - x.misalignment() : kBlockVectors * kLanes;
    for (Index lane = 0; lane < lanes; lane += count, count = kBlockVectors * kLanes) {
      const auto block = stream<Lanes>(address_of(x, lane), x.stride);
      const Vector mosts =
          reduce<Lanes, false>(Iamax{}, smaller(count, lanes - lane), block, block);
      const Element found = first_lane<Lanes>(fold_lanes<Lanes, Lanes::kParts, merge>(mosts));
      most_at = found > most ? lane : most_at;
      most = found > most ? found : most;
    }
    if (second != nullptr) {
      *second = most;
    }
    const Index index = most > 0 ? find(most, x, most_at, lanes) / Lanes::kParts : 0;
    return real(index);
  }
};

}  // namespace gatun

#endif  // GATUN_KERNELS_GENERIC_LEVEL1_IAMAX_H
