// The calls that need no job. Each compiles to a table lookup and a jump.
#include "blas/call.h"
#include "kernels/level1.h"

double gatun_reduce_short(const gatun_context* context, int operation, int type, long long n,
                          const void* x, long long x_stride, const void* y, long long y_stride,
                          double* imaginary) {
  return gatun::opened(context).set->level1->reduction(operation, type)(
      context, operation, type, n, x, x_stride, y, y_stride, imaginary);
}

void gatun_update_short(const gatun_context* context, int operation, int type, long long n, void* x,
                        long long x_stride, void* y, long long y_stride, double alpha0,
                        double alpha1, double beta0, double beta1) {
  gatun::opened(context).set->level1->update(operation, type)(
      context, operation, type, n, x, x_stride, y, y_stride, alpha0, alpha1, beta0, beta1);
}
