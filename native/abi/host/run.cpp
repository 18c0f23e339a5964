#include "host/run.h"

#include "host/host.h"
#include "host/stage.h"
#include "host/workers.h"
#include "host/workspace.h"

namespace gatun::abi {
namespace {

// `plan` fills a job with the stage of that number, and returns whether another follows.
template <class Planner>
void run_stages(Planner plan, const void* a, const void* b, void* c) {
  gatun_job job;
  const Stage stage = {job, a, b, c};
  Workspace workspace;
  bool more = true;
  for (long long number = 0; more; ++number) {
    more = plan(job, number);
    workspace.reserve(job.workspace_bytes);
    if (job.threads > 1 && job.tasks > 1) {
      run_with_workers(stage, workspace.memory());
    } else {
      for (long long task = 0; task < job.tasks; ++task) {
        stage.run_task(task, workspace.memory());
      }
    }
  }
}

}  // namespace

void run(const gatun_call& call, const void* a, const void* b, void* c, Threads threads) {
  const int most_threads = threads == Threads::kAll ? host.threads : 1;
  const auto plan = [&](gatun_job& job, long long number) {
    return gatun_plan(&job, &host.context, most_threads, &call, number) != 0;
  };
  run_stages(plan, a, b, c);
}

void run(const gatun_batch& batch, const void* a, const void* b, void* c) {
  const auto plan = [&](gatun_job& job, long long number) {
    return gatun_plan_batch(&job, &host.context, host.threads, &batch, number) != 0;
  };
  run_stages(plan, a, b, c);
}

}  // namespace gatun::abi
