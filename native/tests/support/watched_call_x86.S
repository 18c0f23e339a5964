// The System V half of watched_call.h.
    .text

// bool call_keeps_registers(TileFunction* function, const Tile* tile)
    .globl call_keeps_registers
call_keeps_registers:
    .set PATTERN, 0x5a5a5a5a5a5a5a00
    .irp saved, rbx, rbp, r12, r13, r14, r15
        push %\saved
        movabs $PATTERN, %\saved
        .set PATTERN, PATTERN + 1
    .endr
    sub $8, %rsp
    mov %rdi, %rax
    mov %rsi, %rdi
    call *%rax
    add $8, %rsp
    xor %edx, %edx
    .irp saved, r15, r14, r13, r12, rbp, rbx
        .set PATTERN, PATTERN - 1
        movabs $PATTERN, %rcx
        xor %\saved, %rcx
        or %rcx, %rdx
        pop %\saved
    .endr
    setz %al
    ret

// bool upper_halves_are_zero(), which needs AVX.
    .globl upper_halves_are_zero
upper_halves_are_zero:
    .irp number, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
        vorps %ymm\number, %ymm0, %ymm0
    .endr
    vextractf128 $1, %ymm0, %xmm0
    vptest %xmm0, %xmm0
    setz %al
    vzeroupper
    ret

    .section .note.GNU-stack, "", @progbits
