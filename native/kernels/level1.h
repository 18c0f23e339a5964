// What a kernel set provides for level 1. docs/level1.md explains the methods.
#ifndef GATUN_KERNELS_LEVEL1_H
#define GATUN_KERNELS_LEVEL1_H

#include "gatun.h"
#include "kernels/view.h"

namespace gatun {

// A kernel counts `reals`: two for each complex element. Strides count elements. Every argument
// fits in a register, so that the exported functions need only jump.
//
// A reduction takes at most kMostReduced elements. A complex dot product stores its imaginary
// part in `*second`. For nrm2 and iamax, a `second` that is not null asks for a result that can be
// merged with others:
//   nrm2   returns the sum of the squares of `*second` times x, where that is a power of 2
//   iamax  stores the largest magnitude there, and skips a NaN even in the first place
using ReduceKernel = double(const void* x, Index x_stride, const void* y, Index reals,
                            Index y_stride, double* second);
using UpdateKernel = void(void* x, Index x_stride, void* y, Index reals, Index y_stride,
                          double alpha0, double alpha1, double beta0, double beta1);

// More would cost FP32 sums their accuracy. Fewer would stall the stream of loads more often.
constexpr Index kMostReduced = 65536;
static_assert(kMostReduced >= GATUN_SHORT_VECTOR);

struct Level1Set {
  static constexpr int kTypes = 4;

  ReduceKernel* reductions[GATUN_IAMAX - GATUN_DOT + 1][kTypes];
  UpdateKernel* updates[GATUN_ROT - GATUN_COPY + 1][kTypes];

  [[nodiscard]] GATUN_INLINE ReduceKernel* reduction(Index operation, Index type) const {
    return reductions[operation - GATUN_DOT][type - GATUN_F32];
  }
  [[nodiscard]] GATUN_INLINE UpdateKernel* update(Index operation, Index type) const {
    return updates[operation - GATUN_COPY][type - GATUN_F32];
  }
};

// A set's own kernels ignore the strides, which must be 1. These take any, an element at a time.
[[gnu::visibility("hidden")]] extern const Level1Set kStridedLevel1;

}  // namespace gatun

#endif  // GATUN_KERNELS_LEVEL1_H
