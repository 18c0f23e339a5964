// Sums in zmm0-23, four vectors of A in zmm26-29, B in zmm30-31.
#define ELEMENT_BYTES 8
#include "kernels/avx512/vector.inc"
#include "kernels/x86/gemm_tile.inc"

GEMM_KERNEL gatun_gemm_avx512_f64_32x6, 32, 6, 4
