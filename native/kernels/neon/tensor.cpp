#include "kernels/generic/tensor/table.h"
#include "kernels/neon/simd.h"

namespace gatun::neon {
namespace {

// kernels/generic/tensor/table.h describes the members.
template <class T>
struct TensorSimd : Simd<T> {
  using Vector = typename Simd<T>::Vector;
  static constexpr int kPack = 4;
  static constexpr bool kScales = false;

  GATUN_INLINE static Vector minimum(Vector x, Vector y) { return x < y ? x : y; }

  GATUN_INLINE static Vector square_root(Vector x) {
    if constexpr (sizeof(T) == 8) {
      return vsqrtq_f64(x);
    } else {
      return vsqrtq_f32(x);
    }
  }

  GATUN_INLINE static void stream(char* address, Vector value) { store(address, value); }

  static void fence() {}
};

}  // namespace

constinit const TensorSet kTensor = tensor_set<TensorSimd>();

}  // namespace gatun::neon
