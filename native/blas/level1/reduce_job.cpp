// A long reduction: each task leaves a partial result in operand c, and a second stage merges them
// in order. A lone task needs no second stage.
#include "blas/level1/plan.h"
#include "kernels/generic/element.h"

namespace gatun {
namespace {

// What a kernel returns, and what it stores in `second`.
struct Partial {
  double first;
  double second;
};

constexpr Index kPartialBytes = sizeof(Partial);
constexpr Index kMostTasks = GATUN_RESULT_BYTES / kPartialBytes;
constexpr Index kLeastTaskElements = 65536;

Partial merged(int operation, Partial earlier, Partial later) {
  if (operation == GATUN_IAMAX) {
    return later.second > earlier.second ? later : earlier;
  }
  if (operation != GATUN_NRM2) {
    return {earlier.first + later.first, earlier.second + later.second};
  }
  // The sum with the smaller scale is the larger, so the other may underflow.
  const Partial& major = earlier.second < later.second ? earlier : later;
  const Partial& minor = earlier.second < later.second ? later : earlier;
  const double ratio = major.second / minor.second;
  return {major.first + minor.first * ratio * ratio, major.second};
}

Partial finished(const Level1Plan& plan, Partial total) {
  if (plan.operation == GATUN_IAMAX) {
    return {total.first, 0};
  }
  if (plan.operation == GATUN_NRM2) {
    total = {__builtin_sqrt(total.first) / total.second, 0};
  }
  if (is_single(plan.type) && plan.operation != GATUN_DOT_WIDE) {
    return {static_cast<float>(total.first), static_cast<float>(total.second)};
  }
  return total;
}

Partial reduce_block(const Level1Plan& plan, int operation, const Operands& operands, Range block) {
  double second = 0;
  const double first = plan.kernels->reduction(operation, plan.type)(
      plan.element(operands.a, plan.x_stride, block.first), plan.x_stride,
      plan.element(operands.b, plan.y_stride, block.first), reals_in(block.count, plan.type),
      plan.y_stride, &second);
  return {operation == GATUN_IAMAX ? first + real(block.first) : first, second};
}

// In the reference's iamax, nothing is larger than a NaN in the first place.
bool iamax_stays_at_start(const Level1Plan& plan, const Operands& operands, Range block) {
  return plan.operation == GATUN_IAMAX && block.first == 0 && block.count > 0 &&
         __builtin_isnan(reduce_block(plan, GATUN_ASUM, operands, {0, 1}).first) != 0;
}

Index run_partial_step(const Plan& any_plan, const Step& step) {
  const auto& plan = static_cast<const Level1Plan&>(any_plan);
  const Range task = plan.tasks.part(step.task);
  const Range elements = plan.elements_of(task, step.cursor);
  const Index end = elements.first + elements.count;
  char* result = step.operands.c + step.task * kPartialBytes;
  Partial total = step.cursor > 0 ? load<Partial>(result) : Partial{};
  Index first = elements.first;
  do {
    const Range block = {first, smaller(end - first, kMostReduced)};
    const Partial partial = iamax_stays_at_start(plan, step.operands, block)
                                ? Partial{0, __builtin_inf()}
                                : reduce_block(plan, plan.operation, step.operands, block);
    total = first == task.first ? partial : merged(plan.operation, total, partial);
    first += block.count;
  } while (first < end);
  const Index done = step.cursor + elements.count;
  store(result, done == plan.tasks.extent ? finished(plan, total) : total);
  return done < task.count ? done : 0;
}

Index run_merging_step(const Plan& any_plan, const Step& step) {
  const auto& plan = static_cast<const Level1Plan&>(any_plan);
  auto total = load<Partial>(step.operands.c);
  for (Index task = 1; task < plan.tasks.parts; ++task) {
    total = merged(plan.operation, total, load<Partial>(step.operands.c + task * kPartialBytes));
  }
  store(step.operands.c, finished(plan, total));
  return 0;
}

}  // namespace

bool plan_reduction(gatun_job& job, Index n, Index stage) {
  auto& plan = plan_in<Level1Plan>(job);
  plan.tasks = {n, kLevel1Grain, larger(smaller(n / kLeastTaskElements, kMostTasks), 1)};
  plan.run = stage == 0 ? run_partial_step : run_merging_step;
  job.tasks = stage == 0 ? plan.tasks.parts : 1;
  return stage == 0 && plan.tasks.parts > 1;
}

}  // namespace gatun
