#include "host/run.h"

#include "host/host.h"
#include "host/stage.h"
#include "host/workers.h"
#include "host/workspace.h"

namespace gatun::abi {

void run(const gatun_call& call, const void* a, const void* b, void* c, Threads threads) {
  const int most_threads = threads == Threads::kAll ? host.threads : 1;
  gatun_job job;
  const Stage stage = {job, a, b, c};
  Workspace workspace;
  bool more = true;
  for (long long number = 0; more; ++number) {
    more = gatun_plan(&job, &host.context, most_threads, &call, number) != 0;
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

}  // namespace gatun::abi
