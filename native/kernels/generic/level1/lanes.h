// The two ways in which level 1 holds elements in registers, and the arithmetic on either.
#ifndef GATUN_KERNELS_GENERIC_LEVEL1_LANES_H
#define GATUN_KERNELS_GENERIC_LEVEL1_LANES_H

#include "kernels/generic/complex.h"
#include "kernels/generic/element.h"

namespace gatun {

// A kernel set's vectors, full of neighbouring elements of kElementParts lanes each.
template <class Simd, int kElementParts>
struct Contiguous : Simd {
  static constexpr int kParts = kElementParts;
  static constexpr bool kStrided = false;
};

template <class T, int kParts>
struct PartsOf {
  using Vector [[gnu::vector_size(kParts * sizeof(T))]] = T;
};

// Compilers would keep a vector of one lane in an integer register.
template <class T>
struct PartsOf<T, 1> {
  using Vector = T;
};

// Half a vector of floats: as many as fill a vector of doubles.
template <class Floats>
struct HalfOf {
  using Element = float;
  static constexpr int kLanes = Floats::kLanes / 2;
  using Vector = typename PartsOf<float, kLanes>::Vector;
  static constexpr int kParts = 1;
  static constexpr bool kStrided = false;

  GATUN_INLINE static Vector load_first(const char* address, Index count) {
    return low_half(Floats::load_first(address, count));
  }

  GATUN_INLINE static Vector load_between(const char* address, Index begin, Index end) {
    return low_half(Floats::load_between(address, begin, end));
  }

 private:
  GATUN_INLINE static Vector low_half(typename Floats::Vector whole) {
    return load<Vector>(reinterpret_cast<const char*>(&whole));
  }
};

// One element to a "vector". Only the portable set may use it, since all sets share the result.
template <class T, int kElementParts>
struct Strided {
  using Element = T;
  using Vector = typename PartsOf<T, kElementParts>::Vector;
  static constexpr int kLanes = kElementParts;
  static constexpr int kParts = kElementParts;
  static constexpr bool kStrided = true;

  GATUN_INLINE static Vector multiply_add(Vector x, Vector y, Vector sum) { return x * y + sum; }
  GATUN_INLINE static Vector in_register(Vector value) { return value; }
  GATUN_INLINE static Vector widen(float x) { return x; }
};

template <class Lanes>
GATUN_INLINE typename Lanes::Element first_lane(typename Lanes::Vector x) {
  if constexpr (Lanes::kLanes == 1) {
    return x;
  } else {
    return x[0];
  }
}

template <class Lanes>
GATUN_INLINE typename Lanes::Vector absolute(typename Lanes::Vector x) {
  if constexpr (Lanes::kLanes > 1) {
    using Bits = decltype(x < splat<Lanes>(0));
    const auto signs = __builtin_bit_cast(Bits, splat<Lanes>(-0.0F));
    return __builtin_bit_cast(typename Lanes::Vector, __builtin_bit_cast(Bits, x) & ~signs);
  } else if constexpr (sizeof x == 8) {
    return __builtin_fabs(x);
  } else {
    return __builtin_fabsf(x);
  }
}

// Exchanges each run of kRun lanes with its neighbour.
template <class Lanes, int kRun, int... kLane>
GATUN_INLINE typename Lanes::Vector swap_runs(typename Lanes::Vector x,
                                              LaneList<kLane...> /*lanes*/) {
#ifdef __clang__
  return __builtin_shufflevector(x, x, (kLane ^ kRun)...);
#else
  return __builtin_shuffle(x, decltype(x < x){(kLane ^ kRun)...});
#endif
}

// Merges the halves of a vector, then the halves of that, until kKept lanes are left. Since `merge`
// commutes, the result is the same if the lanes are first rotated by a multiple of kKept.
template <class Lanes, int kKept, auto merge, int kRun = Lanes::kLanes / 2>
GATUN_INLINE typename Lanes::Vector fold_lanes(typename Lanes::Vector x) {
  if constexpr (kRun < kKept) {
    return x;
  } else {
    const auto other = swap_runs<Lanes, kRun>(x, typename FirstLanes<Lanes::kLanes>::List{});
    return fold_lanes<Lanes, kKept, merge, kRun / 2>(merge(x, other));
  }
}

}  // namespace gatun

#endif  // GATUN_KERNELS_GENERIC_LEVEL1_LANES_H
