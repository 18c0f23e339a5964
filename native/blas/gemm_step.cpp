// Runs a GemmPlan: the three outer loops of Goto's algorithm, in a form that can stop and resume.
#include "blas/gemm_job.h"
#include "blas/packed_form.h"
#include "blas/tile_walk.h"

namespace gatun {
namespace {

struct Unit {
  Index row;    // in the whole product
  Index depth;  // likewise
  Index column_in_task;
  bool first_to_use_a;
  bool first_to_use_b;
  Product product;
};

// The dot kernel wants A's rows and B's columns contiguous.
void run_dot_unit(const GemmPlan& plan, Unit& unit, char* workspace) {
  const Kernels& kernels = *plan.kernels;
  Product& product = unit.product;
  const Strides lines = {round_up(product.depth, kernels.lanes) * kernels.element_bytes,
                         kernels.element_bytes};
  if (plan.a_packing == Packing::kBeforeUse) {
    if (unit.first_to_use_a) {
      copy_block(kernels, product.rows, product.depth, product.a, {workspace, lines});
    }
    product.a = {workspace, lines};
  }
  if (plan.b_packing == Packing::kBeforeUse) {
    char* const copy = workspace + plan.b_workspace_offset + unit.column_in_task * lines.row;
    if (unit.first_to_use_b) {
      copy_block(kernels, product.columns, product.depth, product.b.transposed(), {copy, lines});
    }
    product.b = {copy, lines.transposed()};
  }
  kernels.dot(product);
}

void prepare_a(const GemmPlan& plan, Unit& unit, const char* host_a, char* workspace,
               Panels& panels) {
  const Kernels& kernels = *plan.kernels;
  Product& product = unit.product;
  if (plan.a_packing == Packing::kByHost) {
    const PackedForm form = host_form(kernels, plan.problem.m, plan.problem.k);
    product.a = {host_a + form.offset_of(unit.row, unit.depth), form.strides()};
    panels.a_stride = form.panel_bytes();
    return;
  }
  if (plan.a_packing == Packing::kNone) {
    return;
  }
  if (plan.a_packing == Packing::kOnFirstUse && unit.first_to_use_a) {
    panels.a_copy = workspace;
    return;
  }
  const PackedForm form = {plan.kernel->rows, product.depth, kernels.element_bytes};
  if (unit.first_to_use_a) {
    kernels.copy(form.packing(product.rows, product.depth, product.a, workspace));
  }
  product.a = {workspace, form.strides()};
  panels.a_stride = form.panel_bytes();
}

void prepare_b(const GemmPlan& plan, Unit& unit, char* workspace, Panels& panels) {
  if (plan.b_packing == Packing::kNone) {
    return;
  }
  const Kernels& kernels = *plan.kernels;
  Product& product = unit.product;
  const PackedForm form = {plan.kernel->columns, product.depth, kernels.element_bytes};
  char* const copy = workspace + plan.b_workspace_offset + form.offset_of(unit.column_in_task, 0);
  if (unit.first_to_use_b) {
    kernels.copy(form.packing(product.columns, product.depth, product.b.transposed(), copy));
  }
  product.b = {copy, form.strides().transposed()};
  panels.b_stride = form.panel_bytes();
}

void run_outer_unit(const GemmPlan& plan, Unit& unit, const char* host_a, char* workspace) {
  const Microkernel& kernel = *plan.kernel;
  Panels panels = Panels::in_place(*plan.kernels, kernel, unit.product);
  panels.fetch_b_early = plan.fetch_b_early;
  prepare_a(plan, unit, host_a, workspace, panels);
  prepare_b(plan, unit, workspace, panels);
  walk_tiles(*plan.kernels, kernel, unit.product, panels);
}

}  // namespace

Index run_gemm_step(const Plan& any_plan, const Step& step) {
  const auto& plan = static_cast<const GemmPlan&>(any_plan);
  const GemmProblem& p = plan.problem;
  const Input a = {plan.swapped ? step.operands.b : step.operands.a, p.a};
  const Input b = {plan.swapped ? step.operands.a : step.operands.b, p.b};
  const Output c = {step.operands.c, p.c};
  const Range rows = plan.grid.rows_of(step.task);
  const Range columns = plan.grid.columns_of(step.task);
  const Split blocks = Split::at_most(rows.count, plan.grid.rows.grain, plan.block_rows);

  Index column = 0;
  Index block = 0;
  Index depth = 0;
  if (step.cursor != 0) {
    const Index chunks = divide_up(columns.count, plan.chunk_columns);
    column = step.cursor % chunks * plan.chunk_columns;
    block = step.cursor / chunks % blocks.parts;
    depth = step.cursor / chunks / blocks.parts * plan.block_depth;
  }

  for (Index done = 0; done < plan.units_per_step; ++done) {
    const Range block_rows = blocks.part(block);
    const Index i = rows.first + block_rows.first;
    const Index j = columns.first + column;
    Unit unit = {i,
                 depth,
                 column,
                 column == 0,
                 block == 0,
                 {block_rows.count, smaller(plan.chunk_columns, columns.count - column),
                  smaller(plan.block_depth, p.k - depth), p.alpha, depth == 0 ? p.beta : 1.0,
                  a.from(i, depth), b.from(depth, j), c.from(i, j)}};
    if (plan.scheme == Scheme::kDot) {
      run_dot_unit(plan, unit, step.workspace);
    } else {
      run_outer_unit(plan, unit, a.data, step.workspace);
    }

    column += plan.chunk_columns;
    if (column >= columns.count) {
      column = 0;
      ++block;
    }
    if (block == blocks.parts) {
      block = 0;
      depth += plan.block_depth;
      if (depth >= p.k) {
        return 0;
      }
    }
  }
  return step.cursor + plan.units_per_step;
}

}  // namespace gatun
