// An operation on tensors in one call, or as a job whose tasks are ranges of tiles.
//
// A reduction with few rows cuts each into parts, by a rule that ignores the threads. Their partial
// results lie in the shared memory, and a second stage merges them in order.
#include "blas/job.h"

#include "blas/tensor/walk.h"

namespace gatun::tensor {
namespace {

constexpr Index kMostParts = 64;
// Tiles are costed as if they came from slow memory, but work too small for threads is in a cache.
constexpr Index kPessimism = 4;

struct Shared {
  Problem problem;
  alignas(GATUN_ALIGNMENT) char partials[GATUN_TENSOR_SHARED_BYTES - 4 * kKiB];
};

static_assert(sizeof(Shared) <= GATUN_TENSOR_SHARED_BYTES);

struct TensorPlan : Plan {
  Index task_tiles;
  Index step_tiles;
  Index parts;
};

Shared& shared_of(const Step& step) { return *reinterpret_cast<Shared*>(step.more->e); }

Walk walk_of(const Step& step) {
  return {shared_of(step).problem, step.workspace,  step.operands.a,
          step.operands.b,         step.operands.c, step.more->d};
}

char* partial(Shared& shared, Index task) {
  return shared.partials + 2 * task * shared.problem.total_bytes;
}

Index run_tiles(const Plan& any_plan, const Step& step) {
  const auto& plan = static_cast<const TensorPlan&>(any_plan);
  Shared& shared = shared_of(step);
  Index first = step.task * plan.task_tiles;
  Index end = smaller(first + plan.task_tiles, shared.problem.tiles());
  if (plan.parts > 1) {
    const Index pieces = shared.problem.row.pieces();
    const Index row_first = step.task / plan.parts * pieces;
    first = row_first + step.task % plan.parts * pieces / plan.parts;
    end = row_first + (step.task % plan.parts + 1) * pieces / plan.parts;
  }
  Walk walk = walk_of(step);
  if (step.cursor == 0) {
    walk.prepare();
  }
  const Index stop = smaller(first + step.cursor + plan.step_tiles, end);
  walk.run(first, first + step.cursor, stop, plan.parts == 1);
  if (stop < end) {
    return stop - first;
  }
  if (plan.parts > 1) {
    walk.save_partial(partial(shared, step.task));
  }
  return 0;
}

Index run_merge(const Plan& any_plan, const Step& step) {
  const Index parts = static_cast<const TensorPlan&>(any_plan).parts;
  Walk walk = walk_of(step);
  walk.prepare();
  walk.merge_partials(step.task, partial(shared_of(step), step.task * parts), parts);
  return 0;
}

Index parts_of_row(const Problem& problem) {
  if (!problem.reduces()) {
    return 1;
  }
  const Index pieces = problem.row.pieces();
  const Index room = Index{sizeof(Shared::partials)} / (2 * problem.total_bytes);
  const Index worth_using =
      threads_worth_using(real(pieces) * real(problem.tile_cycles) / kPessimism, pieces);
  return larger(smaller(smaller(kMostParts, room) / problem.rows.pieces(), worth_using), 1);
}

bool plan(gatun_job& job, const Problem& problem, Index threads, Index stage) {
  auto& plan = plan_in<TensorPlan>(job);
  plan.parts = parts_of_row(problem);
  job.workspace_bytes = problem.workspace_bytes;
  if (stage > 0) {
    plan.run = run_merge;
    job.tasks = problem.rows.pieces();
    return false;
  }
  plan.run = run_tiles;
  plan.step_tiles = larger(kCyclesPerStep / problem.tile_cycles, 1);
  const Index tiles = problem.tiles();
  job.threads = threads_worth_using(real(tiles) * real(problem.tile_cycles) / kPessimism, threads);
  const Index grain = problem.folds() ? problem.tiles_in_row() : 1;
  plan.task_tiles =
      grain * larger(smaller(plan.step_tiles / grain, divide_up(tiles / grain, job.threads)), 1);
  job.tasks =
      plan.parts > 1 ? plan.parts * problem.rows.pieces() : divide_up(tiles, plan.task_tiles);
  job.threads = smaller(job.threads, job.tasks);
  return plan.parts > 1;
}

}  // namespace
}  // namespace gatun::tensor

using namespace gatun;

int gatun_tensor_small(const gatun_context* context, int operation, int type, int rank,
                       const long long* axes, long long along, double epsilon, const void* a,
                       const void* b, void* c, const void* d) {
  tensor::Problem problem;
  if (!problem.describe(opened(context), {operation, type, rank, axes, along, epsilon})) {
    return 1;
  }
  alignas(GATUN_ALIGNMENT) char workspace[24 * kKiB];
  if (problem.workspace_bytes > Index{sizeof workspace} ||
      real(problem.tiles()) * real(problem.tile_cycles) > kCyclesPerStep) {
    return 0;
  }
  tensor::Walk walk(problem, workspace, static_cast<const char*>(a), static_cast<const char*>(b),
                    static_cast<char*>(c), static_cast<const char*>(d));
  walk.prepare();
  walk.run(0, 0, problem.tiles(), true);
  return 1;
}

int gatun_plan_tensor(gatun_job* job, const gatun_context* context, int threads, int operation,
                      int type, int rank, const long long* axes, long long along, double epsilon,
                      void* shared, long long stage) {
  clear(*job);
  tensor::Problem& problem = static_cast<tensor::Shared*>(shared)->problem;
  return problem.describe(opened(context), {operation, type, rank, axes, along, epsilon}) &&
                 tensor::plan(*job, problem, threads, stage)
             ? 1
             : 0;
}
