#include "kernels/generic/tensor/table.h"
#include "kernels/portable/simd.h"

namespace gatun::portable {
namespace {

// kernels/generic/tensor/table.h describes the members.
template <class T>
struct TensorSimd : Simd<T> {
  using Vector = typename Simd<T>::Vector;
  static constexpr int kPack = 1;
  static constexpr bool kScales = false;

  GATUN_INLINE static Vector minimum(Vector x, Vector y) { return x < y ? x : y; }

  GATUN_INLINE static Vector square_root(Vector x) {
    if constexpr (sizeof(T) == 8) {
      return Vector{__builtin_sqrt(x[0]), __builtin_sqrt(x[1])};
    } else {
      return Vector{__builtin_sqrtf(x[0]), __builtin_sqrtf(x[1]), __builtin_sqrtf(x[2]),
                    __builtin_sqrtf(x[3])};
    }
  }

  GATUN_INLINE static void stream(char* address, Vector value) { store(address, value); }

  // Out of line, since they are long and rarely run.
  [[gnu::noinline]] static Vector load_first(const char* address, Index count) {
    return Simd<T>::load_first(address, count);
  }

  [[gnu::noinline]] static void store_first(char* address, Vector value, Index count) {
    Simd<T>::store_first(address, value, count);
  }

  static void fence() {}
};

}  // namespace

constinit const TensorSet kTensor = tensor_set<TensorSimd>();

}  // namespace gatun::portable
