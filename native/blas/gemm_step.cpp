// Runs a GemmPlan: the three outer loops of Goto's algorithm, in a form that can stop and resume.
#include "blas/gemm_job.h"
#include "blas/packed_form.h"
#include "blas/tile_walk.h"
#include "blas/triangle_walk.h"

namespace gatun {
namespace {

struct Unit {
  Index row;     // in the whole product
  Index column;  // likewise
  Index depth;
  Index column_in_task;
  bool first_to_use_a;
  bool first_to_use_b;
  Product product;
};

// The dot kernel wants A's rows and B's columns contiguous.
void run_dot_unit(const GemmPart& part, Unit& unit, char* workspace) {
  const Kernels& kernels = *part.kernels;
  Product& product = unit.product;
  const Strides lines = {round_up(product.depth, kernels.lanes) * kernels.element_bytes,
                         kernels.element_bytes};
  if (part.a_packing == Packing::kBeforeUse) {
    if (unit.first_to_use_a) {
      copy_block(kernels, product.rows, product.depth, product.a, {workspace, lines});
    }
    product.a = {workspace, lines};
  }
  if (part.b_packing == Packing::kBeforeUse) {
    char* const copy = workspace + part.b_workspace_offset + unit.column_in_task * lines.row;
    if (unit.first_to_use_b) {
      copy_block(kernels, product.columns, product.depth, product.b.transposed(), {copy, lines});
    }
    product.b = {copy, lines.transposed()};
  }
  kernels.dot(product);
}

// `walks_all_rows` says whether the first tiles will pass over all of A, and so can pack it.
void prepare_a(const GemmPart& part, const Structure& structure, Unit& unit, const char* host_a,
               char* workspace, bool walks_all_rows, Panels& panels) {
  const Kernels& kernels = *part.kernels;
  Product& product = unit.product;
  if (part.a_packing == Packing::kByHost) {
    const PackedForm form = host_form(kernels, part.problem.m, part.problem.k);
    product.a = {host_a + form.offset_of(unit.row, unit.depth), form.strides()};
    panels.a_stride = form.panel_bytes();
    return;
  }
  if (part.a_packing == Packing::kNone) {
    return;
  }
  if (part.a_packing == Packing::kOnFirstUse && unit.first_to_use_a && walks_all_rows) {
    panels.a_copy = workspace;
    return;
  }
  const PackedForm form = {part.kernel->rows, product.depth, kernels.element_bytes};
  if (unit.first_to_use_a) {
    const PanelCopy packing = form.packing(product.rows, product.depth, product.a, workspace);
    if (part.a_packing == Packing::kUnfolded) {
      structure.unfold_a(kernels, packing, unit.row - unit.depth);
    } else {
      kernels.copy(packing);
    }
  }
  panels.a_copy = nullptr;
  product.a = {workspace, form.strides()};
  panels.a_stride = form.panel_bytes();
}

void prepare_b(const GemmPart& part, const Structure& structure, Unit& unit, char* workspace,
               Panels& panels) {
  if (part.b_packing == Packing::kNone) {
    return;
  }
  const Kernels& kernels = *part.kernels;
  Product& product = unit.product;
  if (part.b_packing == Packing::kUnfolded) {
    const Output columns = {workspace + part.b_workspace_offset,
                            {kernels.element_bytes, unfolded_column_bytes(part)}};
    const Output copy = columns.from(0, unit.column_in_task);
    if (unit.first_to_use_b) {
      structure.unfold_b(kernels,
                         {product.depth, product.columns, product.b, copy, product.depth, 0},
                         unit.depth, unit.column);
    }
    product.b = {copy.data, copy.strides};
    panels.b_stride = part.kernel->columns * copy.strides.column;
    return;
  }
  const PackedForm form = {part.kernel->columns, product.depth, kernels.element_bytes};
  char* const copy = workspace + part.b_workspace_offset + form.offset_of(unit.column_in_task, 0);
  if (unit.first_to_use_b) {
    kernels.copy(form.packing(product.columns, product.depth, product.b.transposed(), copy));
  }
  product.b = {copy, form.strides().transposed()};
  panels.b_stride = form.panel_bytes();
}

void run_outer_unit(const GemmPart& part, const Structure& structure, Unit& unit,
                    const char* host_a, char* workspace) {
  const Microkernel& kernel = *part.kernel;
  Panels panels = Panels::in_place(*part.kernels, kernel, unit.product);
  panels.a_is_far = part.a_is_far;
  panels.b_is_far = part.b_is_far;
  prepare_b(part, structure, unit, workspace, panels);
  if (!structure.stages_c(part.problem)) {
    prepare_a(part, structure, unit, host_a, workspace, true, panels);
    walk_tiles(*part.kernels, kernel, unit.product, panels);
    return;
  }

  const TriangleWalk walk(*part.kernels, kernel, structure, unit.product, unit.row, unit.column);
  if (walk.is_empty()) {
    return;
  }
  unit.first_to_use_a |= walk.begins_its_rows();
  if (walk.has_rectangle()) {
    prepare_a(part, structure, unit, host_a, workspace, true, panels);
    walk.rectangle(unit.product, panels);
    unit.first_to_use_a = false;
  }
  prepare_a(part, structure, unit, host_a, workspace, false, panels);
  walk.band(unit.product, panels);
}

Operands oriented(const GemmPart& part, const Operands& given) {
  return part.swapped ? Operands{given.b, given.a, given.c} : given;
}

Index run_units(const GemmPart& part, const Structure& structure, const Step& step) {
  const GemmProblem& p = part.problem;
  const Operands operands = oriented(part, step.operands);
  const Input a = {operands.a, p.a};
  const Input b = {operands.b, p.b};
  const Output c = {operands.c, p.c};
  const auto [rows, columns] = rectangle_of(part.grid, structure, step.task);
  if (rows.count <= 0 || columns.count <= 0) {
    return 0;
  }
  const Split blocks = Split::at_most(rows.count, part.grid.rows.grain, part.block_rows);

  Index column = 0;
  Index block = 0;
  Index depth = 0;
  if (step.cursor != 0) {
    const Index chunks = divide_up(columns.count, part.chunk_columns);
    column = step.cursor % chunks * part.chunk_columns;
    block = step.cursor / chunks % blocks.parts;
    depth = step.cursor / chunks / blocks.parts * part.block_depth;
  }

  for (Index done = 0; done < part.units_per_step; ++done) {
    const Range block_rows = blocks.part(block);
    const Index i = rows.first + block_rows.first;
    const Index j = columns.first + column;
    Unit unit = {i,
                 j,
                 depth,
                 column,
                 column == 0,
                 block == 0,
                 {block_rows.count, smaller(part.chunk_columns, columns.count - column),
                  smaller(part.block_depth, p.k - depth), p.alpha, depth == 0 ? p.beta : 1.0,
                  a.from(i, depth), b.from(depth, j), c.from(i, j)}};
    if (part.scheme == Scheme::kDot) {
      run_dot_unit(part, unit, step.workspace);
    } else {
      run_outer_unit(part, structure, unit, a.data, step.workspace);
    }

    column += part.chunk_columns;
    if (column >= columns.count) {
      column = 0;
      ++block;
    }
    if (block == blocks.parts) {
      block = 0;
      depth += part.block_depth;
      if (depth >= p.k) {
        return 0;
      }
    }
  }
  return step.cursor + part.units_per_step;
}

}  // namespace

Index run_gemm_step(const Plan& any_plan, const Step& step) {
  const auto& plan = static_cast<const GemmPlan&>(any_plan);
  const GemmPart& body = plan.body;
  if (step.task < body.grid.tasks()) {
    return run_units(body, plan.structure, step);
  }
  // The fringe was planned on the rows below the body, as the body sees its operands.
  const Operands all = oriented(body, step.operands);
  const GemmProblem& p = body.problem;
  return run_units(plan.fringe, plan.structure,
                   {step.task - body.grid.tasks(),
                    step.cursor,
                    step.workspace,
                    {all.a + p.m * p.a.row, all.b, all.c + p.m * p.c.row}});
}

}  // namespace gatun
