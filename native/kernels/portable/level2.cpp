#include "kernels/level2.h"

#include "kernels/portable/simd.h"

constinit const gatun::Level2Set gatun::portable::kLevel2 = {};
