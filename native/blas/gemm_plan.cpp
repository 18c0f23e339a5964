// Cuts a product into its parts, and gives each its way.
#include "blas/gemm_job.h"

namespace gatun {
namespace {

// What a second part costs: its planning, and one more call by the host.
constexpr double kCyclesPerPart = 500;
// How fast a fringe reads B again when B has left the core's caches.
constexpr double kFarBytesPerCycle = 8;

void begin_part(GemmPart& part, const Kernels& kernels, const GemmProblem& problem, Way way,
                Packing a_packing) {
  part.kernels = &kernels;
  part.problem = way.swapped ? problem.transposed() : problem;
  part.swapped = way.swapped;
  part.scheme = way.scheme;
  part.a_packing = a_packing;
}

// Moves the body's last rows to the fringe if that saves time. The fringe's `swapped` is relative
// to the body.
bool split_off_fringe(GemmPlan& plan, const Caches& caches, double whole_cycles) {
  const Kernels& kernels = *plan.body.kernels;
  GemmProblem body = plan.body.problem;
  GemmProblem fringe = body;
  fringe.m = body.m % kernels.lanes;
  body.m -= fringe.m;
  if (plan.body.scheme != Scheme::kOuter || body.m == 0 || fringe.m == 0 || body.k == 0) {
    return false;
  }
  if (fringe.m == 1) {
    fringe.a.row = kernels.element_bytes;
    fringe.c.row = kernels.element_bytes;
  }
  const Way way = cheapest_way(kernels, fringe);
  double cycles = outer_way(kernels, body, false).cycles + way.cycles + kCyclesPerPart;
  if (const double b_bytes = bytes_of(plan.body, body.k, body.n);
      b_bytes > real(caches.level2_bytes)) {
    cycles += b_bytes / kFarBytesPerCycle;
  }
  if (cycles > 0.99 * whole_cycles) {
    return false;
  }
  plan.body.problem = body;
  begin_part(plan.fringe, kernels, fringe, way, Packing::kNone);
  return true;
}

void add_body(gatun_job& job, GemmPlan& plan, const Caches& caches, Index threads) {
  job.workspace_bytes =
      larger(job.workspace_bytes, plan_blocks(plan.body, plan.structure, caches, threads));
  job.tasks += plan.body.grid.tasks();
  job.threads = smaller(threads, job.tasks);
}

}  // namespace

void plan_gemm(gatun_job& job, const Kernels& kernels, const Caches& caches, Index threads,
               int packed, const GemmProblem& problem) {
  if (problem.changes_nothing()) {
    return;
  }
  auto& plan = plan_in<GemmPlan>(job);
  plan.run = run_gemm_step;
  plan.structure = {};

  // A packed operand is always the kernels' A, unless k is 0 and neither operand is read.
  const bool by_host = packed != GATUN_PACKED_NONE && problem.k != 0;
  const Way way = by_host              ? outer_way(kernels, problem, packed == GATUN_PACKED_B)
                  : problem.is_small() ? cheapest_outer_way(kernels, problem)
                                       : cheapest_way(kernels, problem);
  begin_part(plan.body, kernels, problem, way, by_host ? Packing::kByHost : Packing::kNone);
  if (!by_host && !problem.is_small() && split_off_fringe(plan, caches, way.cycles)) {
    job.workspace_bytes = plan_blocks(plan.fringe, plan.structure, caches, 1);
    job.tasks = plan.fringe.grid.tasks();
  }
  add_body(job, plan, caches, threads_worth_using(way.cycles, threads));
}

void plan_structured_gemm(gatun_job& job, const Kernels& kernels, const Caches& caches,
                          Index threads, const GemmProblem& problem, const Structure& structure) {
  if (problem.changes_nothing()) {
    return;
  }
  auto& plan = plan_in<GemmPlan>(job);
  plan.run = run_gemm_step;
  plan.structure = structure;
  const Way way = outer_way(kernels, problem, false);
  begin_part(plan.body, kernels, problem, way, Packing::kNone);
  const double cycles = structure.c.is_triangle() ? way.cycles / 2 : way.cycles;
  add_body(job, plan, caches, threads_worth_using(cycles, threads));
}

}  // namespace gatun
