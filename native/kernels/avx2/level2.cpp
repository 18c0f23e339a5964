#include "kernels/avx2/simd.h"
#include "kernels/generic/level2/set_for.h"

constinit const gatun::Level2Set gatun::avx2::kLevel2 =
    level2::set_for<Simd<float>, Simd<double>>();
