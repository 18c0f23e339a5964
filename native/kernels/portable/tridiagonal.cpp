#include "kernels/generic/tridiagonal/table.h"
#include "kernels/portable/simd.h"

constinit const gatun::TridiagonalSet gatun::portable::kTridiagonal = {
    &kTridiagonalPair<Strip, Simd>, &kTridiagonalPair<Columns, Simd>};
