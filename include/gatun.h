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

#ifndef _WIN32
#define GATUN_API __attribute__((visibility("default")))
#elif defined(GATUN_BUILDING_DLL)
#define GATUN_API __declspec(dllexport)
#else
#define GATUN_API __declspec(dllimport)
#endif

// Element types. A complex element is its real part followed by its imaginary part. Functions that
// take a real alpha take only the real types.
#define GATUN_F32 1
#define GATUN_F64 2
#define GATUN_COMPLEX_F32 3
#define GATUN_COMPLEX_F64 4

// Kernel sets.
#define GATUN_ISA_BEST 0
#define GATUN_ISA_PORTABLE 1
#define GATUN_ISA_AVX2 2
#define GATUN_ISA_AVX512 3
#define GATUN_ISA_NEON 4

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

// ---- The rest of the BLAS.
//
// A vector is the address of its first element and one stride, which is its row stride. Scalars are
// rounded to the element type, and their imaginary parts are 0 for a real type. An operand that an
// operation does not name is ignored.

// Level 1 reductions of x = a and y = b, of n elements. The result is two doubles.
#define GATUN_DOT 1       // the sum of x y
#define GATUN_DOTC 2      // the sum of conj(x) y
#define GATUN_DOT_WIDE 3  // GATUN_DOT of FP32 vectors, in FP64 arithmetic
#define GATUN_ASUM 4      // the sum of |re x| + |im x|
#define GATUN_NRM2 5      // the Euclidean norm of x
#define GATUN_IAMAX 6     // the index from 0 of the first largest |re x| + |im x|; -1 if n is 0

// Level 1 updates of x = a and y = c, of n elements. x and y may be the very same vector. An output
// may have stride 0: the elements are then taken in order.
#define GATUN_COPY 7        // y = x
#define GATUN_SWAP 8        // exchanges x and y
#define GATUN_SCAL 9        // y = alpha y, even if alpha is 0
#define GATUN_SCAL_REAL 10  // the same, with each part of y multiplied by the real alpha
#define GATUN_AXPY 11       // y = alpha x + y. If alpha is 0, nothing is done.
#define GATUN_AXPBY 12      // y = alpha x + beta y. A vector whose scalar is 0 is not read.
#define GATUN_ROT 13        // (x, y) = (alpha[0] x + alpha[1] y, beta[0] x + beta[1] y)

// Level 2, on one m by n matrix. If beta is 0, y is not read. If alpha is 0, no input is read.
//
// As in the reference BLAS, an update, and a triangle that is applied column by column, skip a
// column whose element of the vector is 0.
//
// y = alpha A x + beta y, where A = a, x = b and y = c. A is general, or a triangle that is
// SYMMETRIC or HERMITIAN. It may be a BAND or PACKED, and CONJUGATE.
#define GATUN_GEMV 14
// y = A y and y = inverse(A) y, where A = a and y = c. A is a triangle. It may be a BAND or PACKED,
// UNIT and CONJUGATE.
#define GATUN_TRMV 15
#define GATUN_TRSV 16
// A += alpha x y', where x = a, y = b and A = c. A is general. y' is y's transpose, and for GERC
// its conjugate transpose.
#define GATUN_GER 17
#define GATUN_GERC 18
// A += alpha x x', and A += alpha x y' + alpha y x', where x = a, y = b and A = c. A is a triangle
// that is SYMMETRIC or HERMITIAN, and may be PACKED. If it is HERMITIAN, ' conjugates, SYR's alpha
// is real, and SYR2's second alpha is conjugated.
#define GATUN_SYR 19
#define GATUN_SYR2 20

// Level 3, where c is m by n. Any input may be CONJUGATE. If beta is 0, c is not read. If alpha is
// 0, a and b are not read, nor is c by an operation that has no beta.
//
// c = alpha a b + beta c, where a is m by k. Either all three are general, or one of a and b is a
// triangle that is SYMMETRIC or HERMITIAN, or c is a triangle, which may be HERMITIAN.
#define GATUN_GEMM 21
// c = alpha a b' + alpha b a' + beta c, where a and b are n by k and c is a triangle. If it is
// HERMITIAN, ' conjugates, and so is the second alpha. A HERMITIAN c has a real beta.
#define GATUN_SYR2K 22
// c = alpha a c and c = alpha inverse(a) c. a is an m by m triangle, which may be UNIT. For a
// triangle on the right, transpose a and c.
#define GATUN_TRMM 23
#define GATUN_TRSM 24
#define GATUN_COPY_MATRIX 25  // c = alpha a

