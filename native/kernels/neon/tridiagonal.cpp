#include "kernels/generic/tridiagonal/table.h"
#include "kernels/neon/simd.h"

constinit const gatun::TridiagonalSet gatun::neon::kTridiagonal = {
    &kTridiagonalPair<Strip, Simd>, &kTridiagonalPair<Columns, Simd>};
