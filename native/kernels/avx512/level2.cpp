#include "kernels/avx512/simd.h"
#include "kernels/generic/level2/set_for.h"

constinit const gatun::Level2Set gatun::avx512::kLevel2 =
    level2::set_for<Simd<float>, Simd<double>>();
