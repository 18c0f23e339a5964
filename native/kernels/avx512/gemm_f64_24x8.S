// Sums in zmm0-23, three vectors of A in zmm27-29, B in zmm30-31.
#define ELEMENT_BYTES 8
#include "kernels/avx512/vector.inc"
#include "kernels/x86/gemm_tile.inc"

GEMM_KERNEL gatun_gemm_avx512_f64_24x8, 24, 8, 4
