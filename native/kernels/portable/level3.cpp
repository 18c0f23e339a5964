#include "kernels/generic/level3/table.h"
#include "kernels/portable/simd.h"

constinit const gatun::Level3Set gatun::portable::kLevel3 = level3_set<Simd, 2, 4>();
