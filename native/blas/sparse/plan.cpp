// The sparse functions of gatun.h: the sizes of the blocks, and the tasks.
#include "blas/call.h"
#include "blas/gemm_job.h"
#include "blas/job.h"
#include "blas/sparse/walk.h"

namespace gatun::sparse {
namespace {

// A row costs about as much as this many entries.
constexpr Index kRowWeight = 4;

struct SparsePlan : Plan {
  Product product;
  Index row_parts;
  Split columns;
};

// The most rows of a panel of the operand that a step can touch.
Index rows_in_a_step(const Product& product, Strides strides) {
  return kCyclesPerStep / (smaller(product.problem.n + 1, product.panel_columns) *
                           cycles_to_touch(strides, product.element_bytes()));
}

// Describes a product that packs nothing.
GATUN_INLINE void describe(Product& product, const Context& context, int type, Index entries,
                           const GemmProblem& given) {
  const KernelSet& set = *context.set;
  product.dense = type == GATUN_F32 ? &set.f32 : &set.f64;
  product.kernels = type == GATUN_F32 ? &set.sparse->f32 : &set.sparse->f64;
  product.problem = given.normalised(product.element_bytes());
  product.entries = entries;
  product.panel_columns = product.kernels->panel_bytes / (type == GATUN_F32 ? 4 : 8);
  product.band_rows = given.m;
  product.near_depth = 0;
  product.far_depth = 0;
}

void size_blocks(Product& product, const Caches& caches) {
  const GemmProblem& p = product.problem;
  const Index panel_bytes = product.kernels->panel_bytes;
  // A band's sums take up to half of the second cache, and so does a deep slab.
  const Index half = caches.level2_bytes / 2 / panel_bytes;
  product.band_rows = smaller(smaller(half, p.m), rows_in_a_step(product, p.c));
  if (p.n > 1) {
    product.far_depth = smaller(smaller(half, p.k), rows_in_a_step(product, p.b));
    product.near_depth = smaller(caches.level1_bytes * 3 / 4 / panel_bytes, product.far_depth);
  }
}

Index weight_of(const Product& product) { return product.entries + kRowWeight * product.problem.m; }

// Parts have near-equal weights.
Index first_row_of(const SparsePlan& plan, const int* starts, Index part) {
  const Index before = weight_of(plan.product) * part / plan.row_parts;
  return first_where(plan.product.problem.m,
                     [&](Index row) { return starts[row] + kRowWeight * row >= before; });
}

Index run_sparse_step(const Plan& any_plan, const Step& step) {
  const auto& plan = static_cast<const SparsePlan&>(any_plan);
  const Addresses addresses = {{reinterpret_cast<const int*>(step.more->d),
                                reinterpret_cast<const int*>(step.more->e), step.operands.a},
                               step.operands.b,
                               step.operands.c};
  auto& progress = *reinterpret_cast<Progress*>(step.workspace);
  if (step.cursor == 0) {
    const Index part = step.task % plan.row_parts;
    const Index first = first_row_of(plan, addresses.a.starts, part);
    progress.start({first, first_row_of(plan, addresses.a.starts, part + 1) - first},
                   plan.columns.part(step.task / plan.row_parts));
  }
  return walk(plan.product, addresses, progress) ? 1 : 0;
}

// Rows are cut for nothing as long as the bands stay whole. Past that, each cut of the rows packs B
// again, and each cut of the columns sorts A again.
void share(SparsePlan& plan, Index threads) {
  constexpr Index kTasksPerThread = 4;
  constexpr Index kPanelsPerTask = 4;
  const Product& product = plan.product;
  const GemmProblem& p = product.problem;
  const Index bands = larger(p.m / product.band_rows, product.entries / kBandEntries);
  const Index panels = divide_up(p.n, product.panel_columns);
  Index rows = 1;
  Index columns = 1;
  if (threads > 1 && bands >= kTasksPerThread * threads && p.m >= bands) {
    rows = kTasksPerThread * threads;
  } else if (threads > 1) {
    // With few rows, one of them may hold most of the work.
    const Index most = p.m < threads * kTasksPerThread ? panels : panels / kPanelsPerTask;
    columns = threads;
    while (columns > 1 && (columns > most || threads % columns != 0)) {
      --columns;
    }
    rows = smaller(threads / columns, p.m);
  }
  plan.row_parts = rows;
  plan.columns = {p.n, product.panel_columns, columns};
}

}  // namespace
}  // namespace gatun::sparse

using namespace gatun;
using namespace gatun::sparse;

int gatun_sparse_small(const gatun_context* context, int type, long long m, long long n,
                       long long k, double alpha, const int* starts, const int* indices,
                       const void* values, const void* b, long long b_row_stride,
                       long long b_column_stride, double beta, void* c, long long c_row_stride,
                       long long c_column_stride) {
  // Past this, packing B may repay the cost of a job.
  constexpr double kPackingCycles = 8000;
  sparse::Product product;
  describe(product, opened(context), type, starts[m],
           {m,
            n,
            k,
            alpha,
            beta,
            {1, 1},
            {b_row_stride, b_column_stride},
            {c_row_stride, c_column_stride}});
  const GemmProblem& p = product.problem;
  if (p.changes_nothing()) {
    return 1;
  }
  const double cycles = real(product.entries) * product.entry_cycles_in_place(n) +
                        real(m) * real(n) * real(cycles_to_touch(p.c, product.element_bytes())) / 4;
  if (p.k == 0 || cycles > (n == 1 ? 2 : 1) * kPackingCycles) {
    return 0;
  }
  Progress progress;
  progress.start({0, m}, {0, n});
  const Addresses addresses = {{starts, indices, static_cast<const char*>(values)},
                               static_cast<const char*>(b),
                               static_cast<char*>(c)};
  while (walk(product, addresses, progress)) {
  }
  return 1;
}

void gatun_plan_sparse(gatun_job* job, const gatun_context* context, int threads, int type,
                       long long m, long long n, long long k, long long entries, double alpha,
                       long long b_row_stride, long long b_column_stride, double beta,
                       long long c_row_stride, long long c_column_stride) {
  clear(*job);
  auto& plan = plan_in<SparsePlan>(*job);
  sparse::Product& product = plan.product;
  describe(product, opened(context), type, entries,
           {m,
            n,
            k,
            alpha,
            beta,
            {1, 1},
            {b_row_stride, b_column_stride},
            {c_row_stride, c_column_stride}});
  if (product.problem.changes_nothing()) {
    return;
  }
  if (product.problem.k == 0) {
    // Only C is scaled, as in a dense product.
    const Kernels& kernels = *product.dense;
    const GemmProblem scaling = {m, n, 0, 0, beta, {1, 1}, {1, 1}, {c_row_stride, c_column_stride}};
    plan_gemm(*job, kernels, opened(context).cpu.caches, threads, GATUN_PACKED_NONE,
              scaling.normalised(kernels.element_bytes));
    return;
  }
  size_blocks(product, opened(context).cpu.caches);
  const double panels = real(n) / real(product.panel_columns);
  const Index busy = threads_worth_using(real(weight_of(product)) * (1 + 3 * panels), threads);
  share(plan, busy);
  plan.run = run_sparse_step;
  job->tasks = plan.row_parts * plan.columns.parts;
  job->threads = smaller(busy, job->tasks);
  job->workspace_bytes = workspace_bytes(product);
}
