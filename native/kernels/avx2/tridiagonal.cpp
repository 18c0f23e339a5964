#include "kernels/avx2/tridiagonal.h"

#include "kernels/avx2/simd.h"
#include "kernels/generic/tridiagonal/table.h"

constinit const gatun::TridiagonalPair gatun::avx2::kTridiagonalColumns =
    kTridiagonalPair<Columns, Simd>;

constinit const gatun::TridiagonalSet gatun::avx2::kTridiagonal = {&kTridiagonalPair<Strip, Simd>,
                                                                   &kTridiagonalColumns};
