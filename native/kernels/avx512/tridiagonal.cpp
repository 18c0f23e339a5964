#include "kernels/avx2/tridiagonal.h"
#include "kernels/avx512/simd.h"
#include "kernels/generic/tridiagonal/table.h"

constinit const gatun::TridiagonalSet gatun::avx512::kTridiagonal = {&kTridiagonalPair<Strip, Simd>,
                                                                     &avx2::kTridiagonalColumns};
