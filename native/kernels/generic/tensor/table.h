// Builds a set's table of kernels for tensors. Besides the members of its simd.h, `Simd` has:
//
//   kPack          how many vectors go side by side, up to 4
//   kScales        whether it has times_two_to(x, power), for any whole power
//   minimum        which gives y where either is NaN, as maximum does
//   square_root
//   stream, fence  an aligned store that may pass the caches by, and the wait for all such stores
#ifndef GATUN_KERNELS_GENERIC_TENSOR_TABLE_H
#define GATUN_KERNELS_GENERIC_TENSOR_TABLE_H

#include "kernels/generic/tensor/folds.h"
#include "kernels/generic/tensor/maps.h"

namespace gatun {

template <class Simd, class Doubles, int... kMap, int... kFold>
consteval TensorKernels tensor_kernels(LaneList<kMap...> /*maps*/, LaneList<kFold...> /*folds*/) {
  return {.relu = Mapper<Simd, Map::kRelu>::run_alone,
          .gelu = Mapper<Simd, Map::kGelu>::run_alone,
          .sigmoid = Mapper<Simd, Map::kSigmoid>::run_alone,
          .tanh = Mapper<Simd, Map::kTanh>::run_alone,
          .maps = {Mapper<Simd, Map{kMap}>::run...},
          .along = {Folder<Simd, Fold{kFold}>::along...},
          .across = {Folder<Simd, Fold{kFold}>::across...},
          .merge = merge_totals<Doubles, typename Simd::Element>,
          .fence = Simd::fence};
}

template <template <class> class Simd>
consteval TensorSet tensor_set() {
  constexpr FirstLanes<static_cast<int>(Map::kNone)>::List kMaps;
  constexpr FirstLanes<static_cast<int>(Fold::kNone)>::List kFolds;
  return {tensor_kernels<Simd<float>, Simd<double>>(kMaps, kFolds),
          tensor_kernels<Simd<double>, Simd<double>>(kMaps, kFolds)};
}

}  // namespace gatun

#endif  // GATUN_KERNELS_GENERIC_TENSOR_TABLE_H
