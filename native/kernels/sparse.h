// What a kernel set provides for a sparse matrix times a dense one. docs/sparse.md explains it.
#ifndef GATUN_KERNELS_SPARSE_H
#define GATUN_KERNELS_SPARSE_H

#include "kernels/view.h"

namespace gatun {

// A matrix in compressed rows. Row i has the entries from starts[i] up to starts[i + 1].
struct CompressedRows {
  const int* starts;
  const int* indices;  // each entry's column
  const char* values;
};

// The most bytes of a row of B that a kernel takes at once.
constexpr Index kMaxPanelBytes = 256;

// C = alpha A B + beta C, for some rows of A and a few columns of B. Strides are in bytes. If beta
// is 0, C is not read.
//
// A row's entries may be shared among several calls. Its sums then wait in `sums`, where rows are
// a whole panel apart.
struct SparseBlock {
  Index rows;
  Index columns;
  CompressedRows a;
  Input b;
  Index b_first;  // the index of the row at `b.data`
  char* sums;
  bool resumes;   // the sums start from `sums`, and else from zero
  bool finishes;  // they go to C, and else to `sums`
  double alpha;
  double beta;
  Output c;
};

using SparseFunction = void(const SparseBlock& block);

// The most columns that `scattered` takes.
constexpr Index kScatteredColumns = 4;

// The first two take each sum in the order of the entries, and give the same bits.
struct SparseKernels {
  Index panel_bytes;
  SparseFunction* panel;      // the rows of B and C are contiguous, and at most a panel long
  SparseFunction* scattered;  // any strides
  SparseFunction* column;     // one column, with four partial sums
};

struct SparseSet {
  SparseKernels f32;
  SparseKernels f64;
};

}  // namespace gatun

#endif  // GATUN_KERNELS_SPARSE_H
