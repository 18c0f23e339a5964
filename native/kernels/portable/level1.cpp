#include "kernels/level1.h"

#include "kernels/portable/simd.h"

constinit const gatun::Level1Set gatun::portable::kLevel1 = {};
