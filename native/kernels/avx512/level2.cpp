#include "kernels/level2.h"

#include "kernels/avx512/simd.h"

constinit const gatun::Level2Set gatun::avx512::kLevel2 = {};
