// Batches of tridiagonal systems, as a job and in one call.
//
// A tile is the systems that go down and up together, and a task is some tiles. A system too long
// for the cache or for a step is cut into slabs. On the way down only each slab's last factors are
// kept, and on the way up the slab is eliminated again from those of the slab before it.
#include "blas/call.h"
#include "blas/gemm_problem.h"
#include "blas/job.h"
#include "blas/tridiagonal/problem.h"

#ifndef TUNE
#define TUNE(name, value) (value)
#endif

namespace gatun {
namespace {

constexpr Index kLine = 64;
constexpr Index kMostTaskSystems = 2048;

// What the host finds at the start of the workspace when a task is done.
struct Report {
  struct Failure {
    Index system;
    Index row;
  };
  Index count;
  Failure failures[kMostTaskSystems];
};

struct Header {
  Report report;
  Index failures_before_tile;
};

constexpr Index kHeaderBytes = round_up(sizeof(Header), GATUN_ALIGNMENT);

struct TridiagonalPlan : Plan {
  TridiagonalProblem problem;
  Index tile_systems;
  Index task_systems;
  Index slab_rows;
  Index slabs;
  Index block_rows;
  bool forecasts;

  [[nodiscard]] Index pitch() const { return problem.pitch_for(tile_systems); }
};

void foresee(Forecast::Runs& runs, const Input& operand, Index rows, Index count, Index element) {
  const Strides strides = operand.strides;
  if (strides.column == element) {
    runs = {operand.data, count * element, strides.row, rows};
  } else if (strides.row == element && strides.column != 0) {
    runs = {operand.data, rows * element, strides.column, count};
  } else {
    runs.count = 0;
  }
}

void foresee(Forecast& forecast, const Systems& systems, Index row, Index rows, Index system,
             Index count, Index element) {
  foresee(forecast.operands[0], systems.lower.from(row, system), rows, count, element);
  foresee(forecast.operands[1], systems.diagonal.from(row, system), rows, count, element);
  foresee(forecast.operands[2], systems.upper.from(row, system), rows, count, element);
  foresee(forecast.operands[3], {systems.sides.at(row, system), systems.sides.strides}, rows, count,
          element);
  forecast.turn = 3;
  forecast.at = forecast.end = systems.diagonal.data;
}

// A tile's passes go down its slabs, and then up again from the last but one.
void run_pass(const TridiagonalPlan& plan, const Step& step, Index first, Index pass) {
  const TridiagonalProblem& problem = plan.problem;
  const TridiagonalKernels& kernels = *problem.kernels;
  Header& header = *reinterpret_cast<Header*>(step.workspace);
  Report& report = header.report;
  const Index bottom = plan.slabs - 1;
  const Index number = pass <= bottom ? pass : 2 * bottom - pass;
  const Index pitch = plan.pitch();
  char* const stage = step.workspace + kHeaderBytes;
  char* const factors = stage + kStageBytes;
  char* const checkpoints = factors + plan.slab_rows * pitch;
  const Systems systems =
      problem.systems_from(first, step.operands.a, step.operands.b, step.more->d, step.operands.c);
  Forecast forecast;
  forecast.at = forecast.end = nullptr;
  const Slab slab = {.systems = &systems,
                     .count = smaller(plan.tile_systems, problem.count - first),
                     .order = problem.order,
                     .first = number * plan.slab_rows,
                     .end = smaller((number + 1) * plan.slab_rows, problem.order),
                     .block_rows = plan.block_rows,
                     .factors = factors,
                     .pitch = pitch,
                     .before = checkpoints + (number - 1) * pitch,
                     .last = checkpoints + number * pitch,
                     .tail = checkpoints + bottom * pitch,
                     .stage = stage,
                     .forecast = &forecast};
  const Index following = smaller(plan.tile_systems, problem.count - first - slab.count);
  if (plan.forecasts && plan.slabs == 1 && following > 0) {
    foresee(forecast, systems, 0, problem.order, slab.count, following, kernels.element_bytes);
  }
  if (pass == 0) {
    header.failures_before_tile = report.count;
  }
  if (!kernels.eliminate(slab) && pass <= bottom) {
    for (Index system = 0; system < slab.count; ++system) {
      const Index row = kernels.bad_row(slab, system);
      if (row >= 0) {
        report.failures[report.count++] = {first + system, row};
      }
    }
  }
  if (pass >= bottom) {
    kernels.substitute(slab, report.count != header.failures_before_tile);
  }
}

// A task of short systems is one step. One of long systems is one tile, and a step for each pass.
Index run_tridiagonal_step(const Plan& any_plan, const Step& step) {
  const auto& plan = static_cast<const TridiagonalPlan&>(any_plan);
  if (step.cursor == 0) {
    reinterpret_cast<Header*>(step.workspace)->report.count = 0;
  }
  const Index begin = step.task * plan.task_systems;
  const Index end = smaller(begin + plan.task_systems, plan.problem.count);
  for (Index first = begin; first < end; first += plan.tile_systems) {
    run_pass(plan, step, first, step.cursor);
  }
  return step.cursor < 2 * (plan.slabs - 1) ? step.cursor + 1 : 0;
}

// A pessimistic cost of one equation.
Index equation_cycles(const TridiagonalProblem& problem) {
  const Index element = problem.kernels->element_bytes;
  const auto touching = [element](Strides strides) {
    return cycles_to_touch(strides.column == 0 ? Strides{element, element} : strides, element);
  };
  constexpr Index kDivisionCycles = 32;
  return kDivisionCycles / problem.kernels->lanes + touching(problem.lower) +
         touching(problem.diagonal) + touching(problem.upper) + touching(problem.sides);
}

bool is_interleaved(const TridiagonalProblem& problem) {
  const Index element = problem.kernels->element_bytes;
  const auto suits = [element](Strides s) { return s.column == element || s.column == 0; };
  return suits(problem.lower) && suits(problem.diagonal) && suits(problem.upper) &&
         suits(problem.sides);
}

void plan_tridiagonal(gatun_job& job, const Caches& caches, Index threads,
                      const TridiagonalProblem& problem) {
  const Index element = problem.kernels->element_bytes;
  const Index lanes = problem.kernels->lanes;
  const Index strip = kStripVectors * lanes;
  const Index cycles = equation_cycles(problem);
  const Index step_equations = kCyclesPerStep / cycles;
  // Four operands of this tile and of the next, and two factors.
  const Index tile_equations = smaller(caches.level2_bytes / (16 * element), step_equations);

  auto& plan = plan_in<TridiagonalPlan>(job);
  plan.run = run_tridiagonal_step;
  plan.problem = problem;
  const bool interleaved = is_interleaved(problem);
  const Index widest = interleaved ? smaller(tile_equations / problem.order, 1024) : strip;
  plan.tile_systems =
      smaller(TUNE(W, larger(widest / strip, 1) * strip), round_up(problem.count, lanes));
  const Index most_rows =
      TUNE(R, larger(tile_equations / plan.tile_systems / kBlockRows, 1) * kBlockRows);
  plan.slab_rows = problem.order <= 2 * most_rows ? problem.order : most_rows;
  plan.slabs = divide_up(problem.order, plan.slab_rows);
  plan.block_rows = TUNE(B, kBlockRows);
  const double equations = real(problem.order) * real(problem.count);
  plan.forecasts = TUNE(F, equations * real(4 * element) > real(caches.level2_bytes));

  job.threads = threads_worth_using(equations * real(cycles), threads);
  const Index most_systems = smaller(smaller(step_equations / problem.order, kMostTaskSystems),
                                     divide_up(problem.count, job.threads));
  plan.task_systems =
      (plan.slabs > 1 ? 1 : larger(most_systems / plan.tile_systems, 1)) * plan.tile_systems;
  job.tasks = divide_up(problem.count, plan.task_systems);
  job.threads = smaller(job.threads, job.tasks);
  job.workspace_bytes = kHeaderBytes + kStageBytes + (plan.slab_rows + plan.slabs) * plan.pitch();
}

GATUN_INLINE TridiagonalProblem problem_of(const gatun_context* context, int type, Index order,
                                           Index count, Strides lower, Strides diagonal,
                                           Strides upper, Strides sides) {
  const TridiagonalSet& set = *opened(context).set->tridiagonal;
  const TridiagonalKernels& kernels = type == GATUN_F32 ? set.f32 : set.f64;
  const Index element = kernels.element_bytes;
  const Index beside = order > 1 ? count : 0;  // one equation has no off-diagonals
  return {&kernels,
          order,
          count,
          byte_strides(order - 1, beside, lower, element),
          byte_strides(order, count, diagonal, element),
          byte_strides(order - 1, beside, upper, element),
          byte_strides(order, count, sides, element)};
}

constexpr Index kSmallFactorBytes = 16 * kKiB;

}  // namespace
}  // namespace gatun

