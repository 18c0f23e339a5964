#ifndef GATUN_KERNELS_AVX2_TRIDIAGONAL_H
#define GATUN_KERNELS_AVX2_TRIDIAGONAL_H

#include "kernels/tridiagonal.h"

namespace gatun::avx2 {

// AVX-512 uses these too. Its own squares would overflow the registers, every unaligned load would
// cross a cache line, and a tile that fits in L1 would be one vector, waiting on its divisions.
extern const TridiagonalPair kTridiagonalColumns;

}  // namespace gatun::avx2

#endif  // GATUN_KERNELS_AVX2_TRIDIAGONAL_H
