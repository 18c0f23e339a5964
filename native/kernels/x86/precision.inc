// Instruction names for the element size that the including file defines as ELEMENT_BYTES.
#if ELEMENT_BYTES == 8
#define MOVE_VECTOR vmovupd
#define MOVE_MASKED vmaskmovpd
#define BROADCAST vbroadcastsd
#define MULTIPLY vmulpd
#define FMA_231 vfmadd231pd
#define FMA_213 vfmadd213pd
#define ELEMENT_PTR qword ptr
#else
#define MOVE_VECTOR vmovups
#define MOVE_MASKED vmaskmovps
#define BROADCAST vbroadcastss
#define MULTIPLY vmulps
#define FMA_231 vfmadd231ps
#define FMA_213 vfmadd213ps
#define ELEMENT_PTR dword ptr
#endif

.intel_syntax noprefix
