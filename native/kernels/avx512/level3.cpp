#include "kernels/level3.h"

#include "kernels/avx512/simd.h"

constinit const gatun::Level3Set gatun::avx512::kLevel3 = {};
