// AVX-512 vectors, for the generic kernels.
#ifndef GATUN_KERNELS_AVX512_SIMD_H
#define GATUN_KERNELS_AVX512_SIMD_H

#include <immintrin.h>

#include "kernels/contract.h"

namespace gatun::avx512 {

template <class T>
struct Simd {
  using Element = T;
  using Vector [[gnu::vector_size(64)]] = T;
  static constexpr int kLanes = 64 / sizeof(T);
  static constexpr int kFmasPerCycle = 2 * kLanes;
  static constexpr int kRegisters = 32;
  static constexpr bool kHasMasks = true;
  static constexpr int kDotRows = 4;
  static constexpr int kDotColumns = 6;

  GATUN_INLINE static Vector multiply_add(Vector x, Vector y, Vector sum) {
    if constexpr (sizeof(T) == 8) {
      return _mm512_fmadd_pd(x, y, sum);
    } else {
      return _mm512_fmadd_ps(x, y, sum);
    }
  }

  // Keeps the compiler from loading a vector again for each FMA that uses it.
  GATUN_INLINE static Vector in_register(Vector value) {
    asm("" : "+v"(value));
    return value;
  }

  // For doubles: as many floats, widened.
  GATUN_INLINE static Vector widen(__m256 floats) { return _mm512_maskz_cvtps_pd(0xFF, floats); }

  // Gives y where either is NaN.
  GATUN_INLINE static Vector maximum(Vector x, Vector y) {
    if constexpr (sizeof(T) == 8) {
      return _mm512_maskz_max_pd(0xFF, x, y);
    } else {
      return _mm512_maskz_max_ps(0xFFFF, x, y);
    }
  }

  // Bit i is set if the two are equal in lane i.
  GATUN_INLINE static unsigned equal_lanes(Vector x, Vector y) {
    if constexpr (sizeof(T) == 8) {
      return _mm512_cmp_pd_mask(x, y, _CMP_EQ_OQ);
    } else {
      return _mm512_cmp_ps_mask(x, y, _CMP_EQ_OQ);
    }
  }

  // The other lanes are zero, and their memory is not touched.
  GATUN_INLINE static Vector load_first(const char* address, Index count) {
    return __builtin_bit_cast(Vector, _mm512_maskz_loadu_ps(first(count), address));
  }

  GATUN_INLINE static void store_first(char* address, Vector value, Index count) {
    _mm512_mask_storeu_ps(address, first(count), __builtin_bit_cast(__m512, value));
  }

  // The same for lanes `begin` up to `end`, where 0 <= begin <= end <= kLanes.
  GATUN_INLINE static Vector load_between(const char* address, Index begin, Index end) {
    return __builtin_bit_cast(Vector, _mm512_maskz_loadu_ps(between(begin, end), address));
  }

  GATUN_INLINE static void store_between(char* address, Vector value, Index begin, Index end) {
    _mm512_mask_storeu_ps(address, between(begin, end), __builtin_bit_cast(__m512, value));
  }

  // The lanes of `words` that have one bit set. Each word is as wide as an element.
  using Mask = __mmask16;
  template <class Words>
  GATUN_INLINE static Mask mask_of(Words words, int bit) {
    const auto signs = __builtin_bit_cast(__m512i, words << (8 * sizeof(T) - 1 - bit));
    return sizeof(T) == 8 ? _mm512_movepi64_mask(signs) : _mm512_movepi32_mask(signs);
  }

  GATUN_INLINE static Vector load_where(const char* address, Mask mask) {
    if constexpr (sizeof(T) == 8) {
      return _mm512_maskz_loadu_pd(static_cast<__mmask8>(mask), address);
    } else {
      return _mm512_maskz_loadu_ps(mask, address);
    }
  }

  GATUN_INLINE static void store_where(char* address, Vector value, Mask mask) {
    if constexpr (sizeof(T) == 8) {
      _mm512_mask_storeu_pd(address, static_cast<__mmask8>(mask), value);
    } else {
      _mm512_mask_storeu_ps(address, mask, value);
    }
  }

  // The other lanes keep `sum`.
  GATUN_INLINE static Vector multiply_add_where(Vector x, Vector y, Vector sum, Mask mask) {
    if constexpr (sizeof(T) == 8) {
      return _mm512_mask3_fmadd_pd(x, y, sum, static_cast<__mmask8>(mask));
    } else {
      return _mm512_mask3_fmadd_ps(x, y, sum, mask);
    }
  }

 private:
  GATUN_INLINE static __mmask16 between(Index begin, Index end) {
    return static_cast<__mmask16>((1U << (end * (16 / kLanes))) - (1U << (begin * (16 / kLanes))));
  }

  // A mask of 32-bit lanes serves both precisions.
  GATUN_INLINE static __mmask16 first(Index count) {
    return static_cast<__mmask16>((1U << (count * (16 / kLanes))) - 1);
  }
};

extern const Level1Set kLevel1;
extern const Level2Set kLevel2;
extern const Level3Set kLevel3;
extern const ConvolutionSet kConvolution;
extern const SparseSet kSparse;
extern const TridiagonalSet kTridiagonal;
extern const TensorSet kTensor;

}  // namespace gatun::avx512

#endif  // GATUN_KERNELS_AVX512_SIMD_H
