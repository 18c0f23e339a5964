// The functions of gatun.h, but for level 2's small call and the rotations.
#include "blas/call.h"
#include "blas/gemm_job.h"
#include "blas/gemm_small.h"
#include "blas/level1/short.h"
#include "blas/pack_job.h"
#include "cpu/context.h"
#include "gatun.h"

using namespace gatun;

namespace {

static_assert(sizeof(Context) <= sizeof(gatun_context));

const Kernels& kernels_of(const gatun_context* context, int type) {
  const KernelSet& set = *opened(context).set;
  return type == GATUN_F32 ? set.f32 : set.f64;
}

}  // namespace

int gatun_open(gatun_context* context, int isa) {
  Context& opening = *reinterpret_cast<Context*>(context);
  opening.cpu = detect_cpu();
  const int chosen = isa == GATUN_ISA_BEST ? best_isa(opening.cpu) : isa;
  const KernelSet* set = kernel_set_for(opening.cpu, chosen);
  // A refused context can still be described, which tells the user what the CPU does run.
  opening.set = set != nullptr ? set : &kPortableKernels;
  return set != nullptr ? chosen : 0;
}

void gatun_describe(const gatun_context* context, char* text, long long capacity) {
  describe(opened(context), text, capacity);
}

int gatun_gemm_small(const gatun_context* context, int type, long long m, long long n, long long k,
                     double alpha, const void* a, long long a_row_stride, long long a_column_stride,
                     const void* b, long long b_row_stride, long long b_column_stride, double beta,
                     void* c, long long c_row_stride, long long c_column_stride) {
  const Kernels& kernels = kernels_of(context, type);
  const GemmProblem problem = {m,
                               n,
                               k,
                               alpha,
                               beta,
                               {a_row_stride, a_column_stride},
                               {b_row_stride, b_column_stride},
                               {c_row_stride, c_column_stride}};
  return gemm_small(kernels, problem.normalised(kernels.element_bytes), static_cast<const char*>(a),
                    static_cast<const char*>(b), static_cast<char*>(c))
             ? 1
             : 0;
}

void gatun_plan_gemm(gatun_job* job, const gatun_context* context, int threads, int type,
                     int packed, long long m, long long n, long long k, double alpha,
                     long long a_row_stride, long long a_column_stride, long long b_row_stride,
                     long long b_column_stride, double beta, long long c_row_stride,
                     long long c_column_stride) {
  const Kernels& kernels = kernels_of(context, type);
  const Strides a =
      packed == GATUN_PACKED_A ? Strides{1, 1} : Strides{a_row_stride, a_column_stride};
  const Strides b =
      packed == GATUN_PACKED_B ? Strides{1, 1} : Strides{b_row_stride, b_column_stride};
  const GemmProblem problem = {m, n, k, alpha, beta, a, b, {c_row_stride, c_column_stride}};
  clear(*job);
  plan_gemm(*job, kernels, opened(context).cpu.caches, threads, packed,
            problem.normalised(kernels.element_bytes));
}

long long gatun_packed_bytes(const gatun_context* context, int type, long long rows,
                             long long columns) {
  return host_form(kernels_of(context, type), rows, columns).bytes(rows);
}

void gatun_plan_pack(gatun_job* job, const gatun_context* context, int threads, int type,
                     int unpack, long long rows, long long columns, long long row_stride,
                     long long column_stride) {
  const Kernels& kernels = kernels_of(context, type);
  clear(*job);
  plan_pack(*job, kernels, threads, unpack != 0, rows, columns,
            byte_strides(rows, columns, {row_stride, column_stride}, kernels.element_bytes));
}

int gatun_plan(gatun_job* job, const gatun_context* context, int threads, const gatun_call* call,
               long long stage) {
  clear(*job);
  const auto plan = call->operation < GATUN_GEMV   ? plan_level1
                    : call->operation < GATUN_GEMM ? plan_level2
                                                   : plan_level3;
  return plan(*job, opened(context), threads, *call, stage) ? 1 : 0;
}

double gatun_reduce_short(const gatun_context* context, int operation, int type, long long n,
                          const void* x, long long x_stride, const void* y, long long y_stride,
                          double* imaginary) {
  return reduce_in_one_call(context, operation, type, n, x, x_stride, y, y_stride, imaginary);
}

void gatun_update_short(const gatun_context* context, int operation, int type, long long n, void* x,
                        long long x_stride, void* y, long long y_stride, double alpha0,
                        double alpha1, double beta0, double beta1) {
  update_in_one_call(context, operation, type, n, x, x_stride, y, y_stride, alpha0, alpha1, beta0,
                     beta1);
}

long long gatun_step(const gatun_job* job, long long task, long long cursor, void* workspace,
                     const void* a, const void* b, void* c) {
  return run_step(
      *job, {task,
             cursor,
             static_cast<char*>(workspace),
             {static_cast<const char*>(a), static_cast<const char*>(b), static_cast<char*>(c)}});
}

long long gatun_step_wide(const gatun_job* job, long long task, long long cursor, void* workspace,
                          const void* a, const void* b, void* c, void* d, void* e, void* f) {
  const Operands operands = {static_cast<const char*>(a), static_cast<const char*>(b),
                             static_cast<char*>(c)};
  const MoreOperands more = {static_cast<char*>(d), static_cast<char*>(e), static_cast<char*>(f)};
  return run_step(*job, {task, cursor, static_cast<char*>(workspace), operands, &more});
}
