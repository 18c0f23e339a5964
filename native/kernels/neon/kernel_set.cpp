#include "kernels/generic/kernels_for.h"
#include "kernels/neon/simd.h"

namespace gatun {

extern "C" TileFunction gatun_gemm_neon_f32_8x12, gatun_gemm_neon_f64_8x12;

namespace {

constexpr Microkernel kF32Tiles[] = {{gatun_gemm_neon_f32_8x12, 8, 12}};
constexpr Microkernel kF64Tiles[] = {{gatun_gemm_neon_f64_8x12, 8, 12}};

}  // namespace

constinit const KernelSet kNeonKernels = {"neon",
                                          kernels_for<neon::Simd<float>>(kF32Tiles),
                                          kernels_for<neon::Simd<double>>(kF64Tiles),
                                          &neon::kLevel1,
                                          &neon::kLevel2,
                                          &neon::kLevel3,
                                          &neon::kConvolution,
                                          &neon::kSparse,
                                          &neon::kTridiagonal,
                                          &neon::kTensor};

}  // namespace gatun
