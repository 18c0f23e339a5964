// From the BIOS to bare_main: loads the image, enters long mode and enables the vector registers.
//
// The disk holds this sector, a sector with the command line, and the program. The first GiB of
// addresses is mapped to itself.
    .set PML4, 0x1000
    .set PDPT, 0x2000
    .set PAGE_DIRECTORY, 0x3000
    .set STACK_TOP, 0x90000
    .set CODE32, 8
    .set DATA, 16
    .set CODE64, 24
    .set ATA, 0x1f0

.macro OUT_BYTE port
    mov $\port, %dx
    out %al, %dx
.endm

    .section .boot, "ax"
    .code16
    .globl boot
boot:
    cli
    cld
    xor %ax, %ax
    mov %ax, %ds
    mov $2, %al  // opens the A20 gate
    out %al, $0x92
    lgdtl gdt_pointer
    mov $0x11, %eax  // protected mode, caches on
    mov %eax, %cr0
    ljmp $CODE32, $protected_mode

    .code32
protected_mode:
    mov $DATA, %ax
    mov %ax, %ds
    mov %ax, %es
    mov %ax, %ss

    // The BIOS cannot load above 1 MiB, so the disk is read through its ports.
    mov $image_start, %edi
    mov $1, %ebx
.Lnext_sector:
    mov $0xe0, %al  // first drive, linear addresses
    OUT_BYTE ATA+6
    mov $1, %al
    OUT_BYTE ATA+2
    mov %bl, %al
    OUT_BYTE ATA+3
    mov %bh, %al
    OUT_BYTE ATA+4
    mov $0, %al
    OUT_BYTE ATA+5
    mov $0x20, %al  // read
    OUT_BYTE ATA+7
.Lwait:
    in %dx, %al
    and $0x88, %al  // busy, data ready
    cmp $0x08, %al
    jne .Lwait
    mov $ATA, %dx
    mov $256, %ecx
    rep insw
    inc %ebx
    cmp $image_end, %edi
    jb .Lnext_sector

    xor %eax, %eax
    mov $image_end, %edi
    mov $bss_end, %ecx
    sub %edi, %ecx
    rep stosb
    mov $PML4, %edi
    mov $3 * 4096, %ecx
    rep stosb

    movl $PDPT + 3, PML4  // present, writable
    movl $PAGE_DIRECTORY + 3, PDPT
    mov $PAGE_DIRECTORY, %edi
    mov $0x83, %eax  // and 2 MiB long
.Lnext_page:
    mov %eax, (%edi)
    add $8, %edi
    add $1 << 21, %eax
    cmp $1 << 30, %eax
    jb .Lnext_page

    mov $PML4, %eax
    mov %eax, %cr3
    mov $0x40620, %eax  // OSXSAVE, OSXMMEXCPT, OSFXSR, PAE
    mov %eax, %cr4
    mov $0xc0000080, %ecx  // EFER
    rdmsr
    or $0x100, %eax  // long mode
    wrmsr
    mov $0x80000033, %eax  // paging, and an x87 that is present
    mov %eax, %cr0
    ljmp $CODE64, $long_mode

    .p2align 3
gdt:
    .quad 0, 0x00cf9a000000ffff, 0x00cf92000000ffff, 0x00af9a000000ffff
gdt_pointer:
    .word gdt_pointer - gdt - 1
    .long gdt

    .org 510
    .word 0xaa55

    .text
    .code64
long_mode:
    mov $STACK_TOP, %esp
    fninit
    // XCR0 gets whichever of the x87, SSE, AVX and AVX-512 states this CPU has.
    mov $0xd, %eax
    xor %ecx, %ecx
    cpuid
    and $0xe7, %eax
    xor %ecx, %ecx
    xor %edx, %edx
    xsetbv
    call bare_main

// One entry for each exception, 16 bytes apart.
    .p2align 4
    .globl exception_entries
exception_entries:
    .set VECTOR, 0
    .rept 32
        .p2align 4
        mov $VECTOR, %edi
        jmp .Lexception
        .set VECTOR, VECTOR + 1
    .endr
.Lexception:
    mov %cr2, %rsi
    // The CPU aligned the stack and pushed five words, then perhaps an error code.
    mov %rsp, %rdx
    or $8, %rdx
    mov (%rdx), %rdx
    and $-16, %rsp
    call bare_exception

// A compiler may call these two even in freestanding code.
    .globl memcpy
memcpy:
    mov %rdi, %rax
    mov %rdx, %rcx
    rep movsb
    ret

    .globl memset
memset:
    mov %rdi, %r8
    mov %esi, %eax
    mov %rdx, %rcx
    rep stosb
    mov %r8, %rax
    ret

    .section .note.GNU-stack, "", @progbits
