// The last stage of a reduction in slices. A task is a stretch of the partial sums, and one step.
#include "blas/batch/jobs.h"
#include "blas/level1/short.h"
#include "kernels/level3.h"

namespace gatun {
namespace {

constexpr Index kTaskElements = 1024;

struct TotalPlan : Plan {
  Context context;
  int type;
  Factor alpha;
  Factor beta;
  Index slices;
  Index slice_bytes;
  Split elements;
  Index line;  // the length of a column of the sums, or of a row if they lie by rows
  Strides c;   // along such a line and from one to the next, in elements

  void update(int operation, int as_type, Index n, char* x, Index x_stride, char* y, Index y_stride,
              Factor x_factor, Factor y_factor) const {
    update_in_one_call(reinterpret_cast<const gatun_context*>(&context), operation, as_type, n, x,
                       x_stride, y, y_stride, x_factor.re, x_factor.im, y_factor.re, y_factor.im);
  }
};

Index run_total_step(const Plan& any_plan, const Step& step) {
  const auto& plan = static_cast<const TotalPlan&>(any_plan);
  const Index element = element_bytes_of(plan.type);
  const int part_type = is_single(plan.type) ? GATUN_F32 : GATUN_F64;
  const Range range = plan.elements.part(step.task);
  char* const sums = step.more->f;
  char* const total = sums + range.first * element;
  for (Index slice = 1; slice < plan.slices; ++slice) {
    plan.update(GATUN_AXPY, part_type, reals_in(range.count, plan.type),
                total + slice * plan.slice_bytes, 1, total, 1, {1, 0}, {0, 0});
  }

  const Index end = range.first + range.count;
  for (Index at = range.first, n = 0; at < end; at += n) {
    n = smaller(plan.line - at % plan.line, end - at);
    char* const x = sums + at * element;
    char* const y =
        step.operands.c + (at % plan.line * plan.c.row + at / plan.line * plan.c.column) * element;
    if (!is_complex(plan.type) || !plan.alpha.is_real() || !plan.beta.is_real()) {
      plan.update(GATUN_AXPBY, plan.type, n, x, 1, y, plan.c.row, plan.alpha, plan.beta);
      continue;
    }
    // As in a product, a real scalar does not carry an infinity from one part to the other.
    for (Index part = 0; part < element; part += element / 2) {
      plan.update(GATUN_AXPBY, part_type, n, x + part, 2, y + part, 2 * plan.c.row, plan.alpha,
                  plan.beta);
    }
  }
  return 0;
}

}  // namespace

void plan_total(const BatchStage& stage) {
  const gatun_call& call = stage.call;
  const SumsLayout sums = SumsLayout::of(stage.batch);
  const Strides c = byte_strides(call.m, call.n, {call.c.row_stride, call.c.column_stride}, 1);
  const bool complex = is_complex(call.type);
  auto& plan = plan_in<TotalPlan>(stage.job);
  plan.run = run_total_step;
  plan.context = stage.context;
  plan.type = static_cast<int>(call.type);
  plan.alpha = {call.alpha[0], complex ? call.alpha[1] : 0};
  plan.beta = {call.beta[0], complex ? call.beta[1] : 0};
  plan.slices = stage.scheme.slices;
  plan.slice_bytes = sums.slice_bytes;
  plan.elements = Split::at_most(call.m * call.n, GATUN_ALIGNMENT, kTaskElements);
  plan.line = sums.by_rows ? call.n : call.m;
  plan.c = sums.by_rows ? c.transposed() : c;
  stage.job.tasks = plan.elements.parts;
  stage.job.threads =
      smaller(threads_worth_using(real(plan.slices * plan.slice_bytes) / 8, stage.threads),
              stage.job.tasks);
}

}  // namespace gatun
