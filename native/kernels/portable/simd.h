// The compiler's own 16-byte vectors, which it maps to whatever the CPU's baseline offers.
#ifndef GATUN_KERNELS_PORTABLE_SIMD_H
#define GATUN_KERNELS_PORTABLE_SIMD_H

#include "kernels/generic/element.h"

namespace gatun::portable {

template <class T>
struct Simd {
  using Element = T;
  using Vector [[gnu::vector_size(16)]] = T;
  static constexpr int kLanes = 16 / sizeof(T);
  static constexpr int kFmasPerCycle = kLanes / 2;
  static constexpr int kDotRows = 2;
  static constexpr int kDotColumns = 4;

  // Two roundings: the baseline may have no fused instruction.
  GATUN_INLINE static Vector multiply_add(Vector x, Vector y, Vector sum) { return x * y + sum; }

  GATUN_INLINE static Vector in_register(Vector value) { return value; }

  // The other lanes are zero, and their memory is not touched.
  GATUN_INLINE static Vector load_first(const char* address, Index count) {
    Vector value = {};
    for (int lane = 0; lane < kLanes; ++lane) {
      if (lane < count) {
        value[lane] = load<T>(address + lane * sizeof(T));
      }
    }
    return value;
  }

  GATUN_INLINE static void store_first(char* address, Vector value, Index count) {
    for (int lane = 0; lane < kLanes; ++lane) {
      if (lane < count) {
        store<T>(address + lane * sizeof(T), value[lane]);
      }
    }
  }
};

}  // namespace gatun::portable

#endif  // GATUN_KERNELS_PORTABLE_SIMD_H
