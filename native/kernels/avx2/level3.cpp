#include "kernels/avx2/simd.h"
#include "kernels/generic/level3/table.h"

constinit const gatun::Level3Set gatun::avx2::kLevel3 = level3_set<Simd, 2, 6>();
