#include "kernels/avx512/simd.h"
#include "kernels/generic/tensor/table.h"

namespace gatun::avx512 {
namespace {

// kernels/generic/tensor/table.h describes the members.
template <class T>
struct TensorSimd : Simd<T> {
  using Vector = typename Simd<T>::Vector;
  static constexpr int kPack = 4;
  static constexpr bool kScales = true;

  GATUN_INLINE static Vector minimum(Vector x, Vector y) {
    if constexpr (sizeof(T) == 8) {
      return _mm512_maskz_min_pd(0xFF, x, y);
    } else {
      return _mm512_maskz_min_ps(0xFFFF, x, y);
    }
  }

  GATUN_INLINE static Vector square_root(Vector x) {
    if constexpr (sizeof(T) == 8) {
      return _mm512_maskz_sqrt_pd(0xFF, x);
    } else {
      return _mm512_maskz_sqrt_ps(0xFFFF, x);
    }
  }

  GATUN_INLINE static Vector times_two_to(Vector x, Vector power) {
    if constexpr (sizeof(T) == 8) {
      return _mm512_maskz_scalef_pd(0xFF, x, power);
    } else {
      return _mm512_maskz_scalef_ps(0xFFFF, x, power);
    }
  }

  GATUN_INLINE static void stream(char* address, Vector value) {
    _mm512_stream_ps(reinterpret_cast<float*>(address), __builtin_bit_cast(__m512, value));
  }

  static void fence() { _mm_sfence(); }
};

}  // namespace

constinit const TensorSet kTensor = tensor_set<TensorSimd>();

}  // namespace gatun::avx512
