#include "kernels/avx512/simd.h"
#include "kernels/generic/level3/table.h"

constinit const gatun::Level3Set gatun::avx512::kLevel3 = level3_set<Simd, 3, 8>();
