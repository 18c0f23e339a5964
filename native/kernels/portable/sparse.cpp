#include "kernels/generic/sparse.h"

#include "kernels/portable/simd.h"

constinit const gatun::SparseSet gatun::portable::kSparse = sparse_set<Simd, false>();
