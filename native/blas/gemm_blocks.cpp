// Decides what is packed, and sizes the blocks, tasks and steps. docs/architecture.md gives the
// reasons for the rules.
#include "blas/cache_fit.h"
#include "blas/gemm_job.h"
#include "blas/gemm_small.h"
#include "blas/tile_walk.h"

namespace gatun {
namespace {

// The lines of a dot product's operands are this long, so that summing the lanes is rare.
constexpr Index kDotLineBytes = 16LL * 1024;
// A product with a far A and at most this many columns is tall: it is bound by reading A.
constexpr Index kTallColumns = 64;
constexpr Index kTallDepth = 128;

// Blocks of near-equal depth, so that the last is not a thin one.
Index even_depth(Index k, Index most) {
  return k <= most ? larger(k, 1) : round_up(divide_up(k, divide_up(k, most)), 16);
}

// One row of A's block or column of B's, padded to whole vectors.
Index line_bytes(const GemmPart& part) {
  return round_up(part.block_depth, part.kernels->lanes) * part.kernels->element_bytes;
}

// Each returns the largest tasks that its blocks allow.
TaskGrid block_dot(GemmPart& part, const Caches& caches) {
  const GemmProblem& p = part.problem;
  const Kernels& kernels = *part.kernels;
  part.kernel = nullptr;

  part.a_packing = p.a.column == kernels.element_bytes ? Packing::kNone : Packing::kBeforeUse;
  part.b_packing = p.b.row == kernels.element_bytes ? Packing::kNone : Packing::kBeforeUse;
  part.block_depth = even_depth(p.k, kDotLineBytes / kernels.element_bytes);
  const Index lines = caches.level2_bytes / 2 / line_bytes(part);
  part.block_rows = whole_grains(lines, kernels.dot_rows);
  return {Split::at_most(p.m, kernels.dot_rows, part.block_rows),
          Split::at_most(p.n, kernels.dot_columns, whole_grains(lines, kernels.dot_columns))};
}

// Lines this far apart crowd into a few sets of a cache.
bool crowds_caches(Index stride) { return stride % 1024 == 0; }

// The hardware does not prefetch a far A that is read one line to a column. The kernel does, but
// only while it copies.
bool has_narrow_panels(const GemmPart& part) {
  return part.kernel->rows * part.kernels->element_bytes <= 64;
}

bool is_tall(const GemmPart& part) {
  const GemmProblem& p = part.problem;
  return part.a_is_far && p.a.row == part.kernels->element_bytes && p.m > 8 * part.kernel->rows &&
         p.n <= kTallColumns && (p.n > part.kernel->columns || has_narrow_panels(part));
}

Packing packing_of_a(const GemmPart& part, const Caches& caches) {
  const GemmProblem& p = part.problem;
  if (p.a.row != part.kernels->element_bytes) {
    return Packing::kBeforeUse;
  }
  if (is_tall(part) && has_narrow_panels(part)) {
    return Packing::kOnFirstUse;
  }
  const Index uses = divide_up(p.n, part.kernel->columns);
  const bool reads_well = !part.a_is_far && !crowds_caches(p.a.column);
  const bool little = bytes_of(part, p.m, p.k) <= 2 * real(caches.level1_bytes);
  return uses <= 2 || (reads_well && (little || uses <= 8)) ? Packing::kNone : Packing::kOnFirstUse;
}

// The kernels broadcast B from any strides, so packing it buys only better use of the caches.
bool packs_b(const GemmPart& part, const Structure& structure, const Caches& caches) {
  const GemmProblem& p = part.problem;
  const Index element = part.kernels->element_bytes;
  const double bytes = bytes_of(part, p.k, p.n);
  if (bytes <= real(caches.level1_bytes)) {
    return false;
  }
  // How many rows use each column, on average.
  const Index rows = structure.c.is_triangle() ? p.m / 2 : p.m;
  if (caches.level1_ways != 0) {
    // The block's depth counts on a panel that stays in the first cache, as a packed one does.
    const bool crowded = crowds_caches(p.b.row == element ? p.b.column : p.b.row);
    const bool scattered = p.b.row != element && p.b.column != element;
    return rows > (crowded || scattered ? 4 : 24) * part.kernel->rows;
  }
  if (p.b.row == element) {
    return rows >= 8 * part.block_rows && bytes > real(caches.level2_bytes);
  }
  if (p.b.column != element || (crowds_caches(p.b.row) && part.b_is_far)) {
    return rows > 4 * part.kernel->rows;
  }
  return rows >= 4 * part.block_rows || (crowds_caches(p.b.row) && rows > 12 * part.kernel->rows);
}

// The default tile's columns meet a diagonal at whole vectors.
const Microkernel* kernel_of(const GemmPart& part, const Structure& structure) {
  const Kernels& kernels = *part.kernels;
  return structure.c.is_triangle() ? kernels.tiles
                                   : &kernel_for(kernels, part.problem.m, part.problem.n);
}

TaskGrid block_outer(GemmPart& part, const Structure& structure, const Caches& caches) {
  const GemmProblem& p = part.problem;
  const Kernels& kernels = *part.kernels;
  const bool by_host = part.a_packing == Packing::kByHost;
  part.kernel = by_host ? kernels.tiles : kernel_of(part, structure);
  const Microkernel& kernel = *part.kernel;
  part.a_is_far = bytes_of(part, p.m, p.k) > real(caches.level2_bytes) / 2;
  part.b_is_far = bytes_of(part, p.k, p.n) > real(caches.level2_bytes) / 4;

  // A tall product reads A in longer runs of fewer columns.
  const bool tall = !by_host && structure.typed == nullptr && is_tall(part);
  const Index deepest = deepest_block(caches, kernel, kernels.element_bytes);
  part.block_depth = even_depth(p.k, tall ? kTallDepth : deepest);
  const Index a_bytes = room_for_a(caches, kernel.columns * line_bytes(part));
  part.block_rows = whole_grains(a_bytes / (tall ? 2 : 1) / line_bytes(part), kernel.rows);

  if (!by_host) {
    part.a_packing = structure.unfolds_a(p) ? Packing::kUnfolded : packing_of_a(part, caches);
  }

  // A task that packs B uses it for many blocks of rows. One that does not needs only one.
  if (const bool unfolds = structure.unfolds_b(p); unfolds || packs_b(part, structure, caches)) {
    part.b_packing = unfolds ? Packing::kUnfolded : Packing::kBeforeUse;
    const Index columns = whole_grains(kMostPackedBBytes / line_bytes(part), kernel.columns);
    return {Split::at_most(p.m, kernel.rows, kMostBlocksInTask * part.block_rows),
            Split::at_most(p.n, kernel.columns, columns)};
  }
  part.b_packing = Packing::kNone;
  return {Split::at_most(p.m, kernel.rows, part.block_rows), {p.n, kernel.columns, 1}};
}

// Cuts the columns so that a unit fits in a step, then sees how many units do.
void size_steps(GemmPart& part) {
  const Kernels& kernels = *part.kernels;
  const GemmProblem& p = part.problem;
  const Index element = kernels.element_bytes;
  const Index depth = part.block_depth;
  const Split& columns = part.grid.columns;
  const Index rows = smaller(part.block_rows, round_up(part.grid.rows.largest(), kernels.lanes));
  const Index column_cycles = rows * depth / kernels.fmas_per_cycle +
                              depth * cycles_to_touch(p.b, element) +
                              rows * cycles_to_touch(p.c, element);
  part.chunk_columns = smaller(whole_grains(kCyclesPerStep / column_cycles, columns.grain),
                               round_up(columns.largest(), columns.grain));
  const Index unit_cycles =
      part.chunk_columns * column_cycles + rows * depth * cycles_to_touch(p.a, element);
  part.units_per_step = larger(kCyclesPerStep / unit_cycles, 1);
}

Index lay_out_workspace(GemmPart& part) {
  const auto bytes = [&](Packing packing, Index extent, Index grain) {
    const bool copied = packing != Packing::kNone && packing != Packing::kByHost;
    const Index line =
        packing == Packing::kUnfolded ? unfolded_column_bytes(part) : line_bytes(part);
    return copied ? round_up(round_up(extent, grain) * line, GATUN_ALIGNMENT) : 0;
  };
  const TaskGrid& grid = part.grid;
  part.b_workspace_offset =
      bytes(part.a_packing, smaller(part.block_rows, grid.rows.largest()), grid.rows.grain);
  return part.b_workspace_offset +
         bytes(part.b_packing, grid.columns.largest(), grid.columns.grain);
}

// The divisions of the general rules would take longer than a small product does.
Index block_small(GemmPart& part, const Structure& structure) {
  const GemmProblem& p = part.problem;
  const Kernels& kernels = *part.kernels;
  part.kernel = kernel_of(part, structure);
  const bool turns_a = p.a.row != kernels.element_bytes;
  part.a_packing = structure.unfolds_a(p) ? Packing::kUnfolded
                   : turns_a              ? Packing::kBeforeUse
                                          : Packing::kNone;
  part.b_packing = structure.unfolds_b(p) ? Packing::kUnfolded : Packing::kNone;
  part.a_is_far = false;
  part.b_is_far = false;
  part.block_depth = kSmallExtent;
  part.block_rows = kSmallExtent + part.kernel->rows;
  part.chunk_columns = kSmallExtent;
  part.units_per_step = 1;
  part.grid = {{p.m, part.kernel->rows, 1}, {p.n, part.kernel->columns, 1}};
  part.b_workspace_offset =
      round_up(part.block_rows * unfolded_column_bytes(part), GATUN_ALIGNMENT);
  return part.b_workspace_offset + kSmallExtent * unfolded_column_bytes(part);
}

}  // namespace

Index plan_blocks(GemmPart& part, const Structure& structure, const Caches& caches, Index threads) {
  const GemmProblem& p = part.problem;
  if (structure.typed != nullptr && p.is_small()) {
    return block_small(part, structure);
  }
  const TaskGrid coarsest =
      part.scheme == Scheme::kDot ? block_dot(part, caches) : block_outer(part, structure, caches);
  part.grid = structure.c.is_triangle()
                  ? share_triangle(coarsest, threads, part.b_packing != Packing::kNone)
                  : share_among(coarsest, threads);
  size_steps(part);
  return lay_out_workspace(part);
}

}  // namespace gatun
