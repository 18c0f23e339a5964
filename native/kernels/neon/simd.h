// NEON vectors, for the generic kernels. NEON has no masks, so part of a vector moves lane by lane.
#ifndef GATUN_KERNELS_NEON_SIMD_H
#define GATUN_KERNELS_NEON_SIMD_H

#include <arm_neon.h>

#include "kernels/contract.h"
#include "kernels/generic/element.h"

namespace gatun::neon {

template <class T>
struct Simd {
  using Element = T;
  using Vector [[gnu::vector_size(16)]] = T;
  static constexpr int kLanes = 16 / sizeof(T);
  static constexpr int kFmasPerCycle = kLanes;
  static constexpr int kRegisters = 32;
  static constexpr bool kHasMasks = false;
  static constexpr int kDotRows = 4;
  static constexpr int kDotColumns = 4;

  GATUN_INLINE static Vector multiply_add(Vector x, Vector y, Vector sum) {
    if constexpr (sizeof(T) == 8) {
      return vfmaq_f64(sum, x, y);
    } else {
      return vfmaq_f32(sum, x, y);
    }
  }

  // No instruction takes an operand from memory.
  GATUN_INLINE static Vector in_register(Vector value) { return value; }

  // An element for every lane. Kept apart from its load, it becomes an operand of a lane-indexed
  // FMA. A load that fills every lane would take a turn of an FMA's pipe.
  GATUN_INLINE static T to_spread(T element) {
    asm("" : "+w"(element));
    return element;
  }

  // For doubles: as many floats, widened.
  GATUN_INLINE static Vector widen(float32x2_t floats) { return vcvt_f64_f32(floats); }

  // Gives y where either is NaN. FMAX would give NaN, and so would FMAXNM for a signalling one.
  GATUN_INLINE static Vector maximum(Vector x, Vector y) { return x > y ? x : y; }

  // Bit i is set if the two are equal in lane i.
  GATUN_INLINE static unsigned equal_lanes(Vector x, Vector y) {
    if constexpr (sizeof(T) == 8) {
      return static_cast<unsigned>(vaddvq_u64(vceqq_f64(x, y) & uint64x2_t{1, 2}));
    } else {
      return vaddvq_u32(vceqq_f32(x, y) & uint32x4_t{1, 2, 4, 8});
    }
  }

  // The other lanes are zero, and their memory is not touched.
  GATUN_INLINE static Vector load_first(const char* address, Index count) {
    if (count == kLanes) {
      return load<Vector>(address);
    }
    if (kLanes == 4 && (count & 2) != 0) {
      const auto half = __builtin_bit_cast(Vector, float64x2_t{load<double>(address), 0});
      return (count & 1) != 0 ? with_lane(half, kLanes / 2, address) : half;
    }
    return count != 0 ? Vector{load<T>(address)} : Vector{};
  }

  GATUN_INLINE static void store_first(char* address, Vector value, Index count) {
    if (count == kLanes) {
      store(address, value);
    } else if (kLanes == 4 && (count & 2) != 0) {
      store<double>(address, __builtin_bit_cast(float64x2_t, value)[0]);
      if ((count & 1) != 0) {
        store<T>(address + sizeof(double), value[kLanes / 2]);
      }
    } else if (count != 0) {
      store<T>(address, value[0]);
    }
  }

  // The same for lanes `begin` up to `end`, where 0 <= begin <= end <= kLanes.
  GATUN_INLINE static Vector load_between(const char* address, Index begin, Index end) {
    return load_lanes(address, Between(begin, end));
  }

  GATUN_INLINE static void store_between(char* address, Vector value, Index begin, Index end) {
    store_lanes(address, value, Between(begin, end));
  }

  // The lanes of `words` that have one bit set. Each word is as wide as an element.
  struct Mask {
    using Bits = decltype(Vector{} < Vector{});
    Bits all_or_none;
    // The words again, in integer registers. Masks of other bits share them, and one instruction
    // tests a bit and branches.
    unsigned long long halves[2];
    int bit;

    [[nodiscard]] GATUN_INLINE bool has(int lane) const {
      constexpr int kWordBits = 8 * sizeof(T);
      return (halves[lane * kWordBits / 64] >> (lane * kWordBits % 64 + bit) & 1) != 0;
    }
  };

  template <class Words>
  GATUN_INLINE static Mask mask_of(Words words, int bit) {
    const auto halves = __builtin_bit_cast(uint64x2_t, words);
    const auto signs = __builtin_bit_cast(typename Mask::Bits, words << (8 * sizeof(T) - 1 - bit));
    return {signs < 0, {halves[0], halves[1]}, bit};
  }

  GATUN_INLINE static Vector load_where(const char* address, Mask mask) {
    return load_lanes(address, mask);
  }

  GATUN_INLINE static void store_where(char* address, Vector value, Mask mask) {
    store_lanes(address, value, mask);
  }

  // The other lanes keep `sum`.
  GATUN_INLINE static Vector multiply_add_where(Vector x, Vector y, Vector sum, Mask mask) {
    return mask.all_or_none != 0 ? multiply_add(x, y, sum) : sum;
  }

 private:
  struct Between {
    unsigned lanes;

    GATUN_INLINE Between(Index begin, Index end) : lanes((1U << end) - (1U << begin)) {}
    [[nodiscard]] GATUN_INLINE bool has(int lane) const { return (lanes >> lane & 1) != 0; }
  };

  GATUN_INLINE static Vector with_lane(Vector value, int lane, const char* address) {
    value[lane] = load<T>(address + lane * sizeof(T));
    return value;
  }

  GATUN_INLINE static Vector load_lanes(const char* address, auto chosen) {
    Vector value = {};
#pragma GCC unroll 4
    for (int lane = 0; lane < kLanes; ++lane) {
      if (chosen.has(lane)) {
        value = with_lane(value, lane, address);
      }
    }
    return value;
  }

  GATUN_INLINE static void store_lanes(char* address, Vector value, auto chosen) {
#pragma GCC unroll 4
    for (int lane = 0; lane < kLanes; ++lane) {
      if (chosen.has(lane)) {
        store<T>(address + lane * sizeof(T), value[lane]);
      }
    }
  }
};

extern const Level1Set kLevel1;
extern const Level2Set kLevel2;
extern const Level3Set kLevel3;
extern const ConvolutionSet kConvolution;
extern const SparseSet kSparse;
extern const TridiagonalSet kTridiagonal;
extern const TensorSet kTensor;

}  // namespace gatun::neon

#endif  // GATUN_KERNELS_NEON_SIMD_H
