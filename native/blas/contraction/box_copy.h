// Copies a box of any number of axes between a tensor and a block in the workspace.
#ifndef GATUN_BLAS_CONTRACTION_BOX_COPY_H
#define GATUN_BLAS_CONTRACTION_BOX_COPY_H

#include "blas/contraction/axes.h"
#include "kernels/contract.h"

namespace gatun::contraction {

// Prefetches `count` runs of memory, which lie `stride` apart.
GATUN_INLINE void fetch_runs(const char* start, Index bytes, Index count, Index stride) {
  for (; count > 0; --count, start += stride) {
    for (Index at = 0; at < bytes; at += kLine) {
      __builtin_prefetch(start + at);
    }
    __builtin_prefetch(start + bytes - 1);
  }
}

class BoxCopy {
 public:
  // A far tensor is beyond the core's caches.
  BoxCopy(const Kernels& kernels, bool is_far) : kernels_(kernels), is_far_(is_far) {}

  // For a gather into panels of this many rows.
  void use_panels(Index rows, Index stride) {
    panel_rows_ = rows;
    panel_stride_ = stride;
  }

  // The first loop is the one along which the block is contiguous. In panels, a loop may move by
  // rows of the block in place of bytes, and the first moves by one.
  void add(Index extent, Index tensor_stride, Index block_stride, Index rows = 0);

  void gather(const char* tensor, char* block) { run(kTensor, tensor, block); }
  void scatter(const char* block, char* tensor) { run(kBlock, block, tensor); }

 private:
  enum Side : char { kTensor, kBlock, kRow };

  static constexpr int kMostLoops = 3 * kMostBoxAxes + 1;  // and one of a single turn

  struct Loop {
    Index extent;
    Index strides[3];
  };

  class Odometer;

  void run(Side source, const char* from, char* to);
  void order_loops();
  void copy_planes(Side source, const char* from, char* to) const;
  void copy_to_panels(PanelCopy& plane, Index row) const;
  template <class Word>
  void copy_elements(Side source, const char* from, char* to) const;

  const Kernels& kernels_;
  bool is_far_;
  int count_ = 0;
  Index panel_rows_ = 0;
  Index panel_stride_ = 0;
  Loop loops_[kMostLoops];
};

}  // namespace gatun::contraction

#endif  // GATUN_BLAS_CONTRACTION_BOX_COPY_H