// The form of a matrix is a sum of these. LOWER and UPPER speak of the matrix that the strides
// describe, so transposing one exchanges them, as it does the strides, the bandwidths and the two
// PACKED forms. An element that the form leaves out is never read or written.
#define GATUN_GENERAL 0
#define GATUN_LOWER 1       // only this triangle is stored
#define GATUN_UPPER 2       //
#define GATUN_SYMMETRIC 4   // the other triangle mirrors it; else that one is 0
#define GATUN_HERMITIAN 8   // it mirrors it conjugated, and the diagonal is real
#define GATUN_UNIT 16       // the diagonal is 1
#define GATUN_CONJUGATE 32  // the input is the conjugate of what is stored
// Only `below` diagonals under the main one and `above` over it are stored, and the rest are 0. The
// BLAS's band storage has the strides 1 and lda - 1. A triangle ignores its other bandwidth.
#define GATUN_BAND 64
// The triangle's columns, or its rows, lie back to back, and the strides are ignored.
#define GATUN_PACKED_COLUMNS 128
#define GATUN_PACKED_ROWS 256

typedef struct gatun_operand {
  long long form;
  long long row_stride;
  long long column_stride;
} gatun_operand;

// An operation without its addresses.
typedef struct gatun_call {
  long long operation;
  long long type;
  long long m;
  long long n;
  long long k;
  long long below;
  long long above;
  double alpha[2];
  double beta[2];
  gatun_operand a;
  gatun_operand b;
  gatun_operand c;
} gatun_call;

// The size of operand c in a reduction's job. The result is at its start after the last stage.
#define GATUN_RESULT_BYTES 4096

// An operation of any size is a series of stages, each a job, which may have no task. Plans stage
// number `stage`, from 0, and returns 1 if another follows it. Finish a stage before the next is
// begun, and give each the same operands. The result's bits do not depend on `threads`.
GATUN_API int gatun_plan(gatun_job* job, const gatun_context* context, int threads,
                         const gatun_call* call, long long stage);

// The most elements that the next two functions take. They finish in one call.
#define GATUN_SHORT_VECTOR 16384

// Returns a reduction's first double. A complex dot product stores its second in `imaginary`.
GATUN_API double gatun_reduce_short(const gatun_context* context, int operation, int type,
                                    long long n, const void* x, long long x_stride, const void* y,
                                    long long y_stride, double* imaginary);

GATUN_API void gatun_update_short(const gatun_context* context, int operation, int type,
                                  long long n, void* x, long long x_stride, void* y,
                                  long long y_stride, double alpha0, double alpha1, double beta0,
                                  double beta1);

// A level 2 operation. Returns 1 when done. Returns 0, having touched nothing, if it is too large
// for one call: plan it then. The two ways may round differently.
GATUN_API int gatun_level2_small(const gatun_context* context, int operation, int type, int form,
                                 long long m, long long n, long long below, long long above,
                                 void* matrix, long long row_stride, long long column_stride,
                                 const void* x, long long x_stride, void* y, long long y_stride,
                                 double alpha0, double alpha1, double beta0, double beta1);

// The BLAS's rotg, on 7 doubles: a, b, c and s, where all but c have two parts.
GATUN_API void gatun_rotg(int type, double* values);

// The BLAS's rotmg, for a real type, on 9 doubles: d1, d2, x1, y1 and the 5 parameters. Those
// that the flag leaves unused are not changed.
GATUN_API void gatun_rotmg(int type, double* values);

// ---- Tridiagonal systems.
//
// `count` real systems of n equations, without pivoting. Column j of each matrix is system j.
// `lower` and `upper` have n - 1 rows, and the solutions replace `sides`. A system fails if a pivot
// is zero or not finite, and its column of `sides` is then left as it was.

