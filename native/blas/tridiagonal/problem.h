// A batch of tridiagonal systems, without its addresses.
#ifndef GATUN_BLAS_TRIDIAGONAL_PROBLEM_H
#define GATUN_BLAS_TRIDIAGONAL_PROBLEM_H

#include "kernels/tridiagonal.h"

namespace gatun {

// Strides are in bytes.
struct TridiagonalProblem {
  const TridiagonalKernels* kernels;
  Index order;
  Index count;
  Strides lower;
  Strides diagonal;
  Strides upper;
  Strides sides;

  [[nodiscard]] GATUN_INLINE Systems systems_from(Index first, const char* lower_data,
                                                  const char* diagonal_data, const char* upper_data,
                                                  char* sides_data) const {
    return {Input{lower_data, lower}.from(0, first), Input{diagonal_data, diagonal}.from(0, first),
            Input{upper_data, upper}.from(0, first), Output{sides_data, sides}.from(0, first)};
  }

  // The bytes of one row of factors.
  [[nodiscard]] GATUN_INLINE Index pitch_for(Index systems) const {
    return 2 * kernels->element_bytes * ((systems + kernels->lanes - 1) & -kernels->lanes);
  }
};

}  // namespace gatun

#endif  // GATUN_BLAS_TRIDIAGONAL_PROBLEM_H
