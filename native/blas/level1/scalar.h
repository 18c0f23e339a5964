// The little of <cmath> that making a rotation needs.
#ifndef GATUN_BLAS_LEVEL1_SCALAR_H
#define GATUN_BLAS_LEVEL1_SCALAR_H

#include "kernels/view.h"

namespace gatun::scalar {

GATUN_INLINE float absolute(float x) { return __builtin_fabsf(x); }
GATUN_INLINE double absolute(double x) { return __builtin_fabs(x); }
GATUN_INLINE float root(float x) { return __builtin_sqrtf(x); }
GATUN_INLINE double root(double x) { return __builtin_sqrt(x); }

}  // namespace gatun::scalar

#endif  // GATUN_BLAS_LEVEL1_SCALAR_H
