#include "kernels/generic/level1/set.h"
#include "kernels/portable/simd.h"

namespace gatun {

constinit const Level1Set portable::kLevel1 = contiguous_level1<portable::Simd>();
constinit const Level1Set kStridedLevel1 = strided_level1();

}  // namespace gatun
