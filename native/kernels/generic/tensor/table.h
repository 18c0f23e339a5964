// Builds a set's table of kernels for tensors.
#ifndef GATUN_KERNELS_GENERIC_TENSOR_TABLE_H
#define GATUN_KERNELS_GENERIC_TENSOR_TABLE_H

#include "kernels/generic/tensor/functions.h"
#include "kernels/tensor.h"

namespace gatun {

template <class Simd, auto kWide, auto kNarrow>
void map_run(const char* x, char* out, Index count) {
  using Wide = Pack<Simd, Simd::kPack>;
  constexpr Index kElement = sizeof(typename Simd::Element);
  Index i = 0;
  for (; i + Wide::kElements <= count; i += Wide::kElements) {
    kWide(Wide::at(x + i * kElement, Wide::kElements)).put(out + i * kElement, Wide::kElements);
  }
  for (; i < count; i += Simd::kLanes) {
    const Index some = smaller(count - i, Simd::kLanes);
    kNarrow(Pack<Simd, 1>::at(x + i * kElement, some)).put(out + i * kElement, some);
  }
}

template <class Simd>
consteval TensorKernels tensor_kernels() {
  using Wide = Functions<Simd, Simd::kPack>;
  using Narrow = Functions<Simd, 1>;
  return {.relu = map_run<Simd, Wide::relu, Narrow::relu>,
          .gelu = map_run<Simd, Wide::gelu, Narrow::gelu>,
          .sigmoid = map_run<Simd, Wide::sigmoid, Narrow::sigmoid>,
          .tanh = map_run<Simd, Wide::tanh, Narrow::tanh>,
          .exp = map_run<Simd, Wide::exp, Narrow::exp>,
          .log = map_run<Simd, Wide::log, Narrow::log>};
}

template <template <class> class Simd>
consteval TensorSet tensor_set() {
  return {tensor_kernels<Simd<float>>(), tensor_kernels<Simd<double>>()};
}

}  // namespace gatun

#endif  // GATUN_KERNELS_GENERIC_TENSOR_TABLE_H
