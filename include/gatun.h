// The contract between libgatun and its hosts.
//
// The library allocates nothing, starts no thread, never waits and has no state of its own. It
// checks no operand: the host must pass extents that are not negative, memory that covers them, and
// an output that overlaps neither itself nor an input.
//
// A matrix is the address of its element (0, 0) and two strides, counted in elements. Strides may
// be negative, and zero in an input. Operands need no alignment.
//
// Sizes are `long long`, which has 64 bits on every platform.
#ifndef GATUN_H
#define GATUN_H

#ifdef __cplusplus
extern "C" {
#endif

#define GATUN_API __attribute__((visibility("default")))

// Element types.
#define GATUN_F32 1
#define GATUN_F64 2

// Kernel sets.
#define GATUN_ISA_BEST 0
#define GATUN_ISA_PORTABLE 1
#define GATUN_ISA_AVX2 2
#define GATUN_ISA_AVX512 3

// Which operand of a product is in the packed form.
#define GATUN_PACKED_NONE 0
#define GATUN_PACKED_A 1
#define GATUN_PACKED_B 2

// The alignment, in bytes, of a workspace and of a packed operand.
#define GATUN_ALIGNMENT 64

// What was detected and chosen. Read-only once opened, so threads may share it.
typedef struct gatun_context {
  long long opaque[32];
} gatun_context;

// A planned operation: `tasks` independent tasks, each a sequence of steps. Read-only once
// planned. It keeps no operand's address, and does not refer to the context.
typedef struct gatun_job {
  long long tasks;
  long long threads;          // how many threads the work can keep busy
  long long workspace_bytes;  // what each of those threads needs
  long long opaque[61];
} gatun_job;

// Detects the CPU and fills the context. Returns the kernel set chosen, or 0 if the CPU or the
// operating system cannot run the one asked for.
GATUN_API int gatun_open(gatun_context* context, int isa);

// Writes lines of "key=value" about the machine and the kernels, ended by a NUL and cut to fit.
// They are for people to read: keys may come and go.
GATUN_API void gatun_describe(const gatun_context* context, char* text, long long capacity);

// C = alpha A B + beta C, where A is m by k and B is k by n. If beta is 0, C is not read. If alpha
// is 0, A and B are not read.
//
// Returns 1 when done, which takes microseconds. Returns 0, having touched nothing, if the product
// is too large for one call: plan a job then.
GATUN_API int gatun_gemm_small(const gatun_context* context, int type, long long m, long long n,
                               long long k, double alpha, const void* a, long long a_row_stride,
                               long long a_column_stride, const void* b, long long b_row_stride,
                               long long b_column_stride, double beta, void* c,
                               long long c_row_stride, long long c_column_stride);

// Plans the same product, of any size, for at most `threads` threads. The result's bits do not
// depend on `threads`. The strides of a packed operand are ignored.
GATUN_API void gatun_plan_gemm(gatun_job* job, const gatun_context* context, int threads, int type,
                               int packed, long long m, long long n, long long k, double alpha,
                               long long a_row_stride, long long a_column_stride,
                               long long b_row_stride, long long b_column_stride, double beta,
                               long long c_row_stride, long long c_column_stride);

// The size of the packed form of a matrix that will be operand A. Operand B is packed as its
// transpose. The form belongs to one kernel set and one release, and is not for storing.
GATUN_API long long gatun_packed_bytes(const gatun_context* context, int type, long long rows,
                                       long long columns);

// Plans a copy from operand a into the packed form at operand c or, if `unpack` is not 0, from the
// packed form at operand a into operand c. The strides are those of the plain matrix.
GATUN_API void gatun_plan_pack(gatun_job* job, const gatun_context* context, int threads, int type,
                               int unpack, long long rows, long long columns, long long row_stride,
                               long long column_stride);

// Runs about half a millisecond of a task at most. Start with cursor 0, and call again with the
// cursor returned until that is 0. A task's steps share one workspace, which must not move.
// Operands may move between steps.
GATUN_API long long gatun_step(const gatun_job* job, long long task, long long cursor,
                               void* workspace, const void* a, const void* b, void* c);

#ifdef __cplusplus
}
#endif

#endif  // GATUN_H
