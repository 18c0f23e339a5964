// The compiler's own 16-byte vectors, which it maps to whatever the CPU's baseline offers.
#ifndef GATUN_KERNELS_PORTABLE_SIMD_H
#define GATUN_KERNELS_PORTABLE_SIMD_H

#include "kernels/contract.h"
#include "kernels/generic/element.h"

namespace gatun::portable {

template <class T>
struct Simd {
  using Element = T;
  using Vector [[gnu::vector_size(16)]] = T;
  static constexpr int kLanes = 16 / sizeof(T);
  static constexpr int kFmasPerCycle = kLanes / 2;
  static constexpr int kRegisters = 16;
  static constexpr bool kHasMasks = false;
  static constexpr int kDotRows = 2;
  static constexpr int kDotColumns = 4;

  // Two roundings: the baseline may have no fused instruction.
  GATUN_INLINE static Vector multiply_add(Vector x, Vector y, Vector sum) { return x * y + sum; }

  GATUN_INLINE static Vector in_register(Vector value) { return value; }

  // For doubles: as many floats, widened.
  GATUN_INLINE static Vector widen(auto floats) { return __builtin_convertvector(floats, Vector); }

  // Gives y where either is NaN.
  GATUN_INLINE static Vector maximum(Vector x, Vector y) { return x > y ? x : y; }

  // Bit i is set if the two are equal in lane i.
  GATUN_INLINE static unsigned equal_lanes(Vector x, Vector y) {
    unsigned lanes = 0;
#pragma GCC unroll 4
    for (int lane = 0; lane < kLanes; ++lane) {
      lanes |= x[lane] == y[lane] ? 1U << lane : 0;
    }
    return lanes;
  }

  // The other lanes are zero, and their memory is not touched.
  GATUN_INLINE static Vector load_first(const char* address, Index count) {
    return load_between(address, 0, count);
  }

  GATUN_INLINE static void store_first(char* address, Vector value, Index count) {
    store_between(address, value, 0, count);
  }

  // The same for lanes `begin` up to `end`.
  GATUN_INLINE static Vector load_between(const char* address, Index begin, Index end) {
    Vector value = {};
    for (int lane = 0; lane < kLanes; ++lane) {
      if (lane >= begin && lane < end) {
        value[lane] = load<T>(address + lane * sizeof(T));
      }
    }
    return value;
  }

  GATUN_INLINE static void store_between(char* address, Vector value, Index begin, Index end) {
    for (int lane = 0; lane < kLanes; ++lane) {
      if (lane >= begin && lane < end) {
        store<T>(address + lane * sizeof(T), value[lane]);
      }
    }
  }

  // The lanes of `words` that have one bit set. Each word is as wide as an element.
  using Mask = decltype(Vector{} < Vector{});
  template <class Words>
  GATUN_INLINE static Mask mask_of(Words words, int bit) {
    return -__builtin_bit_cast(Mask, words >> bit & 1);
  }

  GATUN_INLINE static Vector load_where(const char* address, Mask mask) {
    Vector value = {};
    for (int lane = 0; lane < kLanes; ++lane) {
      if (mask[lane] != 0) {
        value[lane] = load<T>(address + lane * sizeof(T));
      }
    }
    return value;
  }

  GATUN_INLINE static void store_where(char* address, Vector value, Mask mask) {
    for (int lane = 0; lane < kLanes; ++lane) {
      if (mask[lane] != 0) {
        store<T>(address + lane * sizeof(T), value[lane]);
      }
    }
  }

  // The other lanes keep `sum`.
  GATUN_INLINE static Vector multiply_add_where(Vector x, Vector y, Vector sum, Mask mask) {
    return __builtin_bit_cast(Vector, (__builtin_bit_cast(Mask, multiply_add(x, y, sum)) & mask) |
                                          (__builtin_bit_cast(Mask, sum) & ~mask));
  }
};

extern const Level1Set kLevel1;
extern const Level2Set kLevel2;
extern const Level3Set kLevel3;
extern const ConvolutionSet kConvolution;
extern const SparseSet kSparse;
extern const TridiagonalSet kTridiagonal;
extern const TensorSet kTensor;

}  // namespace gatun::portable

#endif  // GATUN_KERNELS_PORTABLE_SIMD_H
