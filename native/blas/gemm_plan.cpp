// Decides how a product is done. docs/architecture.md gives the reasons for the rules.
#include "blas/gemm_job.h"
#include "blas/tile_walk.h"

#ifdef GATUN_TUNE
extern "C" long long gatun_knob(const char*, long long);
#define KNOB(name, value) gatun_knob(name, value)
#else
#define KNOB(name, value) (value)
#endif

namespace gatun {
namespace {

constexpr Index kMostPackedBBytes = 4LL << 20;

constexpr double real(Index x) { return static_cast<double>(x); }

// Cycles to copy a block so that its columns are contiguous, given that they are not.
double cycles_to_gather(const Kernels& kernels, Index rows, Index columns, Strides strides) {
  if (strides.column == kernels.element_bytes) {
    return 3 * real(round_up(rows, kernels.lanes)) * real(divide_up(columns, kernels.lanes));
  }
  return 1.5 * real(rows) * real(columns);
}

double outer_cycles(const Kernels& kernels, const GemmProblem& p) {
  const Index element = kernels.element_bytes;
  const double vectors = real(divide_up(p.m, kernels.lanes));
  // A step of k is bound by its FMAs, or by its loads, or by the latency of one FMA.
  const double loads = (vectors + real(p.n)) / 2;
  const double fmas = vectors * real(p.n) / 2;
  double cycles = real(p.k) * (fmas > loads ? fmas : loads) + 2 * real(p.k);
  if (p.a.row != element) {
    cycles += cycles_to_gather(kernels, p.m, p.k, p.a);
  }
  if (p.c.row != element) {
    cycles += 3 * cycles_to_gather(kernels, p.m, p.n, p.c) * real(divide_up(p.k + 1, 384));
  }
  return cycles + vectors * real(p.n);
}

double dot_cycles(const Kernels& kernels, const GemmProblem& p) {
  double cycles = real(p.m) * real(p.n) * (0.9 * real(divide_up(p.k, kernels.lanes)) + 6);
  if (p.a.column != kernels.element_bytes) {
    cycles += cycles_to_gather(kernels, p.k, p.m, p.a.transposed());
  }
  if (p.b.row != kernels.element_bytes) {
    cycles += cycles_to_gather(kernels, p.k, p.n, p.b);
  }
  return cycles;
}

// Returns the estimate of the way chosen.
double choose_scheme(GemmPlan& plan, const GemmProblem& p, int packed) {
  const Kernels& kernels = *plan.kernels;
  const double as_given = outer_cycles(kernels, p);
  const double transposed = outer_cycles(kernels, p.transposed());
  plan.scheme = Scheme::kOuter;
  plan.swapped = packed == GATUN_PACKED_NONE ? transposed < as_given : packed == GATUN_PACKED_B;
  plan.swapped = KNOB("swap", plan.swapped);
  double cycles = plan.swapped ? transposed : as_given;
  if (const double dot = dot_cycles(kernels, p);
      KNOB("dot", packed == GATUN_PACKED_NONE && p.k > 0 && dot < cycles)) {
    plan.scheme = Scheme::kDot;
    plan.swapped = p.m > p.n;  // the smaller operand is the one that stays in cache
    cycles = dot;
  }
  plan.problem = plan.swapped ? p.transposed() : p;
  return cycles;
}

// Blocks of near-equal depth, so that the last is not a thin one.
Index even_depth(Index k, Index most) {
  return k <= most ? larger(k, 1) : round_up(divide_up(k, divide_up(k, most)), 16);
}

Index whole_grains(Index count, Index grain) { return larger(count / grain, 1) * grain; }

struct TaskLimits {
  Index rows;
  Index columns;
};

TaskLimits block_dot(GemmPlan& plan, const Caches& caches) {
  const GemmProblem& p = plan.problem;
  const Index element = plan.kernels->element_bytes;
  plan.a_packing = p.a.column == element ? Packing::kNone : Packing::kBeforeUse;
  plan.b_packing = p.b.row == element ? Packing::kNone : Packing::kBeforeUse;
  plan.fetch_b_early = false;
  plan.block_depth = even_depth(p.k, KNOB("kc", 16 * 1024 / element));
  const Index line_bytes = round_up(plan.block_depth, plan.kernels->lanes) * element;
  plan.block_rows = whole_grains(caches.level2_bytes / 2 / line_bytes, plan.grid.rows.grain);
  return {plan.block_rows,
          whole_grains(caches.level2_bytes / 2 / line_bytes, plan.grid.columns.grain)};
}

TaskLimits block_outer(GemmPlan& plan, const Caches& caches, bool packed_by_host) {
  const GemmProblem& p = plan.problem;
  const Microkernel& kernel = *plan.kernel;
  const Index element = plan.kernels->element_bytes;
  const Index a_budget = caches.level2_bytes / 2;

  plan.block_depth = even_depth(p.k, KNOB("kc", 384));
  plan.block_rows = whole_grains(KNOB("mc", a_budget / (plan.block_depth * element)), kernel.rows);

  if (packed_by_host) {
    plan.a_packing = Packing::kByHost;
  } else if (p.a.row != element) {
    plan.a_packing = Packing::kBeforeUse;
  } else {
    plan.a_packing = p.n > kernel.columns ? Packing::kOnFirstUse : Packing::kNone;
  }
  plan.a_packing = static_cast<Packing>(KNOB("pa", static_cast<Index>(plan.a_packing)));
  const double b_bytes = real(p.k) * real(p.n) * real(element);
  const bool pack_b = KNOB("pb", p.b.row != element && b_bytes > real(caches.level1_bytes));
  plan.b_packing = pack_b ? Packing::kBeforeUse : Packing::kNone;
  plan.fetch_b_early = KNOB("fb", b_bytes > real(caches.level2_bytes) / 4);

  if (!pack_b) {
    return {whole_grains(KNOB("tm", plan.block_rows), kernel.rows), round_up(p.n, kernel.columns)};
  }
  return {
      round_up(p.m, kernel.rows),
      whole_grains(KNOB("nc", kMostPackedBBytes / (plan.block_depth * element)), kernel.columns)};
}

// Cuts the columns so that a unit fits in a step, then sees how many units do.
void size_steps(GemmPlan& plan) {
  const Kernels& kernels = *plan.kernels;
  const GemmProblem& p = plan.problem;
  const Index element = kernels.element_bytes;
  const Index depth = plan.block_depth;
  const Index rows = smaller(plan.block_rows, round_up(plan.grid.rows.largest(), kernels.lanes));
  const Index column_cycles = rows * depth / kernels.fmas_per_cycle +
                              depth * cycles_to_touch(p.b, element) +
                              rows * cycles_to_touch(p.c, element);
  const Index columns = round_up(plan.grid.columns.largest(), plan.grid.columns.grain);
  plan.chunk_columns = smaller(
      whole_grains(KNOB("cc", kCyclesPerStep / column_cycles), plan.grid.columns.grain), columns);
  const Index unit_cycles =
      plan.chunk_columns * column_cycles + rows * depth * cycles_to_touch(p.a, element);
  plan.units_per_step = larger(kCyclesPerStep / unit_cycles, 1);
}

Index lay_out_workspace(GemmPlan& plan) {
  const Index line_bytes =
      round_up(plan.block_depth, plan.kernels->lanes) * plan.kernels->element_bytes;
  const auto bytes = [&](Packing packing, Index extent, Index grain) {
    const bool copied = packing == Packing::kBeforeUse || packing == Packing::kOnFirstUse;
    return copied ? round_up(round_up(extent, grain) * line_bytes, GATUN_ALIGNMENT) : 0;
  };
  const TaskGrid& grid = plan.grid;
  plan.b_workspace_offset =
      bytes(plan.a_packing, smaller(plan.block_rows, grid.rows.largest()), grid.rows.grain);
  return plan.b_workspace_offset +
         bytes(plan.b_packing, grid.columns.largest(), grid.columns.grain);
}

}  // namespace

void plan_gemm(gatun_job& job, const Kernels& kernels, const Caches& caches, Index threads,
               int packed, const GemmProblem& problem) {
  job.tasks = 0;
  job.threads = 1;
  job.workspace_bytes = 0;
  if (problem.changes_nothing()) {
    return;
  }
  if (problem.k == 0) {
    packed = GATUN_PACKED_NONE;  // neither operand is read
  }
  auto& plan = plan_in<GemmPlan>(job);
  plan.run = run_gemm_step;
  plan.kernels = &kernels;
  const double cycles = choose_scheme(plan, problem, packed);

  const GemmProblem& p = plan.problem;
  const bool packed_by_host = packed != GATUN_PACKED_NONE;
  plan.kernel = packed_by_host ? kernels.tiles : &kernel_for(kernels, p.m, p.n);
  plan.kernel = kernels.tiles + KNOB("tile", plan.kernel - kernels.tiles);
  const bool dot = plan.scheme == Scheme::kDot;
  plan.grid.rows.grain = dot ? kernels.dot_rows : plan.kernel->rows;
  plan.grid.columns.grain = dot ? kernels.dot_columns : plan.kernel->columns;
  const TaskLimits limits =
      dot ? block_dot(plan, caches) : block_outer(plan, caches, packed_by_host);

  threads = threads_worth_using(cycles, threads);
  plan.grid = share_among({Split::at_most(p.m, plan.grid.rows.grain, limits.rows),
                           Split::at_most(p.n, plan.grid.columns.grain, limits.columns)},
                          threads);
  size_steps(plan);
  job.tasks = plan.grid.tasks();
  job.threads = smaller(threads, job.tasks);
  job.workspace_bytes = lay_out_workspace(plan);
}

}  // namespace gatun
