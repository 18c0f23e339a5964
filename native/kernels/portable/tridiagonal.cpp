#include "kernels/generic/tridiagonal/table.h"
#include "kernels/portable/simd.h"

constinit const gatun::TridiagonalSet gatun::portable::kTridiagonal = tridiagonal_set<Simd>();
