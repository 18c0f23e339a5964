// What a kernel set provides for level 1. docs/level1.md explains the methods.
#ifndef GATUN_KERNELS_LEVEL1_H
#define GATUN_KERNELS_LEVEL1_H

#include "gatun.h"
#include "kernels/view.h"

namespace gatun {

// The kernels take the arguments of gatun_reduce_short and gatun_update_short, so that those need
// only jump to them. They ignore the context. A reduction takes at most GATUN_SHORT_VECTOR
// elements, and an update any number.
using ReduceKernel = double(const gatun_context* context, int operation, int type, Index n,
                            const void* x, Index x_stride, const void* y, Index y_stride,
                            double* second);
using UpdateKernel = void(const gatun_context* context, int operation, int type, Index n, void* x,
                          Index x_stride, void* y, Index y_stride, double alpha0, double alpha1,
                          double beta0, double beta1);

// Added to a reduction's operation, this asks for a result that can be merged with others.
// GATUN_NRM2 then returns the sum of the squares of `*second` times x, where that is a power of 2.
// GATUN_IAMAX stores the largest magnitude in `*second`, and skips a NaN even in the first place.
constexpr int kPartial = 32;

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

// Every set leaves strides other than 1 to these kernels, which take one element at a time.
[[gnu::visibility("hidden")]] extern const Level1Set kStridedLevel1;

}  // namespace gatun

#endif  // GATUN_KERNELS_LEVEL1_H
