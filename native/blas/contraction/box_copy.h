// Copies a box of any number of axes between a tensor and a block in the workspace.
#ifndef GATUN_BLAS_CONTRACTION_BOX_COPY_H
#define GATUN_BLAS_CONTRACTION_BOX_COPY_H

#include "blas/contraction/axes.h"
#include "kernels/contract.h"

namespace gatun::contraction {

class BoxCopy {
 public:
  // The first loop is the one along which the block is contiguous.
  void add(Index extent, Index tensor_stride, Index block_stride);

  // Cuts the first loop, which must be the only one so far, into the block's panels.
  void cut_into_panels(Index rows, Index stride) {
    panel_rows_ = rows;
    panel_stride_ = stride;
  }

  // Call one of these, once.
  void gather(const Kernels& kernels, const char* tensor, char* block) {
    run(kernels, true, tensor, block);
  }
  void scatter(const Kernels& kernels, const char* block, char* tensor) {
    run(kernels, false, block, tensor);
  }

 private:
  struct Loop {
    Index extent;
    Index from;  // the tensor's stride, until a scatter exchanges the two
    Index to;
    Index index;
  };

  void run(const Kernels& kernels, bool gathers, const char* from, char* to);
  void order_loops();
  bool advance(int first, Index& from, Index& to);
  void copy_planes(const Kernels& kernels, bool gathers, const char* from, char* to);
  template <class Word>
  void copy_elements(const char* from, char* to);

  int count_ = 0;
  Index panel_rows_ = 0;
  Index panel_stride_ = 0;
  Loop loops_[3 * kMostBoxAxes + 2];
};

}  // namespace gatun::contraction

#endif  // GATUN_BLAS_CONTRACTION_BOX_COPY_H
