#include "kernels/generic/sparse.h"

#include "kernels/avx2/simd.h"

constinit const gatun::SparseSet gatun::avx2::kSparse = sparse_set<Simd, true>();