// Returns 1 when done. Returns 0, having touched nothing, if the batch is too large for one call or
// a system fails: plan a job then. The two ways give the same bits.
GATUN_API int gatun_tridiagonal_small(const gatun_context* context, int type, long long n,
                                      long long count, const void* lower,
                                      long long lower_row_stride, long long lower_column_stride,
                                      const void* diagonal, long long diagonal_row_stride,
                                      long long diagonal_column_stride, const void* upper,
                                      long long upper_row_stride, long long upper_column_stride,
                                      void* sides, long long sides_row_stride,
                                      long long sides_column_stride);

// Plans a job for gatun_step_wide, where lower = a, diagonal = b, sides = c and upper = d. Each
// task takes consecutive systems. When it is done, its workspace starts with `long long`s: the
// number of systems that failed, and for each, in any order, its index and the row of its first bad
// pivot.
GATUN_API void gatun_plan_tridiagonal(gatun_job* job, const gatun_context* context, int threads,
                                      int type, long long n, long long count,
                                      long long lower_row_stride, long long lower_column_stride,
                                      long long diagonal_row_stride,
                                      long long diagonal_column_stride, long long upper_row_stride,
                                      long long upper_column_stride, long long sides_row_stride,
                                      long long sides_column_stride);

// ---- Sparse times dense.
//
// C = alpha A B + beta C for a real type, where A is m by k and in compressed rows. Row i has the
// entries from starts[i] up to starts[i + 1] of `indices` and `values`. starts[0] is 0, and a row's
// indices, which are its columns, ascend strictly. If beta is 0, C is not read. If alpha is 0, B
// and the entries are not read. Both functions give the same bits, whatever the strides.

// Returns 1 when done. Returns 0, having touched nothing, if the product needs a job.
GATUN_API int gatun_sparse_small(const gatun_context* context, int type, long long m, long long n,
                                 long long k, double alpha, const int* starts, const int* indices,
                                 const void* values, const void* b, long long b_row_stride,
                                 long long b_column_stride, double beta, void* c,
                                 long long c_row_stride, long long c_column_stride);

// The operands are a = values, b, c, d = starts and e = indices. `entries` is starts[m].
GATUN_API void gatun_plan_sparse(gatun_job* job, const gatun_context* context, int threads,
                                 int type, long long m, long long n, long long k, long long entries,
                                 double alpha, long long b_row_stride, long long b_column_stride,
                                 double beta, long long c_row_stride, long long c_column_stride);

// ---- Convolution and pooling.
//
// x and y are images, with strides in the order image, channel, row, column. Weights have them in
// the order filter, channel of the group, row, column. A tap that falls outside x is left out of
// its sum. Pooling has a group for each channel, a dilation of 1, and fewer than 2^31 taps.

#define GATUN_PACK_FILTERS 1       // c = the packed form of weights a and bias b, or of no bias
#define GATUN_CONVOLVE 2           // c = y, from a = x and the packed form b
#define GATUN_CONVOLVE_BACK 3      // c = x's gradient, from a = y's and the weights b
#define GATUN_FILTER_GRADIENT 4    // c = the weights' gradient, from a = x and b = y's
#define GATUN_MAX_POOL 5           // c = y, from a = x
#define GATUN_MAX_POOL_BACK 6      // c = x's gradient, from a = x and b = y's, with scratch d
#define GATUN_AVERAGE_POOL 7       // c = y, from a = x. Every window is divided by all its taps.
#define GATUN_AVERAGE_POOL_BACK 8  // c = x's gradient, from a = y's

#define GATUN_NO_ACTIVATION 0
#define GATUN_ACTIVATE_RELU 1
#define GATUN_ACTIVATE_GELU 2
#define GATUN_ACTIVATE_SIGMOID 3
#define GATUN_ACTIVATE_TANH 4

// Along the rows or the columns: tap t of place i in y reads place i stride + t dilation - padding
// in x. Those three are below 2^31, and `taps`, `stride` and `dilation` are at least 1.
typedef struct gatun_window {
  long long x_extent;
  long long y_extent;
  long long taps;
  long long stride;
  long long dilation;
  long long padding;
} gatun_window;

