// A batch of tridiagonal systems as a job.
//
// A task is some tiles. Systems too long for the cache or for a step are cut into slabs. On the way
// down only each slab's last factors are kept, and on the way up a slab is eliminated again from
// those of the slab before it.
#include "blas/job.h"

#include "blas/tridiagonal/problem.h"

namespace gatun {
namespace {

constexpr Index kMostTaskSystems = 2048;

// The start of the workspace. The host reads all but the last field when a task is done.
struct alignas(GATUN_ALIGNMENT) Report {
  struct Failure {
    Index system;
    Index row;
  };
  Index count;
  Failure failures[kMostTaskSystems];
  Index count_before_tile;
};

struct TridiagonalPlan : Plan {
  TridiagonalProblem problem;
  Index tile_systems;
  Index task_systems;
  Index slab_rows;
  Index slabs;
  bool prefetches;
};

// A tile's passes go down its slabs, and then up again from the last but one.
GATUN_INLINE void run_pass(const TridiagonalPlan& plan, const Slab& slab, Index first_system,
                           Index pass, Report& report) {
  const TridiagonalKernels& kernels = *plan.problem.kernels;
  if (pass == 0) {
    report.count_before_tile = report.count;
  }
  if (!kernels.eliminate(slab) && pass < plan.slabs) {
    for (Index system = 0; system < slab.count; ++system) {
      const Index row = kernels.bad_row(slab, system);
      if (row >= 0) {
        report.failures[report.count++] = {first_system + system, row};
      }
    }
  }
  if (pass >= plan.slabs - 1) {
    const bool all_sound = report.count == report.count_before_tile;
    (all_sound ? kernels.substitute : kernels.substitute_sound)(slab);
  }
}

// A task of short systems is one step. One of long systems is one tile, and a step for each pass.
Index run_tridiagonal_step(const Plan& any_plan, const Step& step) {
  const auto& plan = static_cast<const TridiagonalPlan&>(any_plan);
  const TridiagonalProblem& problem = plan.problem;
  Report& report = *reinterpret_cast<Report*>(step.workspace);
  const Index pass = step.cursor;
  if (pass == 0) {
    report.count = 0;
  }
  const Index bottom = plan.slabs - 1;
  const Index number = pass <= bottom ? pass : 2 * bottom - pass;
  const Index pitch = problem.pitch_for(plan.tile_systems);
  char* const last_rows = step.workspace + sizeof(Report);
  Slab slab;
  slab.first = number * plan.slab_rows;
  slab.end = smaller(slab.first + plan.slab_rows, problem.order);
  slab.before = last_rows + (number - 1) * pitch;
  slab.last = last_rows + number * pitch;
  slab.tail = last_rows + bottom * pitch;
  slab.factors = last_rows + plan.slabs * pitch;
  slab.stage = slab.factors + plan.slab_rows * pitch;
  slab.prefetches = plan.prefetches;

  const Index begin = step.task * plan.task_systems;
  const Index end = smaller(begin + plan.task_systems, problem.count);
  for (Index first = begin; first < end; first += plan.tile_systems) {
    problem.aim(slab, first, step.operands.a, step.operands.b, step.more->d, step.operands.c);
    slab.count = smaller(plan.tile_systems, end - first);
    run_pass(plan, slab, first, pass, report);
  }
  return pass < 2 * bottom ? pass + 1 : 0;
}

// A pessimistic cost of one row of a tile. A tile's walk crosses rows and systems alike.
Index row_cycles(const TridiagonalProblem& problem, Index systems) {
  const Index element = problem.kernels->element_bytes;
  const auto touching = [=](Strides strides) {
    const Index alone = cycles_to_touch({strides.row, strides.row}, element);
    if (systems == 1 || strides.column == 0) {
      return alone;
    }
    return larger(systems * cycles_to_touch(strides, element), alone);
  };
  constexpr Index kDivisionCycles = 32;
  return kDivisionCycles * divide_up(systems, problem.kernels->lanes) + touching(problem.lower) +
         touching(problem.diagonal) + touching(problem.upper) + touching(problem.sides);
}

// Each row of a strip is a stream of its own. Memory gives short runs slowly, and more so if they
// all fall in the same sets of the caches, but wide tiles push their own factors out of L1.
Index widest_tile(const TridiagonalProblem& problem) {
  constexpr Index kRunBytes = 256;
  constexpr Index kCrowdingStride = 2048;
  const TridiagonalKernels& kernels = *problem.kernels;
  const bool is_crowded = problem.sides.row % kCrowdingStride == 0;
  return is_crowded ? kernels.most_systems
                    : smaller(kernels.most_systems, kRunBytes / kernels.element_bytes);
}

void plan_tridiagonal(gatun_job& job, const Caches& caches, Index threads,
                      const TridiagonalProblem& problem) {
  const TridiagonalKernels& kernels = *problem.kernels;
  const Index element = kernels.element_bytes;
  auto& plan = plan_in<TridiagonalPlan>(job);
  plan.run = run_tridiagonal_step;
  plan.problem = problem;
  plan.tile_systems = smaller(widest_tile(problem), problem.count);

  const Index pitch = problem.pitch_for(plan.tile_systems);
  const Index cycles = row_cycles(problem, plan.tile_systems);
  const Index step_rows = kCyclesPerStep / cycles;
  // Factors that spill from L2 still cost less than a second elimination, up to a point.
  const Index most_rows = smaller(step_rows, caches.level2_bytes / pitch);
  plan.slab_rows = problem.order <= most_rows
                       ? problem.order
                       : smaller(larger(most_rows / 4 & -kStagedRows, kStagedRows), problem.order);
  plan.slabs = divide_up(problem.order, plan.slab_rows);
  plan.prefetches =
      real(problem.order) * real(problem.count) * real(4 * element) > real(caches.level2_bytes);

  const Index tiles = divide_up(problem.count, plan.tile_systems);
  job.threads = threads_worth_using(real(tiles) * real(problem.order) * real(cycles), threads);
  const Index most_tiles = smaller(step_rows / problem.order, kMostTaskSystems / plan.tile_systems);
  const Index task_tiles = plan.slabs > 1 ? 1 : smaller(most_tiles, divide_up(tiles, job.threads));
  plan.task_systems = larger(task_tiles, 1) * plan.tile_systems;
  job.tasks = divide_up(problem.count, plan.task_systems);
  job.threads = smaller(job.threads, job.tasks);
  job.workspace_bytes = Index{sizeof(Report)} + (plan.slabs + plan.slab_rows) * pitch +
                        problem.stage_bytes_for(plan.tile_systems);
}

}  // namespace
}  // namespace gatun

void gatun_plan_tridiagonal(gatun_job* job, const gatun_context* context, int threads, int type,
                            long long n, long long count, long long lower_row_stride,
                            long long lower_column_stride, long long diagonal_row_stride,
                            long long diagonal_column_stride, long long upper_row_stride,
                            long long upper_column_stride, long long sides_row_stride,
                            long long sides_column_stride) {
  gatun::clear(*job);
  if (n > 0 && count > 0) {
    const auto problem = gatun::TridiagonalProblem::of(
        context, type, n, count, {lower_row_stride, lower_column_stride},
        {diagonal_row_stride, diagonal_column_stride}, {upper_row_stride, upper_column_stride},
        {sides_row_stride, sides_column_stride});
    gatun::plan_tridiagonal(*job, gatun::opened(context).cpu.caches, threads, problem);
  }
}
