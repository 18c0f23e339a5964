#include "kernels/avx512/simd.h"
#include "kernels/generic/kernels_for.h"

namespace gatun {

extern "C" TileFunction gatun_gemm_avx512_f32_48x8, gatun_gemm_avx512_f32_64x6,
    gatun_gemm_avx512_f64_24x8, gatun_gemm_avx512_f64_32x6;

namespace {

constexpr Microkernel kF32Tiles[] = {{gatun_gemm_avx512_f32_48x8, 48, 8},
                                     {gatun_gemm_avx512_f32_64x6, 64, 6}};
constexpr Microkernel kF64Tiles[] = {{gatun_gemm_avx512_f64_24x8, 24, 8},
                                     {gatun_gemm_avx512_f64_32x6, 32, 6}};

}  // namespace

constinit const KernelSet kAvx512Kernels = {"avx512",
                                            kernels_for<avx512::Simd<float>>(kF32Tiles),
                                            kernels_for<avx512::Simd<double>>(kF64Tiles),
                                            &avx512::kLevel1,
                                            &avx512::kLevel2,
                                            &avx512::kLevel3,
                                            &avx512::kConvolution,
                                            &avx512::kSparse,
                                            &avx512::kTridiagonal,
                                            &avx512::kTensor};

}  // namespace gatun
