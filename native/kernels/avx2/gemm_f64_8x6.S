// Sums in ymm0-11, two vectors of A in ymm12-13, B in ymm14-15.
#define ELEMENT_BYTES 8
#include "kernels/avx2/vector.inc"
#include "kernels/x86/gemm_tile.inc"

GEMM_KERNEL gatun_gemm_avx2_f64_8x6, 8, 6, 4
