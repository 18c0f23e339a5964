#include "kernels/avx2/simd.h"
#include "kernels/generic/kernels_for.h"

namespace gatun {

extern "C" TileFunction gatun_gemm_avx2_f32_16x6, gatun_gemm_avx2_f64_8x6;

namespace {

constexpr Microkernel kF32Tiles[] = {{gatun_gemm_avx2_f32_16x6, 16, 6}};
constexpr Microkernel kF64Tiles[] = {{gatun_gemm_avx2_f64_8x6, 8, 6}};

}  // namespace

constinit const KernelSet kAvx2Kernels = {"avx2",
                                          kernels_for<avx2::Simd<float>>(kF32Tiles),
                                          kernels_for<avx2::Simd<double>>(kF64Tiles),
                                          &avx2::kLevel1,
                                          &avx2::kLevel2,
                                          &avx2::kLevel3,
                                          &avx2::kConvolution,
                                          &avx2::kSparse,
                                          &avx2::kTridiagonal,
                                          &avx2::kTensor};

}  // namespace gatun
