#include "kernels/level1.h"

#include "kernels/avx512/simd.h"

constinit const gatun::Level1Set gatun::avx512::kLevel1 = {};
