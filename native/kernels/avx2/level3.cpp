#include "kernels/level3.h"

#include "kernels/avx2/simd.h"

constinit const gatun::Level3Set gatun::avx2::kLevel3 = {};
