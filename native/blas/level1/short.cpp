// The calls that need no job. Each compiles to a table lookup and a jump.
#include "blas/level1/operands.h"

using namespace gatun;

double gatun_reduce_short(const gatun_context* context, int operation, int type, long long n,
                          const void* x, long long x_stride, const void* y, long long y_stride,
                          double* imaginary) {
  const Index reals = reals_in(n, type);
  if (reduction_has_y(operation)) [[likely]] {
    return level1_kernels(opened(context), x_stride == 1 && y_stride == 1)
        .reduction(operation, type)(x, x_stride, y, reals, y_stride, imaginary);
  }
  return level1_kernels(opened(context), x_stride == 1)
      .reduction(operation, type)(x, x_stride, nullptr, reals, 0, nullptr);
}

void gatun_update_short(const gatun_context* context, int operation, int type, long long n, void* x,
                        long long x_stride, void* y, long long y_stride, double alpha0,
                        double alpha1, double beta0, double beta1) {
  const Index x_step = update_has_x(operation) ? x_stride : 1;
  level1_kernels(opened(context), x_step == 1 && y_stride == 1)
      .update(operation, type)(x, x_stride, y, reals_in(n, type), y_stride, alpha0, alpha1, beta0,
                               beta1);
}
