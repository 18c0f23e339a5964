#include "kernels/generic/sparse.h"

#include "kernels/neon/simd.h"

constinit const gatun::SparseSet gatun::neon::kSparse = sparse_set<Simd, true>();
