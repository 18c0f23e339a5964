#include "kernels/level2.h"

#include "kernels/avx2/simd.h"

constinit const gatun::Level2Set gatun::avx2::kLevel2 = {};
