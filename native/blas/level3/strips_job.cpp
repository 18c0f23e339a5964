// trsm and trmm on several threads with no wait between stages. A task is a strip of c's columns,
// and runs the whole recursion on it, so the strip also stays in one core's caches.
#include "blas/level3/stages.h"

namespace gatun {
namespace {

// Past this the stages are so long that waiting costs little.
constexpr Index kMostOrder = 4096;
// Strips this wide hide the packing of a, and more of them let threads even out.
constexpr Index kAmpleStripColumns = 1024;

struct StripsPlan : Plan {
  Caches caches;
  const Kernels* kernels;
  const Level3Kernels* typed;
  TriangularProblem problem;
  Index width;

  // Returns whether another stage follows.
  bool plan_stage(gatun_job& job, Index strip, Index number) const {
    TriangularProblem part = problem;
    part.n = smaller(width, problem.n - strip * width);
    clear(job);
    return plan_triangular({job, caches, 1, *kernels, *typed}, part, number);
  }
};

// How far a task has come. It lies at the start of the workspace, before the stage's own.
struct alignas(GATUN_ALIGNMENT) Progress {
  gatun_job job;
  Index stage;
  Index task;
  Index cursor;
  bool more_stages;
};

Index run_strips_step(const Plan& any_plan, const Step& step) {
  const auto& plan = static_cast<const StripsPlan&>(any_plan);
  auto& at = *reinterpret_cast<Progress*>(step.workspace);
  if (step.cursor == 0 || at.task == at.job.tasks) {
    at.stage = step.cursor == 0 ? 0 : at.stage + 1;
    at.more_stages = plan.plan_stage(at.job, step.task, at.stage);
    at.task = 0;
    at.cursor = 0;
  }
  Operands operands = step.operands;
  operands.c += plan.problem.c.offset_of(0, step.task * plan.width) * plan.typed->element_bytes;
  at.cursor = run_step(at.job, {at.task, at.cursor, step.workspace + sizeof at, operands});
  at.task += at.cursor == 0 ? 1 : 0;
  return at.task == at.job.tasks && !at.more_stages ? 0 : step.cursor + 1;
}

Index workspace_of(const StripsPlan& plan, Index strip) {
  Index bytes = 0;
  bool more = true;
  for (Index number = 0; more; ++number) {
    gatun_job job;
    more = plan.plan_stage(job, strip, number);
    bytes = larger(bytes, job.workspace_bytes);
  }
  return Index{sizeof(Progress)} + bytes;
}

}  // namespace

bool plan_triangular_strips(const Stage& stage, const TriangularProblem& p) {
  if (stage.threads == 1 || p.m <= leaf_order(stage.typed) || p.m > kMostOrder ||
      p.n < stage.threads * kLeastStripColumns) {
    return false;
  }
  const Index strips = round_up(divide_up(p.n, kAmpleStripColumns), stage.threads);
  auto& plan = plan_in<StripsPlan>(stage.job);
  plan = {{run_strips_step},
          stage.caches,
          &stage.kernels,
          &stage.typed,
          p,
          round_up(divide_up(p.n, strips), stage.typed.square)};
  // A last strip of one column would count as contiguous either way, and could be turned.
  while (p.n % plan.width == 1) {
    plan.width += stage.typed.square;
  }
  stage.job.tasks = divide_up(p.n, plan.width);
  stage.job.threads = smaller(stage.threads, stage.job.tasks);
  stage.job.workspace_bytes =
      larger(workspace_of(plan, 0), workspace_of(plan, stage.job.tasks - 1));
  return true;
}

}  // namespace gatun
