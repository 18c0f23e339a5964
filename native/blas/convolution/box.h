// Copies of boxes with several axes, for packing and staging.
#ifndef GATUN_BLAS_CONVOLUTION_BOX_H
#define GATUN_BLAS_CONVOLUTION_BOX_H

#include "kernels/contract.h"

namespace gatun::convolution {

class Box {
 public:
  // Adds one of at most five axes, with its strides in bytes.
  void add(Index count, Index source_stride, Index target_stride);
  void copy(const Kernels& kernels, const char* source, char* target);

 private:
  struct Side {
    Index count;
    Index source;
    Index target;
  };

  // Removes the axis whose stride is the least.
  Side take(Index Side::* stride, Index element_bytes);

  Side sides_[5];
  int rank_ = 0;
  bool is_empty_ = false;
};

void fill_with_zeros(char* target, Index bytes);

}  // namespace gatun::convolution

#endif  // GATUN_BLAS_CONVOLUTION_BOX_H