typedef struct gatun_convolution {
  long long operation;
  long long type;
  long long activation;  // of GATUN_CONVOLVE
  long long images;
  long long groups;
  long long channels;  // of x, in each group
  long long filters;   // channels of y, in each group
  gatun_window rows;
  gatun_window columns;
  long long a_strides[4];
  long long b_strides[4];  // a bias has only the first
  long long c_strides[4];
} gatun_convolution;

// The size of the packed form, or of GATUN_MAX_POOL_BACK's scratch. Both must be aligned. The form
// belongs to one context, and serves any images.
GATUN_API long long gatun_convolution_bytes(const gatun_context* context,
                                            const gatun_convolution* convolution);

// Plans one stage for gatun_step_wide, as gatun_plan does.
GATUN_API int gatun_plan_convolution(gatun_job* job, const gatun_context* context, int threads,
                                     const gatun_convolution* convolution, long long stage);

// ---- Element-wise operations and reductions on real tensors.
//
// `axes` has GATUN_TENSOR_AXIS_WORDS words for each of `rank` axes, at most 64: the extent, and the
// strides of operands a, b, c and d. Bit i of `along` stands for axis i. There are at most 2^48
// elements. If there is none, nothing is written.
#define GATUN_TENSOR_AXIS_WORDS 5

// c = f(a). c may be the very same elements as a, here and in softmax and layer norm.
#define GATUN_TENSOR_COPY 0
#define GATUN_TENSOR_CONVERT 1  // a has the other type
#define GATUN_TENSOR_RELU 2
#define GATUN_TENSOR_GELU 3
#define GATUN_TENSOR_SIGMOID 4
#define GATUN_TENSOR_TANH 5
#define GATUN_TENSOR_EXP 6
#define GATUN_TENSOR_LOG 7
#define GATUN_TENSOR_SQRT 8
// c = f(a, b). c may be the very same elements as either.
#define GATUN_TENSOR_ADD 9
#define GATUN_TENSOR_SUBTRACT 10
#define GATUN_TENSOR_MULTIPLY 11
#define GATUN_TENSOR_DIVIDE 12
#define GATUN_TENSOR_MAXIMUM 13
#define GATUN_TENSOR_MINIMUM 14
// The same, where c is b times a function's slope. a is its output, but GELU's input.
#define GATUN_TENSOR_RELU_BACK 15
#define GATUN_TENSOR_GELU_BACK 16
#define GATUN_TENSOR_SIGMOID_BACK 17
#define GATUN_TENSOR_TANH_BACK 18
// Reductions of a over the axes in `along`, where the strides of c are 0.
#define GATUN_TENSOR_SUM 19
#define GATUN_TENSOR_MEAN 20
#define GATUN_TENSOR_MAX 21
#define GATUN_TENSOR_ARGMAX 22  // over one axis, and c is FP64
// Over the axes in `along`. Layer norm has the scale b, the shift d and `epsilon`.
#define GATUN_TENSOR_SOFTMAX 23
#define GATUN_TENSOR_LAYER_NORM 24

// Returns 1 when done. Returns 0, having touched nothing, if it is too large for one call: plan it
// then, which gives the same bits.
GATUN_API int gatun_tensor_small(const gatun_context* context, int operation, int type, int rank,
                                 const long long* axes, long long along, double epsilon,
                                 const void* a, const void* b, void* c, const void* d);

#define GATUN_TENSOR_SHARED_BYTES 524288

// Plans one stage for gatun_step_wide, as gatun_plan does. `shared` is GATUN_TENSOR_SHARED_BYTES of
// aligned memory that must not move, and is also operand e of every stage.
GATUN_API int gatun_plan_tensor(gatun_job* job, const gatun_context* context, int threads,
                                int operation, int type, int rank, const long long* axes,
                                long long along, double epsilon, void* shared, long long stage);

