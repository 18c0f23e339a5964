#include "kernels/generic/level2/set_for.h"
#include "kernels/portable/simd.h"

constinit const gatun::Level2Set gatun::portable::kLevel2 =
    level2::set_for<Simd<float>, Simd<double>>();
