// Large or complex entries, each an ordinary product. That product's job is planned in the task's
// workspace, since only a step can know where a listed entry lies.
//
// Either each task takes a run of whole entries, or the threads share one entry after another and
// each of its stages is a stage of the batch. A product's bits are the same both ways.
#include "blas/batch/jobs.h"
#include "blas/call.h"

namespace gatun {
namespace {

// It lies at the start of the workspace, before the product's own.
struct alignas(GATUN_ALIGNMENT) Progress {
  gatun_job job;
  Index entry;
  Index stage;
  Index task;
  Index cursor;
  bool more_stages;
};

struct LoopPlan : Plan {
  const KernelSet* set;
  Caches caches;
  gatun_call call;
  BatchProblem batch;
  // For whole entries.
  Split runs;
  Index products_per_step;
  Index slice_bytes;
  // For a shared one.
  Index entry;
  Index stage;
  Index threads;

  // An entry that `adds` finds a part of the sum in C. Returns whether another stage follows.
  bool plan_product(gatun_job& job, bool adds, Index number, Index most_threads) const {
    gatun_call product;
    copy_words(product, call);
    if (adds) {
      product.beta[0] = 1;
      product.beta[1] = 0;
    }
    Context context;
    context.set = set;
    context.cpu.caches = caches;
    clear(job);
    return plan_level3(job, context, most_threads, product, number);
  }
};

// All the stages of one product.
struct Survey {
  Index stages = 0;
  Index threads = 1;
  Index workspace_bytes = 0;

  Survey(const LoopPlan& plan, bool adds, Index most_threads) {
    for (bool more = true; more; ++stages) {
      gatun_job job;
      more = plan.plan_product(job, adds, stages, most_threads);
      threads = larger(threads, job.threads);
      workspace_bytes = larger(workspace_bytes, job.workspace_bytes);
    }
  }
};

Index run_whole_entries(const Plan& any_plan, const Step& step) {
  const auto& plan = static_cast<const LoopPlan&>(any_plan);
  const Entries entries = Entries::of(plan.batch, step, step.task, plan.slice_bytes);
  const Range run = plan.runs.part(step.task);
  auto& at = *reinterpret_cast<Progress*>(step.workspace);
  const auto begin_stage = [&](Index number) {
    const bool adds = plan.batch.reduces && at.entry != run.first;
    at.more_stages = plan.plan_product(at.job, adds, number, 1);
    at.stage = number;
  };
  if (step.cursor == 0) {
    at.entry = run.first;
    at.task = 0;
    at.cursor = 0;
    begin_stage(0);
  }
  for (Index done = 0; done < plan.products_per_step; ++done) {
    if (at.task < at.job.tasks) {
      at.cursor =
          run_step(at.job, {at.task, at.cursor, step.workspace + sizeof at, entries.at(at.entry)});
      at.task += at.cursor == 0 ? 1 : 0;
    }
    if (at.task < at.job.tasks) {
      continue;
    }
    at.task = 0;
    if (at.more_stages) {
      begin_stage(at.stage + 1);
    } else if (++at.entry == run.first + run.count) {
      return 0;
    } else if (at.stage != 0 || at.entry == run.first + 1) {
      begin_stage(0);
    }
  }
  return step.cursor + 1;
}

Index run_shared_entry(const Plan& any_plan, const Step& step) {
  const auto& plan = static_cast<const LoopPlan&>(any_plan);
  auto& at = *reinterpret_cast<Progress*>(step.workspace);
  if (step.cursor == 0) {
    plan.plan_product(at.job, plan.batch.reduces && plan.entry != 0, plan.stage, plan.threads);
  }
  return run_step(at.job, {step.task, step.cursor, step.workspace + sizeof at,
                           Entries::of(plan.batch, step, 0, 0).at(plan.entry)});
}

bool plan_shared_entry(const BatchStage& stage, LoopPlan& plan, Index first_stages, Index number) {
  const bool reduces = stage.batch.reduces;
  const Index stages = reduces ? Survey(plan, true, stage.threads).stages : first_stages;
  plan.run = run_shared_entry;
  plan.entry = number < first_stages ? 0 : 1 + (number - first_stages) / stages;
  plan.stage = number < first_stages ? number : (number - first_stages) % stages;
  plan.threads = stage.threads;
  gatun_job product;
  const bool more =
      plan.plan_product(product, reduces && plan.entry != 0, plan.stage, plan.threads);
  stage.job.tasks = product.tasks;
  stage.job.threads = product.threads;
  stage.job.workspace_bytes = Index{sizeof(Progress)} + product.workspace_bytes;
  return more || plan.entry + 1 < stage.batch.count;
}

void aim_at_sums(LoopPlan& plan) {
  const SumsLayout sums = SumsLayout::of(plan.batch);
  plan.slice_bytes = sums.slice_bytes;
  plan.call.alpha[0] = 1;
  plan.call.alpha[1] = 0;
  plan.call.beta[0] = 0;
  plan.call.beta[1] = 0;
  plan.call.c = {GATUN_GENERAL, sums.strides.row, sums.strides.column};
}

}  // namespace

bool plan_loop(const BatchStage& stage, Index number) {
  const BatchProblem& batch = stage.batch;
  auto& plan = plan_in<LoopPlan>(stage.job);
  plan.set = stage.context.set;
  plan.caches = stage.context.cpu.caches;
  copy_words(plan.call, stage.call);
  plan.call.k = batch.entry.k;
  copy_words(plan.batch, batch);
  plan.slice_bytes = 0;
  const Index useful = stage.useful_threads();
  plan.runs = stage.runs(useful);
  const Index threads = smaller(useful, plan.runs.parts);

  if (stage.scheme.slices > 1) {
    aim_at_sums(plan);
  } else if (stage.threads > 1) {
    // Threads that share an entry pack some of it twice, and wait for each other.
    constexpr double kCostOfSharing = 1.1;
    const Survey shared(plan, false, stage.threads);
    if (kCostOfSharing * real(batch.count) / real(shared.threads) <
        real(divide_up(batch.count, threads))) {
      return plan_shared_entry(stage, plan, shared.stages, number);
    }
  }

  constexpr double kCyclesToPlan = 500;
  plan.run = run_whole_entries;
  plan.products_per_step = fit_in_step(EntryCost::of(batch).most() + kCyclesToPlan);
  stage.job.tasks = plan.runs.parts;
  stage.job.threads = threads;
  stage.job.workspace_bytes =
      Index{sizeof(Progress)} + larger(Survey(plan, false, 1).workspace_bytes,
                                       batch.reduces ? Survey(plan, true, 1).workspace_bytes : 0);
  return false;
}

}  // namespace gatun