// ---- Batches.
//
// C_i = alpha A_i B_i + beta C_i for each i below `count` or, if the batch reduces, C = alpha
// sum(A_i B_i) + beta C. An operand's entry i lies i times its stride from its address. If it has a
// list of offsets, entry i lies offsets[i] from there instead. Both count elements, and may be
// negative. A reduction's C has neither.
//
// In a real batch with m and n up to 1024, k up to 128 and m n k up to 2^21, each element of a C_i
// is one sum from zero, in the order of k. Other entries are ordinary products.
//
// A host may bring code of its own for the shape, which must have the microkernels' arithmetic:
//
//   void kernel(const gatun_entry* entries, long long count, double alpha, double beta)
//
// It does the same to a table of at least one entry, with each element as one sum from zero. Eight
// more entries follow the last, as hints for prefetching. alpha and k are never 0. A reduction
// takes many tables: the first goes to `kernel`, and the rest to `adding_kernel` with a beta of 1.
// Where either address is 0 the library's own kernels serve, with the same bits.
typedef struct gatun_entry {
  const void* a;
  const void* b;
  void* c;
} gatun_entry;

// A real batch. Returns 1 when done. Returns 0, having touched nothing, if it is too large for one
// call: plan it then, which gives the same bits. A strided operand's offsets are null.
GATUN_API int gatun_batch_small(
    const gatun_context* context, int type, int reduces, long long count, long long m, long long n,
    long long k, double alpha, const void* a, long long a_row_stride, long long a_column_stride,
    long long a_stride, const long long* a_offsets, const void* b, long long b_row_stride,
    long long b_column_stride, long long b_stride, const long long* b_offsets, double beta, void* c,
    long long c_row_stride, long long c_column_stride, long long c_stride,
    const long long* c_offsets, long long kernel, long long adding_kernel);

typedef struct gatun_batch {
  gatun_call product;  // one entry: a GATUN_GEMM whose operands are general or CONJUGATE
  long long reduces;
  long long count;
  long long a_stride;
  long long b_stride;
  long long c_stride;
  long long kernel;
  long long adding_kernel;
} gatun_batch;

typedef struct gatun_batch_needs {
  long long takes_kernels;  // 0 if it would not call the host's
  // If not 0, a reduction needs this much aligned memory for partial sums. Its kernels then write
  // to those, with these strides, an alpha of 1 and a beta of 0.
  long long sums_bytes;
  long long sums_row_stride;
  long long sums_column_stride;
} gatun_batch_needs;

// Says what the batch's job needs of the host. The batch's kernels are ignored.
GATUN_API void gatun_size_batch(gatun_batch_needs* needs, const gatun_context* context,
                                const gatun_batch* batch);

// Plans one stage of a batch of any type and size, as gatun_plan does. Give every stage the same
// `threads`. Operands d, e and f are the offsets of a, b and c, or null. In a reduction f is the
// memory for partial sums. Where all three are null, gatun_step will do.
GATUN_API int gatun_plan_batch(gatun_job* job, const gatun_context* context, int threads,
                               const gatun_batch* batch, long long stage);

// ---- Contractions of tensors.

#define GATUN_AXIS_WORDS 5

// Plans C = A B for a real type, where each of a batch's count, m, n and k is any number of axes.
// `axes` lists those four groups in that order, 64 axes at most. An axis is its extent, which is at
// least 2, its strides in A, B and C, and a spare word. Its stride in an operand that lacks it is
// 0.
//
// The job is for gatun_step_wide. Planning rewrites `axes`, which is then operand d. C is not read
// before it is written. The result's bits do not depend on `threads`.
GATUN_API void gatun_plan_contraction(gatun_job* job, const gatun_context* context, int threads,
                                      int type, int batch_axes, int m_axes, int n_axes, int k_axes,
                                      long long* axes);

// ---- Running a job.

// Runs about half a millisecond of a task at most. Start with cursor 0, and call again with the
// cursor returned until that is 0. A task's steps share one workspace, which must not move.
// Operands may move between steps. GATUN_SWAP and GATUN_ROT write to `a` too.
GATUN_API long long gatun_step(const gatun_job* job, long long task, long long cursor,
                               void* workspace, const void* a, const void* b, void* c);

// The same, for a job whose plan names operands d, e or f.
GATUN_API long long gatun_step_wide(const gatun_job* job, long long task, long long cursor,
                                    void* workspace, const void* a, const void* b, void* c, void* d,
                                    void* e, void* f);

#ifdef __cplusplus
}
#endif

#endif  // GATUN_H
