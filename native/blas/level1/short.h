// The calls that need no job. Each compiles to a table lookup and a jump. They are inline so that a
// host that links the core, and has constant operations and types, is left with one load.
#ifndef GATUN_BLAS_LEVEL1_SHORT_H
#define GATUN_BLAS_LEVEL1_SHORT_H

#include "blas/level1/operands.h"

namespace gatun {

GATUN_INLINE double reduce_in_one_call(const gatun_context* context, int operation, int type,
                                       Index n, const void* x, Index x_stride, const void* y,
                                       Index y_stride, double* imaginary) {
  const Index reals = reals_in(n, type);
  if (reduction_has_y(operation)) [[likely]] {
    return level1_kernels(opened(context), x_stride == 1 && y_stride == 1)
        .reduction(operation, type)(x, x_stride, y, reals, y_stride, imaginary);
  }
  return level1_kernels(opened(context), x_stride == 1)
      .reduction(operation, type)(x, x_stride, nullptr, reals, 0, nullptr);
}

GATUN_INLINE void update_in_one_call(const gatun_context* context, int operation, int type, Index n,
                                     void* x, Index x_stride, void* y, Index y_stride,
                                     double alpha0, double alpha1, double beta0, double beta1) {
  const Index x_step = update_has_x(operation) ? x_stride : 1;
  level1_kernels(opened(context), x_step == 1 && y_stride == 1)
      .update(operation, type)(x, x_stride, y, reals_in(n, type), y_stride, alpha0, alpha1, beta0,
                               beta1);
}

}  // namespace gatun

#endif  // GATUN_BLAS_LEVEL1_SHORT_H
