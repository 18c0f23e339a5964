#include "kernels/avx512/simd.h"
#include "kernels/generic/level1/set.h"

namespace gatun {

constinit const Level1Set avx512::kLevel1 = contiguous_level1<avx512::Simd>();

}  // namespace gatun
