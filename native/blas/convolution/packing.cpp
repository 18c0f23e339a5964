// Weights into the order in which the kernels read them.
#include "blas/convolution/box.h"
#include "blas/convolution/plan.h"

namespace gatun::convolution {
namespace {

// A task is one step. Here `output` holds the strides of the bias.
Index run_packing(const Plan& any_plan, const Step& step) {
  const auto& plan = static_cast<const WindowPlan&>(any_plan);
  const Index blocks = plan.blocks();
  const Index first = step.task * plan.blocks_in_step;
  const Index end = smaller(first + plan.blocks_in_step, plan.panels() * blocks);
  for (Index at = first; at < end; ++at) {
    const Panel panel = plan.panel(at / blocks);
    char* const bias = step.operands.c + at / blocks * plan.panel_bytes();
    char* const packed = bias + plan.width_bytes() + at % blocks * plan.block_bytes();
    if (at % blocks == 0) {
      fill_with_zeros(bias, plan.width_bytes());
    }
    if (at % blocks == 0 && step.operands.b != nullptr) {
      const Layout& from = plan.output;
      Box box;
      box.add(panel.lanes, plan.lanes_are_groups ? from.group : from.channel,
              plan.kernels->element_bytes);
      box.copy(*plan.kernels,
               step.operands.b + panel.group * from.group + panel.filter * from.channel, bias);
    }
    // Idle lanes must not hold subnormal numbers, which are slow.
    if (panel.lanes % plan.kernels->lanes != 0) {
      fill_with_zeros(packed, plan.block_bytes());
    }
    pack_block(plan, panel, plan.block_at(at % blocks), step.operands.a, packed);
  }
  return 0;
}

}  // namespace

void pack_block(const WindowPlan& plan, const Panel& panel, const Piece& block, const char* weights,
                char* packed) {
  const Layout& from = plan.weights;
  const Layout to = plan.block_layout();
  Box box;
  box.add(panel.lanes, plan.lanes_are_groups ? from.group : from.image, to.image);
  box.add(block.columns.count, from.column, to.column);
  box.add(block.rows.count, from.row, to.row);
  box.add(block.layers.count, from.channel, to.channel);
  box.copy(*plan.kernels,
           weights + panel.group * from.group + panel.filter * from.image +
               block.layers.first * from.channel + block.rows.first * from.row +
               block.columns.first * from.column,
           packed);
}

void plan_packing(gatun_job& job, WindowPlan& plan, Index threads) {
  plan.run = run_packing;
  const Index blocks = plan.panels() * plan.blocks();
  const Index cycles = 2 * plan.block.size() * plan.width + 300;
  plan.blocks_in_step = static_cast<int>(larger(kCyclesPerThread / cycles, 1));
  job.tasks = divide_up(blocks, plan.blocks_in_step);
  job.threads = smaller(threads_worth_using(real(blocks) * real(cycles) / 4, threads), job.tasks);
}

}  // namespace gatun::convolution
