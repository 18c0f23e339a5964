#include "kernels/avx512/simd.h"
#include "kernels/generic/tridiagonal/table.h"

constinit const gatun::TridiagonalSet gatun::avx512::kTridiagonal = tridiagonal_set<Simd>();
