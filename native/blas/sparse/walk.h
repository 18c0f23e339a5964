// The loops of one task: bands of A, panels of B, and then slabs or pieces of the band.
#ifndef GATUN_BLAS_SPARSE_WALK_H
#define GATUN_BLAS_SPARSE_WALK_H

#include "blas/sparse/band.h"
#include "gatun.h"

namespace gatun::sparse {

struct Addresses {
  CompressedRows a;
  const char* b;
  char* c;
};

// Where a task stands. It starts the workspace, and is all of it if B is never packed.
struct alignas(GATUN_ALIGNMENT) Progress {
  char long_row_sums[kMaxPanelBytes];
  Rectangle task;
  Band band;
  Index columns_done;  // of the band
  Index slabs_done;    // of the panel, if B is packed
  Index rows_done;     // of the panel, if it is not
  Index entries_done;  // of a row that is longer than a piece

  void start(Range rows, Range columns) {
    task.rows = rows;
    task.columns = columns;
    band.rows = {rows.first, 0};
    columns_done = columns.count;
    slabs_done = 0;
    rows_done = 0;
    entries_done = 0;
  }
};

Index workspace_bytes(const Product& product);

// Does a step's work, and returns whether any is left.
bool walk(const Product& product, const Addresses& addresses, Progress& progress);

}  // namespace gatun::sparse

#endif  // GATUN_BLAS_SPARSE_WALK_H
