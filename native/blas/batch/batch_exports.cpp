// The functions of gatun.h for batches.
#include "blas/batch/jobs.h"
#include "blas/call.h"

using namespace gatun;

namespace {

GATUN_INLINE const Kernels* kernels_of(const gatun_context* context, Index type) {
  const KernelSet& set = *opened(context).set;
  return is_single(type) ? &set.f32 : &set.f64;
}

void describe(BatchProblem& problem, const gatun_context* context, const gatun_batch& batch) {
  const gatun_call& call = batch.product;
  const auto strides = [](const gatun_operand& x) {
    return Strides{x.row_stride, x.column_stride};
  };
  problem.kernels = kernels_of(context, call.type);
  problem.element_bytes = element_bytes_of(call.type);
  problem.entry = {call.m,       call.n,          call.k,          call.alpha[0],
                   call.beta[0], strides(call.a), strides(call.b), strides(call.c)};
  if (is_complex(call.type)) {
    const auto is_zero = [&](double x) {
      return is_single(call.type) ? static_cast<float>(x) == 0 : x == 0;
    };
    problem.entry.alpha = is_zero(call.alpha[0]) && is_zero(call.alpha[1]) ? 0 : 1;
    problem.entry.beta = call.beta[0] == 1 && call.beta[1] == 0 ? 1 : 0;
  }
  problem.count = batch.count;
  problem.reduces = batch.reduces != 0;
  problem.advances = {batch.a_stride, batch.b_stride, batch.c_stride};
  problem.normalise();
}

}  // namespace

int gatun_batch_small(const gatun_context* context, int type, int reduces, long long count,
                      long long m, long long n, long long k, double alpha, const void* a,
                      long long a_row_stride, long long a_column_stride, long long a_stride,
                      const long long* a_offsets, const void* b, long long b_row_stride,
                      long long b_column_stride, long long b_stride, const long long* b_offsets,
                      double beta, void* c, long long c_row_stride, long long c_column_stride,
                      long long c_stride, const long long* c_offsets, long long kernel,
                      long long adding_kernel) {
  const Kernels* const kernels = kernels_of(context, type);
  BatchProblem batch = {kernels,
                        kernels->element_bytes,
                        {m,
                         n,
                         k,
                         alpha,
                         beta,
                         {a_row_stride, a_column_stride},
                         {b_row_stride, b_column_stride},
                         {c_row_stride, c_column_stride}},
                        count,
                        reduces != 0,
                        {a_stride, b_stride, c_stride}};
  batch.normalise();
  if (batch.changes_nothing()) {
    return 1;
  }
  const Operands origins = {static_cast<const char*>(a), static_cast<const char*>(b),
                            static_cast<char*>(c)};
  return run_direct(batch, opened(context).cpu.caches, HostKernels::at(kernel, adding_kernel),
                    Entries::of(batch, origins, a_offsets, b_offsets, c_offsets))
             ? 1
             : 0;
}

void gatun_size_batch(gatun_batch_needs* needs, const gatun_context* context,
                      const gatun_batch* batch) {
  *needs = {};
  BatchProblem problem;
  describe(problem, context, *batch);
  if (problem.changes_nothing()) {
    return;
  }
  BatchScheme scheme;
  choose_scheme(scheme, problem, opened(context).cpu.caches);
  needs->takes_kernels = scheme.takes_host_kernels(problem) ? 1 : 0;
  if (scheme.slices > 1) {
    const SumsLayout sums = SumsLayout::of(problem);
    needs->sums_bytes = scheme.slices * sums.slice_bytes;
    needs->sums_row_stride = sums.strides.row;
    needs->sums_column_stride = sums.strides.column;
  }
}

int gatun_plan_batch(gatun_job* job, const gatun_context* context, int threads,
                     const gatun_batch* batch, long long stage) {
  clear(*job);
  BatchProblem problem;
  describe(problem, context, *batch);
  if (problem.changes_nothing()) {
    return 0;
  }
  BatchScheme scheme;
  choose_scheme(scheme, problem, opened(context).cpu.caches);
  const BatchStage target = {*job, opened(context), threads, batch->product, problem, scheme};
  const bool sliced = scheme.slices > 1;
  if (sliced && stage == 1) {
    plan_total(target);
    return 0;
  }
  if (scheme.is_direct) {
    plan_direct(target, HostKernels::at(batch->kernel, batch->adding_kernel));
    return sliced ? 1 : 0;
  }
  return plan_loop(target, stage) || sliced ? 1 : 0;
}
