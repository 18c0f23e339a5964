#include "kernels/generic/sparse.h"

#include "kernels/avx512/simd.h"

constinit const gatun::SparseSet gatun::avx512::kSparse = sparse_set<Simd, true>();
