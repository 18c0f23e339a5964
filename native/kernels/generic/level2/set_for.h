// Builds a set's table of level 2 kernels from its vectors.
#ifndef GATUN_KERNELS_GENERIC_LEVEL2_SET_FOR_H
#define GATUN_KERNELS_GENERIC_LEVEL2_SET_FOR_H

#include "kernels/generic/level2/products.h"
#include "kernels/generic/level2/short_columns.h"
#include "kernels/generic/level2/triangles.h"
#include "kernels/generic/level2/updates.h"

namespace gatun::level2 {

template <class F>
consteval TypeKernels kernels_for() {
  TypeKernels kernels = {};
  kernels.run[kAddColumns] = Products<F, true, false>::run;
  kernels.run[kAddShortColumns] = ShortColumns<F>::run;
  kernels.run[kDotColumns] = Products<F, false, true>::run;
  kernels.run[kMirror] = Products<F, true, true>::run;
  kernels.run[kRank1] = Updates<F, 1>::run;
  kernels.run[kRank2] = Updates<F, 2>::run;
  kernels.run[kMultiply] = Triangles<F, false, false>::run;
  kernels.run[kMultiplyTransposed] = Triangles<F, false, true>::run;
  kernels.run[kSolve] = Triangles<F, true, false>::run;
  kernels.run[kSolveTransposed] = Triangles<F, true, true>::run;
  kernels.scale = scale<F>;
  return kernels;
}

template <class Single, class Double>
consteval Level2Set set_for() {
  return {{kernels_for<Field<Single, 1>>(), kernels_for<Field<Double, 1>>(),
           kernels_for<Field<Single, 2>>(), kernels_for<Field<Double, 2>>()}};
}

}  // namespace gatun::level2

#endif  // GATUN_KERNELS_GENERIC_LEVEL2_SET_FOR_H
