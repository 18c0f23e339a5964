#include "blas/triangle_walk.h"

namespace gatun {
namespace {

Range between(Index first, Index end) { return {first, end - first}; }

Index round_down(Index x, Index grain) { return x < grain ? 0 : x / grain * grain; }

}  // namespace

Rectangle rectangle_of(const TaskGrid& grid, const Structure& structure, Index task) {
  if (!structure.c.is_triangle()) {
    return {grid.rows_of(task), grid.columns_of(task)};
  }
  if (grid.tasks() == 1) {
    return {grid.rows.part(0), grid.columns.part(0)};
  }
  const Index parts = structure.typed->parts;
  const Index down = task % grid.rows.parts;
  const Index across = task / grid.rows.parts;
  const bool lower = structure.c.has(GATUN_LOWER);
  const Range rows = grid.rows.part(lower ? grid.rows.parts - 1 - down : down);
  const Range columns = grid.columns.part(lower ? across : grid.columns.parts - 1 - across);
  const Index bottom = rows.first + rows.count;
  const Index right = columns.first + columns.count;
  if (lower) {
    const Index top = round_down(columns.first * parts, grid.rows.grain);
    return {between(larger(rows.first, top), bottom),
            between(columns.first, smaller(right, structure.elements_in(bottom)))};
  }
  const Index left = round_down(structure.elements_in(rows.first), grid.columns.grain);
  return {between(rows.first, smaller(bottom, right * parts)),
          between(larger(columns.first, left), right)};
}

TriangleWalk::TriangleWalk(const Kernels& kernels, const Microkernel& kernel,
                           const Structure& structure, const Product& block, Index row,
                           Index column)
    : kernels_(kernels),
      kernel_(kernel),
      structure_(structure),
      diagonal_(structure.elements_in(row) - column),
      stages_all_(block.c.strides.row != kernels.element_bytes) {
  const Index enters = round_down(clamp(diagonal_, block.columns), kernel.columns);
  const Index leaves = clamp(diagonal_ + structure.elements_in(block.rows), block.columns);
  if (structure.c.has(GATUN_LOWER)) {
    rectangle_ = {0, stages_all_ ? 0 : enters};
    band_ = between(rectangle_.count, leaves);
  } else if (!structure.c.has(GATUN_UPPER)) {
    band_ = {0, block.columns};
  } else if (diagonal_ < block.columns) {
    const Index whole = smaller(round_up(leaves, kernel.columns), block.columns);
    rectangle_ = between(stages_all_ ? block.columns : whole, block.columns);
    band_ = between(enters, rectangle_.first);
  }
}

void TriangleWalk::rectangle(const Product& block, const Panels& panels) const {
  walk_tiles(kernels_, kernel_, part_of(block, panels, {0, block.rows}, rectangle_), panels);
}

void TriangleWalk::band(const Product& block, const Panels& panels) const {
  const Index parts = structure_.typed->parts;
  const Index end = band_.first + band_.count;
  for (Index column = band_.first; column < end; column += kernel_.columns) {
    const Range columns = {column, smaller(kernel_.columns, end - column)};
    const Index diagonal = (column - diagonal_) * parts;
    const Index enters = clamp(diagonal, block.rows);
    const Index leaves = clamp(diagonal + columns.count * parts, block.rows);
    Index top = 0;
    Index bottom = block.rows;
    Range whole = {};
    if (structure_.c.has(GATUN_LOWER)) {
      top = enters & -kernels_.lanes;
      bottom = stages_all_ ? bottom : smaller(round_up(leaves, kernel_.rows), bottom);
      whole = between(bottom, block.rows);
    } else if (structure_.c.has(GATUN_UPPER)) {
      top = stages_all_ ? 0 : round_down(enters, kernel_.rows);
      bottom = leaves;
      whole = {0, top};
    }
    if (whole.count > 0) {
      walk_tiles(kernels_, kernel_, part_of(block, panels, whole, columns), panels);
    }
    while (top < bottom) {
      const Index next = smaller(round_down(top, kernel_.rows) + kernel_.rows, bottom);
      stage(part_of(block, panels, between(top, next), columns), diagonal - top);
      top = next;
    }
  }
}

// The columns begin a panel of B. The rows begin a panel of A, or end in the one where they begin.
Product TriangleWalk::part_of(const Product& block, const Panels& panels, Range rows,
                              Range columns) const {
  Product part = block;
  part.rows = rows.count;
  part.columns = columns.count;
  part.a.data += rows.first / kernel_.rows * panels.a_stride +
                 rows.first % kernel_.rows * kernels_.element_bytes;
  part.b.data += columns.first / kernel_.columns * panels.b_stride;
  part.c = block.c.from(rows.first, columns.first);
  return part;
}

void TriangleWalk::stage(const Product& tile, Index diagonal) const {
  // One vector more, as the update loads whole vectors from any row.
  alignas(64) char sums[kMaxTileColumnBytes * kMaxTileColumns + 64];
  Tile summing = lone_tile(tile);
  summing.alpha = 1;
  summing.beta = 0;
  summing.c = sums;
  summing.c_column = kMaxTileColumnBytes;
  kernel_.run(&summing);
  structure_.typed->update(
      {tile.rows, tile.columns, sums, tile.alpha, tile.beta, tile.c, structure_.c, diagonal});
}

}  // namespace gatun
