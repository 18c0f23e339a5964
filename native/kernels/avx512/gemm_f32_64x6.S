// Sums in zmm0-23, four vectors of A in zmm26-29, B in zmm30-31.
#define ELEMENT_BYTES 4
#include "kernels/avx512/vector.inc"
#include "kernels/x86/gemm_tile.inc"

GEMM_KERNEL gatun_gemm_avx512_f32_64x6, 64, 6, 4
