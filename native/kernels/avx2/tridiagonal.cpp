#include "kernels/avx2/simd.h"
#include "kernels/generic/tridiagonal/table.h"

constinit const gatun::TridiagonalSet gatun::avx2::kTridiagonal = tridiagonal_set<Simd>();