using namespace gatun;

int gatun_tridiagonal_small(const gatun_context* context, int type, long long n, long long count,
                            const void* lower, long long lower_row_stride,
                            long long lower_column_stride, const void* diagonal,
                            long long diagonal_row_stride, long long diagonal_column_stride,
                            const void* upper, long long upper_row_stride,
                            long long upper_column_stride, void* sides, long long sides_row_stride,
                            long long sides_column_stride) {
  if (n == 0 || count == 0) {
    return 1;
  }
  if (n >= kSmallFactorBytes || count >= kSmallFactorBytes) {
    return 0;
  }
  const TridiagonalProblem problem =
      problem_of(context, type, n, count, {lower_row_stride, lower_column_stride},
                 {diagonal_row_stride, diagonal_column_stride},
                 {upper_row_stride, upper_column_stride}, {sides_row_stride, sides_column_stride});
  const Index pitch = problem.pitch_for(count);
  if (n * pitch > kSmallFactorBytes) {
    return 0;
  }
  alignas(kLine) char factors[kSmallFactorBytes];
  alignas(kLine) char stage[kStageBytes];
  const Systems systems =
      problem.systems_from(0, static_cast<const char*>(lower), static_cast<const char*>(diagonal),
                           static_cast<const char*>(upper), static_cast<char*>(sides));
  Forecast nothing;
  nothing.at = nothing.end = nullptr;
  char* const last = factors + (n - 1) * pitch;
  const Slab slab = {.systems = &systems,
                     .count = count,
                     .order = n,
                     .first = 0,
                     .end = n,
                     .block_rows = kBlockRows,
                     .factors = factors,
                     .pitch = pitch,
                     .before = nullptr,
                     .last = last,
                     .tail = last,
                     .stage = stage,
                     .forecast = &nothing};
  if (!problem.kernels->eliminate(slab)) {
    return 0;
  }
  problem.kernels->substitute(slab, false);
  return 1;
}

void gatun_plan_tridiagonal(gatun_job* job, const gatun_context* context, int threads, int type,
                            long long n, long long count, long long lower_row_stride,
                            long long lower_column_stride, long long diagonal_row_stride,
                            long long diagonal_column_stride, long long upper_row_stride,
                            long long upper_column_stride, long long sides_row_stride,
                            long long sides_column_stride) {
  clear(*job);
  if (n > 0 && count > 0) {
    plan_tridiagonal(*job, opened(context).cpu.caches, threads,
                     problem_of(context, type, n, count, {lower_row_stride, lower_column_stride},
                                {diagonal_row_stride, diagonal_column_stride},
                                {upper_row_stride, upper_column_stride},
                                {sides_row_stride, sides_column_stride}));
  }
}
