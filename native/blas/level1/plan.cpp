#include "blas/level1/plan.h"

namespace gatun {
namespace {

// Steps are sized for the worst, but threads must pay on a vector that streams from a cache.
constexpr double kTypicalShareOfWorst = 0.125;

Index cycles_per_element(Index stride, Index element_bytes) {
  // One element at a time, and each may have to wait for the last.
  constexpr Index kStridedCycles = 8;
  const Index bytes = stride * element_bytes;
  // Most of a page apart is nearly as bad as a whole one.
  const Index page_cycles = smaller(magnitude(bytes), 4096) / 16;
  return larger(cycles_to_touch({bytes, bytes}, element_bytes), page_cycles) +
         (stride == 1 ? 0 : kStridedCycles);
}

}  // namespace

bool plan_level1(gatun_job& job, const Context& context, Index threads, const gatun_call& call,
                 Index stage) {
  const bool reduces = call.operation <= GATUN_IAMAX;
  const bool has_x = reduces || update_has_x(call.operation);
  const bool has_y = !reduces || reduction_has_y(call.operation);
  // The stride of a lone element may be anything.
  const Index x_stride = call.n > 1 ? call.a.row_stride : 1;
  const Index y_stride = call.n > 1 ? (reduces ? call.b : call.c).row_stride : 1;
  const Index element_bytes = element_bytes_of(call.type);
  const Index cycles = (has_x ? cycles_per_element(x_stride, element_bytes) : 0) +
                       (has_y ? cycles_per_element(y_stride, element_bytes) : 0);

  auto& plan = plan_in<Level1Plan>(job);
  plan.kernels = &level1_kernels(context, (!has_x || x_stride == 1) && (!has_y || y_stride == 1));
  plan.operation = static_cast<int>(call.operation);
  plan.type = static_cast<int>(call.type);
  plan.x_stride = has_x ? x_stride : 0;
  plan.y_stride = has_y ? y_stride : 0;
  plan.step_elements = whole_grains(kCyclesPerStep / larger(cycles, 1), kLevel1Grain);
  bool more = false;
  if (reduces) {
    more = plan_reduction(job, call.n, stage);
  } else {
    plan_update(job, call);
  }
  job.threads = threads_worth_using(real(call.n) * real(cycles) * kTypicalShareOfWorst,
                                    smaller(threads, job.tasks));
  return more;
}

}  // namespace gatun
