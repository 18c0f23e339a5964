// Cuts a level 2 operation into stages, tasks and tiles. docs/level2.md gives the reasons.
#include "blas/level2/stage.h"

namespace gatun::level2 {
namespace {

// Cuts fall on whole vectors and whole groups of columns.
constexpr Index kGrain = 16;
// A tile's part of a vector stays in the core's caches while A goes by.
constexpr Index kMostVectorBytes = 64LL * 1024;
// The side of a tile of a matrix that has to be copied.
constexpr Index kCopiedSide = 128;
// Shorter runs of a column than this waste the hardware's prefetching.
constexpr Index kLeastRunBytes = 16LL * 1024;
// A symmetric product of less than this stays in one block.
constexpr double kLeastSharedBytes = 4 << 20;
constexpr Index kMostRounds = 32;
// A smaller matrix may well be in L3, from which prefetching only costs time.
constexpr double kFarBytes = 12 << 20;
constexpr double kBytesPerCycle = 8;

// The most elements of a vector that one step takes.
Index longest_run(const Problem& p) {
  return whole_grains(smaller(kMostVectorBytes / p.element, kCyclesPerStep / 4 / p.vector_cycles()),
                      kGrain);
}

Index tallest_tile(const Problem& p) {
  return p.row_stride == p.element ? longest_run(p) : kCopiedSide;
}

double bytes_in(const Problem& p, const Rectangle& area) {
  const Index height = p.reads_input ? smaller(area.rows.count, p.diagonals()) : 0;
  const bool halved = p.options.diagonal != Diagonal::kNone && height == area.rows.count;
  return (real(height) * real(area.columns.count) * (halved ? 0.5 : 1) + real(area.rows.count) +
          real(area.columns.count)) *
         real(p.element);
}

Index useful_threads(double bytes, Index threads) {
  return threads_worth_using(bytes / kBytesPerCycle, threads);
}

void finish(gatun_job& job, Stage& stage, Index tasks, Index threads) {
  const Problem& p = stage.problem;
  const Index rows = larger(p.slab.rows, 1);
  stage.tile_rows = round_up(divide_up(rows, divide_up(rows, tallest_tile(p))), kGrain);
  const Index height = smaller(stage.tile_rows, stage.area.rows.count);
  stage.tile_columns =
      smaller(whole_grains(kCyclesPerStep / p.column_cycles(height), 8), tallest_tile(p));
  stage.run = run_stage_step;
  job.tasks = tasks;
  job.threads = larger(smaller(threads, tasks), 1);
  job.workspace_bytes =
      scratch_bytes(p, stage.tile_rows, smaller(stage.tile_columns, p.slab.columns));
}

// A general product or an update, on the stage's area. Each task has its own part of the output.
void plan_strips(gatun_job& job, Stage& stage, Index threads) {
  const Problem& p = stage.problem;
  const Rectangle& area = stage.area;
  threads = p.kernel == kAddShortColumns ? 1 : useful_threads(bytes_in(p, area), threads);
  const bool by_rows =
      p.kernel < kDotColumns || (p.is_update() && area.columns.count < 4 * kGrain * threads &&
                                 area.rows.count > area.columns.count);
  const Index extent = by_rows ? area.rows.count : area.columns.count;
  if (extent <= 0) {
    return;
  }
  // A triangle's strips differ in size, so each thread takes several.
  const Index least = threads > 1 && p.options.diagonal != Diagonal::kNone ? 8 * threads : threads;
  const Index parts = round_up(divide_up(extent, longest_run(p)), least);
  stage.tasks = by_rows ? Tasks::kRowStrips : Tasks::kColumnStrips;
  stage.blocks = {extent, kGrain, smaller(parts, divide_up(extent, kGrain))};
  finish(job, stage, stage.blocks.parts, threads);
}

// The diagonal blocks come first. The cut depends on the shape alone, because the sums follow it.
bool plan_mirrored(gatun_job& job, Stage& stage, Index threads, Index number) {
  Problem& p = stage.problem;
  const Index n = p.slab.rows;
  const double bytes = bytes_in(p, stage.area);
  const Index fewest = divide_up(n, longest_run(p));
  const Index wanted = bytes < kLeastSharedBytes
                           ? 1
                           : smaller(larger(n * p.element / kLeastRunBytes, 4), kMostRounds);
  Index parts = larger(fewest, wanted);
  parts = parts > 1 ? round_up(parts, 2) : 1;
  const bool narrow = n / parts - kGrain >= 2 * p.diagonals();
  const Index stages = parts == 1 || !p.reads_input ? 1 : narrow ? 2 : parts;

  stage.blocks = {n, kGrain, parts};
  stage.round = number - 1;
  if (number == 0) {
    stage.tasks = Tasks::kDiagonalBlocks;
    finish(job, stage, parts, useful_threads(narrow ? bytes : bytes / real(parts), threads));
  } else if (narrow) {
    const double corner = real(p.diagonals()) * real(p.diagonals() * p.element) / 2;
    p.options.scales = false;
    stage.tasks = Tasks::kCorners;
    finish(job, stage, parts - 1, useful_threads(corner * real(parts - 1), threads));
  } else {
    p.options.scales = false;
    stage.tasks = Tasks::kBlockPairs;
    finish(job, stage, parts / 2, useful_threads(bytes / real(parts), threads));
  }
  return number + 1 < stages;
}

// Each block of columns has two stages: its triangle on one thread, and the rest as a product.
bool plan_in_place(gatun_job& job, Stage& stage, Index threads, Index number) {
  Problem& p = stage.problem;
  const Index n = p.slab.rows;
  Index side = tallest_tile(p);
  while (side > kGrain && side * p.column_cycles(side / 2) > kCyclesPerStep) {
    side = whole_grains(side / 2, kGrain);
  }
  const Index blocks = divide_up(n, side);
  const bool solves = p.kernel == kSolve || p.kernel == kSolveTransposed;
  const bool transposed = p.kernel == kMultiplyTransposed || p.kernel == kSolveTransposed;
  const bool forward = (p.options.lower != transposed) == solves;
  const Index first = (forward ? number / 2 : blocks - 1 - number / 2) * side;
  const Range block = {first, smaller(side, n - first)};

  if ((number % 2 == 0) == (solves != transposed)) {
    stage.area = {block, block};
    stage.tasks = Tasks::kRowStrips;
    stage.blocks = {block.count, kGrain, 1};
    finish(job, stage, 1, 1);
    job.workspace_bytes = scratch_bytes(p, block.count, block.count);
  } else {
    const Range beside =
        p.options.lower ? Range{end_of(block), n - end_of(block)} : Range{0, first};
    stage.area = {rows_met(p.slab, beside, block), block};
    p.kernel = transposed ? kDotColumns : kAddColumns;
    p.options.diagonal = Diagonal::kNone;
    if (stage.area.rows.count > 0) {
      stage.area.columns = columns_met(p.slab, stage.area.rows, block);
      plan_strips(job, stage, threads);
    }
  }
  return number + 1 < 2 * blocks;
}

Arguments arguments_of(const gatun_call& call) {
  const bool updates = call.operation >= GATUN_GER;
  const gatun_operand& matrix = updates ? call.c : call.a;
  return {call.operation,
          call.type,
          Form::of(matrix.form),
          call.m,
          call.n,
          call.below,
          call.above,
          {matrix.row_stride, matrix.column_stride},
          (updates ? call.a : call.b).row_stride,
          (updates ? call.b : call.c).row_stride,
          {call.alpha[0], call.alpha[1]},
          {call.beta[0], call.beta[1]}};
}

}  // namespace
}  // namespace gatun::level2

bool gatun::plan_level2(gatun_job& job, const Context& context, Index threads,
                        const gatun_call& call, Index stage) {
  using namespace level2;
  auto& plan = plan_in<Stage>(job);
  plan.problem = Problem(context, arguments_of(call));
  const Problem& p = plan.problem;
  if (!p.reads_input && (!p.options.scales || call.m == 0)) {
    return false;
  }
  plan.area = {{0, p.slab.rows}, {0, p.slab.columns}};
  plan.problem.options.far = bytes_in(p, plan.area) > kFarBytes;
  if (p.is_in_place()) {
    return plan_in_place(job, plan, threads, stage);
  }
  if (p.kernel == kMirror) {
    return plan_mirrored(job, plan, threads, stage);
  }
  plan_strips(job, plan, threads);
  return false;
}
