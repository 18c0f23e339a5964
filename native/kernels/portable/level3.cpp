#include "kernels/level3.h"

#include "kernels/portable/simd.h"

constinit const gatun::Level3Set gatun::portable::kLevel3 = {};
