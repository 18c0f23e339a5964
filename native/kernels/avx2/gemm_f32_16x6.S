// Sums in ymm0-11, two vectors of A in ymm12-13, B in ymm14-15.
#define ELEMENT_BYTES 4
#include "kernels/avx2/vector.inc"
#include "kernels/x86/gemm_tile.inc"

GEMM_KERNEL gatun_gemm_avx2_f32_16x6, 16, 6, 4
