#include "blas/level2/stage.h"

namespace gatun::level2 {
namespace {

Rectangle between_blocks(const Stage& stage, Index one, Index other) {
  const Range earlier = stage.blocks.part(smaller(one, other));
  const Range later = stage.blocks.part(larger(one, other));
  return stage.problem.options.lower ? Rectangle{later, earlier} : Rectangle{earlier, later};
}

Rectangle rectangle_of(const Stage& stage, Index task) {
  const Rectangle& area = stage.area;
  const Range block = stage.blocks.part(task);
  switch (stage.tasks) {
    case Tasks::kRowStrips:
      return {{area.rows.first + block.first, block.count}, area.columns};
    case Tasks::kColumnStrips:
      return {area.rows, {area.columns.first + block.first, block.count}};
    case Tasks::kDiagonalBlocks:
      return {block, block};
    case Tasks::kCorners:
      return between_blocks(stage, task, task + 1);
    case Tasks::kBlockPairs:
      break;
  }
  // The last block stays put, and the others go round a circle.
  const Index circle = larger(stage.blocks.parts - 1, 1);
  return between_blocks(stage, (stage.round + task) % circle,
                        task == 0 ? circle : (stage.round + circle - task) % circle);
}

}  // namespace

Index run_stage_step(const Plan& plan, const Step& step) {
  const auto& stage = static_cast<const Stage&>(plan);
  const Problem& p = stage.problem;
  const Operands& operands = step.operands;
  const Addresses at = p.is_update() ? p.addresses(operands.c, operands.a, operands.b)
                                     : p.addresses(operands.a, operands.b, operands.c);
  const Rectangle task = rectangle_of(stage, step.task);
  if (p.options.scales && step.cursor == 0) {
    scale_y(p, at, p.kernel == kDotColumns ? task.columns : task.rows);
  }
  const Range all_rows = rows_met(p.slab, task.rows, task.columns);
  if (!p.reads_input || all_rows.count <= 0) {
    return 0;
  }
  if (p.is_in_place()) {
    run_tile(p, at, task, step.workspace);
    return 0;
  }

  // The cursor counts tiles along each row of tiles, from the first that meets the band.
  const Index most_across = divide_up(task.columns.count, stage.tile_columns);
  const Index down = step.cursor / most_across;
  const Index top = (all_rows.first / stage.tile_rows + down) * stage.tile_rows;
  const Range rows = clipped(all_rows, top, top + stage.tile_rows);
  const Range columns = columns_met(p.slab, rows, task.columns);
  const Index left = columns.first + step.cursor % most_across * stage.tile_columns;
  run_tile(p, at, {rows, clipped(columns, left, left + stage.tile_columns)}, step.workspace);
  if (left + stage.tile_columns < end_of(columns)) {
    return step.cursor + 1;
  }
  return end_of(rows) < end_of(all_rows) ? (down + 1) * most_across : 0;
}

}  // namespace gatun::level2
