// Small real entries, which go straight to the kernels. A task is a run of entries on a rectangle
// of C, and the cursor counts the entries done.
#include "blas/batch/fixed_kernels.h"
#include "blas/batch/jobs.h"

namespace gatun {
namespace {

// Well within the stack that a JVM guarantees to native code.
constexpr Index kStackRoom = 8LL * 1024;

// Some entries of a run.
struct Work {
  const BatchProblem& batch;
  const GemmProblem& entry;
  HostKernels host;
  const Entries& entries;
  Range range;
  bool begins_run;
  Index chunk;

  void run(char* room) const {
    if (batch.has_sum()) {
      reduce(room);
    } else if (host.first == nullptr) {
      multiply_each(*batch.kernels, entry, entries, range, room);
    } else {
      for (Index first = range.first; first < end(); first += kTableEntries) {
        run_table(*host.first, entries, {first, smaller(kTableEntries, end() - first)}, batch.count,
                  entry.alpha, entry.beta);
      }
    }
  }

  void reduce(char* room) const {
    for (Index first = range.first; first < end(); first += chunk) {
      const Range part = {first, smaller(chunk, end() - first)};
      const bool adds = !begins_run || first != range.first;
      const double beta = adds ? 1 : entry.beta;
      if (EntryKernel* const kernel = adds ? host.adding : host.first; kernel != nullptr) {
        run_table(*kernel, entries, part, batch.count, entry.alpha, beta);
      } else {
        multiply_side_by_side(
            *batch.kernels,
            {entry.m, entry.n, entry.k, entry.alpha, beta, entry.a, entry.b, entry.c}, entries,
            part, room);
      }
    }
  }

  [[nodiscard]] Index end() const { return range.first + range.count; }
};

// What the library's own kernels need, if they may be called.
Index room_for(const BatchProblem& batch, const GemmProblem& entry, HostKernels host, Index chunk) {
  if (!batch.has_sum()) {
    return host.first != nullptr ? 0 : room_to_multiply(*batch.kernels, entry);
  }
  if (host.first != nullptr && (host.adding != nullptr || batch.count <= chunk)) {
    return 0;
  }
  return room_side_by_side(*batch.kernels, entry, smaller(chunk, batch.count));
}

[[gnu::noinline]] void run_on_stack(const Work& work) {
  alignas(GATUN_ALIGNMENT) char room[kStackRoom];
  work.run(room);
}

// Whether it is one chunk and one step, on any machine and with any strides. Choosing a scheme
// would take as long as such a batch does.
GATUN_INLINE bool is_brief(const BatchProblem& batch) {
  constexpr Index kMostElements = 2800;
  const GemmProblem& p = batch.entry;
  return p.is_small() && batch.count <= kTableEntries &&
         batch.count * ((p.m + p.n) * p.k + p.m * p.n) <= kMostElements;
}

// Returns 0 if it needs threads or steps.
Index chunk_in_one_call(const BatchProblem& batch, const Caches& caches) {
  BatchScheme scheme;
  choose_scheme(scheme, batch, caches);
  const EntryCost& cost = scheme.cost;
  const double count = real(batch.count);
  const double outputs = batch.reduces ? 1 + count / real(scheme.chunk) : count;
  const bool fits = scheme.is_direct && scheme.grid.tasks() == 1 && scheme.slices == 1 &&
                    count * cost.least < 2 * kCyclesPerThread &&
                    count * cost.inputs + outputs * cost.output <= kCyclesPerStep;
  return fits ? scheme.chunk : 0;
}

struct DirectPlan : Plan {
  BatchProblem batch;
  HostKernels host;
  TaskGrid grid;
  Split runs;
  Index chunk;
  Index entries_per_step;  // whole chunks
  Index slice_bytes;
};

Index run_direct_step(const Plan& any_plan, const Step& step) {
  const auto& plan = static_cast<const DirectPlan&>(any_plan);
  const GemmProblem& p = plan.batch.entry;
  const Index number = step.task / plan.grid.tasks();
  const Range rows = plan.grid.rows_of(step.task % plan.grid.tasks());
  const Range columns = plan.grid.columns_of(step.task % plan.grid.tasks());
  Entries entries = Entries::of(plan.batch, step, number, plan.slice_bytes);
  entries.a.origin += rows.first * p.a.row;
  entries.b.origin += columns.first * p.b.column;
  entries.c.origin += rows.first * p.c.row + columns.first * p.c.column;
  const GemmProblem entry = {rows.count, columns.count, p.k, p.alpha, p.beta, p.a, p.b, p.c};
  const Range run = plan.runs.part(number);
  const Index count = smaller(plan.entries_per_step, run.count - step.cursor);
  const Work work = {
      plan.batch,       entry,     plan.host, entries, {run.first + step.cursor, count},
      step.cursor == 0, plan.chunk};
  work.run(step.workspace);
  return step.cursor + count == run.count ? 0 : step.cursor + count;
}

}  // namespace

bool run_direct(const BatchProblem& batch, const Caches& caches, HostKernels host,
                const Entries& entries) {
  const Index chunk = is_brief(batch) ? batch.count : chunk_in_one_call(batch, caches);
  if (chunk == 0) {
    return false;
  }
  const Work work = {batch,   batch.entry,      batch.entry.k != 0 ? host : HostKernels{},
                     entries, {0, batch.count}, true,
                     chunk};
  const Index room = room_for(batch, batch.entry, work.host, chunk);
  if (room == 0) {
    work.run(nullptr);
  } else if (room <= kStackRoom) {
    run_on_stack(work);
  }
  return room <= kStackRoom;
}

void plan_direct(const BatchStage& stage, HostKernels host) {
  const BatchScheme& scheme = stage.scheme;
  const Index threads = stage.useful_threads();
  auto& plan = plan_in<DirectPlan>(stage.job);
  plan.run = run_direct_step;
  copy_words(plan.batch, stage.batch);
  plan.host = scheme.takes_host_kernels(stage.batch) ? host : HostKernels{};
  plan.grid = scheme.grid;
  plan.runs = stage.runs(threads);
  plan.chunk = scheme.chunk;
  plan.entries_per_step =
      scheme.chunk * fit_in_step(real(scheme.chunk) * scheme.cost.inputs + scheme.cost.output);
  plan.slice_bytes = 0;
  GemmProblem& entry = plan.batch.entry;
  if (scheme.slices > 1) {
    const SumsLayout sums = SumsLayout::of(stage.batch);
    plan.slice_bytes = sums.slice_bytes;
    entry.alpha = 1;
    entry.beta = 0;
    entry.c = byte_strides(entry.m, entry.n, sums.strides, plan.batch.element_bytes);
  }
  GemmProblem largest = entry;
  largest.m = scheme.grid.rows.largest();
  largest.n = scheme.grid.columns.largest();
  stage.job.tasks = plan.runs.parts * scheme.grid.tasks();
  stage.job.threads = smaller(threads, stage.job.tasks);
  stage.job.workspace_bytes =
      round_up(room_for(plan.batch, largest, plan.host, scheme.chunk), GATUN_ALIGNMENT);
}

}  // namespace gatun
