// The kernels of the operations on tensors. docs/tensor-operations.md gives their accuracy.
//
// A run is `count` contiguous elements, which need no alignment. An output may be the very same run
// as an input. An element's result does not depend on its place in the run.
#ifndef GATUN_KERNELS_TENSOR_H
#define GATUN_KERNELS_TENSOR_H

#include "kernels/view.h"

namespace gatun {

using UnaryKernel = void(const char* x, char* out, Index count);

struct TensorKernels {
  UnaryKernel* relu;
  UnaryKernel* gelu;
  UnaryKernel* sigmoid;
  UnaryKernel* tanh;
  UnaryKernel* exp;
  UnaryKernel* log;
};

struct TensorSet {
  TensorKernels f32;
  TensorKernels f64;
};

}  // namespace gatun

#endif  // GATUN_KERNELS_TENSOR_H
