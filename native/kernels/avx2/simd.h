// AVX2 vectors, for the generic kernels.
#ifndef GATUN_KERNELS_AVX2_SIMD_H
#define GATUN_KERNELS_AVX2_SIMD_H

#include <immintrin.h>

#include "kernels/contract.h"

namespace gatun::avx2 {

template <class T>
struct Simd {
  using Element = T;
  using Vector [[gnu::vector_size(32)]] = T;
  static constexpr int kLanes = 32 / sizeof(T);
  static constexpr int kFmasPerCycle = 2 * kLanes;
  static constexpr int kRegisters = 16;
  static constexpr bool kHasMasks = true;
  static constexpr int kDotRows = 3;
  static constexpr int kDotColumns = 4;

  GATUN_INLINE static Vector multiply_add(Vector x, Vector y, Vector sum) {
    if constexpr (sizeof(T) == 8) {
      return _mm256_fmadd_pd(x, y, sum);
    } else {
      return _mm256_fmadd_ps(x, y, sum);
    }
  }

  // Keeps the compiler from loading a vector again for each FMA that uses it.
  GATUN_INLINE static Vector in_register(Vector value) {
    asm("" : "+x"(value));
    return value;
  }

  // For doubles: as many floats, widened.
  GATUN_INLINE static Vector widen(__m128 floats) { return _mm256_cvtps_pd(floats); }

  // Gives y where either is NaN.
  GATUN_INLINE static Vector maximum(Vector x, Vector y) {
    if constexpr (sizeof(T) == 8) {
      return _mm256_max_pd(x, y);
    } else {
      return _mm256_max_ps(x, y);
    }
  }

  // Bit i is set if the two are equal in lane i.
  GATUN_INLINE static unsigned equal_lanes(Vector x, Vector y) {
    if constexpr (sizeof(T) == 8) {
      return _mm256_movemask_pd(_mm256_cmp_pd(x, y, _CMP_EQ_OQ));
    } else {
      return _mm256_movemask_ps(_mm256_cmp_ps(x, y, _CMP_EQ_OQ));
    }
  }

  // The other lanes are zero, and their memory is not touched.
  GATUN_INLINE static Vector load_first(const char* address, Index count) {
    return __builtin_bit_cast(
        Vector, _mm256_maskload_ps(reinterpret_cast<const float*>(address), first(count)));
  }

  GATUN_INLINE static void store_first(char* address, Vector value, Index count) {
    _mm256_maskstore_ps(reinterpret_cast<float*>(address), first(count),
                        __builtin_bit_cast(__m256, value));
  }

  // The same for lanes `begin` up to `end`, where 0 <= begin <= end <= kLanes.
  GATUN_INLINE static Vector load_between(const char* address, Index begin, Index end) {
    return __builtin_bit_cast(
        Vector, _mm256_maskload_ps(reinterpret_cast<const float*>(address), between(begin, end)));
  }

  GATUN_INLINE static void store_between(char* address, Vector value, Index begin, Index end) {
    _mm256_maskstore_ps(reinterpret_cast<float*>(address), between(begin, end),
                        __builtin_bit_cast(__m256, value));
  }

  // The lanes of `words` that have one bit set. Each word is as wide as an element.
  using Mask [[gnu::vector_size(32)]] = long long;
  template <class Words>
  GATUN_INLINE static Mask mask_of(Words words, int bit) {
    return __builtin_bit_cast(Mask, words << (8 * sizeof(T) - 1 - bit));  // only signs count
  }

  GATUN_INLINE static Vector load_where(const char* address, Mask mask) {
    if constexpr (sizeof(T) == 8) {
      return _mm256_maskload_pd(reinterpret_cast<const double*>(address), mask);
    } else {
      return _mm256_maskload_ps(reinterpret_cast<const float*>(address), mask);
    }
  }

  GATUN_INLINE static void store_where(char* address, Vector value, Mask mask) {
    if constexpr (sizeof(T) == 8) {
      _mm256_maskstore_pd(reinterpret_cast<double*>(address), mask, value);
    } else {
      _mm256_maskstore_ps(reinterpret_cast<float*>(address), mask, value);
    }
  }

  // The other lanes keep `sum`.
  GATUN_INLINE static Vector multiply_add_where(Vector x, Vector y, Vector sum, Mask mask) {
    if constexpr (sizeof(T) == 8) {
      return _mm256_blendv_pd(sum, multiply_add(x, y, sum), _mm256_castsi256_pd(mask));
    } else {
      return _mm256_blendv_ps(sum, multiply_add(x, y, sum), _mm256_castsi256_ps(mask));
    }
  }

 private:
  GATUN_INLINE static __m256i between(Index begin, Index end) {
    return _mm256_andnot_si256(first(begin), first(end));
  }

  // A mask of 32-bit lanes serves both precisions.
  GATUN_INLINE static __m256i first(Index count) {
    return _mm256_cmpgt_epi32(_mm256_set1_epi32(static_cast<int>(count) * (8 / kLanes)),
                              _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
  }
};

extern const Level1Set kLevel1;
extern const Level2Set kLevel2;
extern const Level3Set kLevel3;
extern const ConvolutionSet kConvolution;
extern const SparseSet kSparse;
extern const TridiagonalSet kTridiagonal;
extern const TensorSet kTensor;

}  // namespace gatun::avx2

#endif  // GATUN_KERNELS_AVX2_SIMD_H
