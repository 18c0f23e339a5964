#include "kernels/avx2/simd.h"
#include "kernels/generic/tensor/table.h"

namespace gatun::avx2 {
namespace {

// kernels/generic/tensor/table.h describes the members.
template <class T>
struct TensorSimd : Simd<T> {
  using Vector = typename Simd<T>::Vector;
  static constexpr int kPack = 3;
  static constexpr bool kScales = false;

  GATUN_INLINE static Vector minimum(Vector x, Vector y) {
    if constexpr (sizeof(T) == 8) {
      return _mm256_min_pd(x, y);
    } else {
      return _mm256_min_ps(x, y);
    }
  }

  GATUN_INLINE static Vector square_root(Vector x) {
    if constexpr (sizeof(T) == 8) {
      return _mm256_sqrt_pd(x);
    } else {
      return _mm256_sqrt_ps(x);
    }
  }

  GATUN_INLINE static void stream(char* address, Vector value) {
    _mm256_stream_ps(reinterpret_cast<float*>(address), __builtin_bit_cast(__m256, value));
  }

  static void fence() { _mm_sfence(); }
};

}  // namespace

constinit const TensorSet kTensor = tensor_set<TensorSimd>();

}  // namespace gatun::avx2
