// c = alpha a as a job. Each task is one step: a block that is copied in well under a step's time.
#include "blas/gemm_problem.h"
#include "blas/level3/scaled_copy.h"
#include "blas/level3/stages.h"
#include "blas/task_grid.h"

namespace gatun {
namespace {

// A transposing copy has a line of each of a block's rows and columns in use at once.
constexpr Index kTransposedSide = 64;

struct CopyPlan : Plan {
  ScaledCopy copier;
  Strides a;
  Strides c;
  Form c_form;
  TaskGrid grid;
};

Index run_copy_step(const Plan& any_plan, const Step& step) {
  const auto& plan = static_cast<const CopyPlan&>(any_plan);
  const Range rows = plan.grid.rows_of(step.task);
  const Range columns = plan.grid.columns_of(step.task);
  const Input a = Input{step.operands.a, plan.a}.from(rows.first, columns.first);
  const Output c = Output{step.operands.c, plan.c}.from(rows.first, columns.first);
  if (plan.c_form.is_triangle()) {
    plan.copier.triangle(plan.c_form, columns.first - rows.first, rows.count, columns.count, a, c);
    return 0;
  }
  const bool transposes = magnitude(plan.a.column) < magnitude(plan.a.row);
  const Index width = transposes ? kTransposedSide : columns.count;
  for (Index j = 0; j < columns.count; j += width) {
    plan.copier.block(rows.count, smaller(width, columns.count - j), a.from(0, j), c.from(0, j));
  }
  return 0;
}

}  // namespace

void plan_scaled_copy(const Stage& stage, Index m, Index n, Factor alpha, Layout a, Layout c) {
  if (n > 1 && (m == 1 || magnitude(c.strides.column) < magnitude(c.strides.row))) {
    plan_scaled_copy(stage, n, m, alpha, a.transposed(), c.transposed());
    return;
  }
  const Index element = stage.typed.element_bytes;
  auto& plan = plan_in<CopyPlan>(stage.job);
  plan.run = run_copy_step;
  plan.copier = {&stage.kernels, &stage.typed, {alpha, a.form.has(GATUN_CONJUGATE)}};
  plan.a = byte_strides(m, n, a.strides, element);
  plan.c = byte_strides(m, n, c.strides, element);
  plan.c_form = c.form;

  const auto touching = [&](Strides strides) {
    return cycles_to_touch(n > 1 ? strides : Strides{strides.row, strides.row}, element);
  };
  const Index element_cycles = touching(plan.a) + touching(plan.c);
  const Index elements = kCyclesPerStep / element_cycles;
  const Index grain = stage.typed.square;
  const Index rows =
      whole_grains(smaller(elements / smaller(n, kTransposedSide), m + grain), grain);
  plan.grid = {Split::at_most(m, grain, rows),
               Split::at_most(n, grain, whole_grains(elements / rows, grain))};
  stage.job.tasks = plan.grid.tasks();
  stage.job.threads = smaller(stage.threads, stage.job.tasks);
}

}  // namespace gatun
