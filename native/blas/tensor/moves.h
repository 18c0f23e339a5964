// Copies between a tile that lies anyhow and contiguous runs.
#ifndef GATUN_BLAS_TENSOR_MOVES_H
#define GATUN_BLAS_TENSOR_MOVES_H

#include "kernels/contract.h"

namespace gatun::tensor {

// Where the elements of one side of a tile lie.
struct Spacing {
  Index count;
  Index stride;
  const Index* table;  // if not null, it replaces the stride

  [[nodiscard]] Index offset(Index i) const { return table != nullptr ? table[i] : i * stride; }
};

struct Move {
  Index element_bytes;
  char* tile;
  Spacing inner;
  Spacing outer;
  char* runs;
  Index pitch;
};

void gather(const KernelSet& set, const Move& move);
void scatter(const KernelSet& set, const Move& move);

}  // namespace gatun::tensor

#endif  // GATUN_BLAS_TENSOR_MOVES_H
