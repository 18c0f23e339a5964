#include "kernels/level1.h"

#include "kernels/avx2/simd.h"

constinit const gatun::Level1Set gatun::avx2::kLevel1 = {};
