#include "kernels/avx2/simd.h"
#include "kernels/generic/level1/set.h"

namespace gatun {

constinit const Level1Set avx2::kLevel1 = contiguous_level1<avx2::Simd>();

}  // namespace gatun
