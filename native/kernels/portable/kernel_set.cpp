#include "kernels/generic/kernels_for.h"
#include "kernels/portable/gemm_tile.h"

namespace gatun {
namespace {

template <class T>
constexpr Microkernel kTiles[] = {{portable::TileKernel<T>::run, portable::TileKernel<T>::kRows,
                                   portable::TileKernel<T>::kColumns}};

}  // namespace

constinit const KernelSet kPortableKernels = {"portable",
                                              kernels_for<portable::Simd<float>>(kTiles<float>),
                                              kernels_for<portable::Simd<double>>(kTiles<double>),
                                              &portable::kLevel1,
                                              &portable::kLevel2,
                                              &portable::kLevel3,
                                              &portable::kConvolution,
                                              &portable::kSparse,
                                              &portable::kTridiagonal,
                                              &portable::kTensor};

}  // namespace gatun
