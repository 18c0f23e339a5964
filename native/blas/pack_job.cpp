#include "blas/pack_job.h"

#include "blas/task_grid.h"
#include "blas/tile_walk.h"

namespace gatun {
namespace {

// Each task is one step: a block that is copied in well under a step's time.
struct PackPlan : Plan {
  const Kernels* kernels;
  PackedForm form;
  Strides plain;
  bool unpack;
  TaskGrid grid;
};

Index run_pack_step(const Plan& any_plan, const Step& step) {
  const auto& plan = static_cast<const PackPlan&>(any_plan);
  const PackedForm& form = plan.form;
  const Range rows = plan.grid.rows_of(step.task);
  const Range columns = plan.grid.columns_of(step.task);
  if (!plan.unpack) {
    const Input source = {step.operands.a, plan.plain};
    plan.kernels->copy(form.packing(rows.count, columns.count,
                                    source.from(rows.first, columns.first),
                                    step.operands.c + form.offset_of(rows.first, columns.first)));
    return 0;
  }
  const Output target = {step.operands.c, plan.plain};
  const Index end = rows.first + rows.count;
  for (Index row = rows.first; row < end; row += form.width) {
    copy_block(*plan.kernels, smaller(form.width, end - row), columns.count,
               {step.operands.a + form.offset_of(row, columns.first), form.strides()},
               target.from(row, columns.first));
  }
  return 0;
}

}  // namespace

void plan_pack(gatun_job& job, const Kernels& kernels, Index threads, bool unpack, Index rows,
               Index columns, Strides plain) {
  constexpr Index kBlockColumns = 256;
  const PackedForm form = host_form(kernels, rows, columns);
  const Index element_cycles =
      cycles_to_touch(plain, kernels.element_bytes) + kernels.element_bytes / 2;
  const Index block_rows = kCyclesPerStep / element_cycles / smaller(columns + 1, kBlockColumns);

  auto& plan = plan_in<PackPlan>(job);
  plan.run = run_pack_step;
  plan.kernels = &kernels;
  plan.form = form;
  plan.plain = plain;
  plan.unpack = unpack;
  plan.grid = {Split::at_most(rows, form.width, whole_grains(block_rows, form.width)),
               Split::at_most(columns, kernels.lanes, kBlockColumns)};
  job.tasks = plan.grid.tasks();
  job.threads = larger(smaller(threads, job.tasks), 1);
  job.workspace_bytes = 0;
}

}  // namespace gatun
