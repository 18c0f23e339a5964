// A long update: each task is one step, unless the elements must be taken in order.
#include "blas/level1/plan.h"

namespace gatun {
namespace {

struct UpdatePlan : Level1Plan {
  double alpha[2];
  double beta[2];
};

Index run_update_step(const Plan& any_plan, const Step& step) {
  const auto& plan = static_cast<const UpdatePlan&>(any_plan);
  const Range task = plan.tasks.part(step.task);
  const Range elements = plan.elements_of(task, step.cursor);
  char* x = plan.element(const_cast<char*>(step.operands.a), plan.x_stride, elements.first);
  char* y = plan.element(step.operands.c, plan.y_stride, elements.first);
  plan.kernels->update(plan.operation, plan.type)(
      x, plan.x_stride, y, reals_in(elements.count, plan.type), plan.y_stride, plan.alpha[0],
      plan.alpha[1], plan.beta[0], plan.beta[1]);
  const Index done = step.cursor + elements.count;
  return done < task.count ? done : 0;
}

}  // namespace

void plan_update(gatun_job& job, const gatun_call& call) {
  auto& plan = plan_in<UpdatePlan>(job);
  plan.run = run_update_step;
  plan.alpha[0] = call.alpha[0];
  plan.alpha[1] = call.alpha[1];
  plan.beta[0] = call.beta[0];
  plan.beta[1] = call.beta[1];
  const bool writes_x = call.operation == GATUN_SWAP || call.operation == GATUN_ROT;
  const bool in_order = plan.y_stride == 0 || (writes_x && plan.x_stride == 0);
  plan.tasks = in_order ? Split{call.n, kLevel1Grain, 1}
                        : Split::at_most(call.n, kLevel1Grain, plan.step_elements);
  job.tasks = plan.tasks.parts;
}

}  // namespace gatun
