// The AVX-512 half of x86/gemm_tile.inc: registers are zmm, and the edge mask lives in k1.
#include "kernels/x86/precision.inc"

#define VECTOR(number) zmm\number
.set VECTOR_BYTES, 64
.set VECTOR_REGISTERS, 32
.set MASK_TAKES_VECTOR, 0

// Masks off all but the first `lanes_in` lanes. Overwrites both registers.
.macro SET_MASK lanes_in, scratch
    mov \scratch, -1
    bzhi \scratch, \scratch, \lanes_in
    kmovq k1, \scratch
.endm

.macro LOAD_MASKED target, address
    MOVE_VECTOR VECTOR(target){k1}{z}, [\address]
.endm

.macro STORE_MASKED address, source
    MOVE_VECTOR [\address]{k1}, VECTOR(source)
.endm

.macro CLEAR target
    vpxord xmm\target, xmm\target, xmm\target
.endm

.macro CONSTANTS
.endm
