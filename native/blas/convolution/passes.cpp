// Poses each operation of gatun_convolution as the one problem of plan.h.
#include "blas/call.h"
#include "blas/convolution/plan.h"

namespace gatun::convolution {
namespace {

class Poser {
 public:
  Poser(WindowPlan& plan, const Context& context, const gatun_convolution& layer)
      : plan_(plan),
        context_(context),
        layer_(layer),
        is_single_(layer.type == GATUN_F32),
        element_(element_bytes_of(layer.type)),
        sweeps_(is_single_ ? context.set->convolution->f32 : context.set->convolution->f64) {}

  void pose(Index stage) {
    plan_.kernels = is_single_ ? &context_.set->f32 : &context_.set->f64;
    plan_.activation = nullptr;
    plan_.groups = layer_.groups;
    plan_.divisor = 1;
    plan_.marks = 0;
    plan_.weights_form = Weights::kNone;
    plan_.input_place = Place::kA;
    plan_.output_place = Place::kC;
    plan_.rectifies = false;
    plan_.lanes_are_groups = true;
    plan_.channels_are_outermost = false;
    switch (layer_.operation) {
      case GATUN_PACK_FILTERS:
        slide(false);
        multiply(Weights::kPacked, filters(layer_.a_strides));
        plan_.output = {0, layer_.filters * layer_.b_strides[0] * element_,
                        layer_.b_strides[0] * element_, 0, 0};
        break;
      case GATUN_CONVOLVE:
        slide(false);
        multiply(Weights::kPacked, {});
        activate();
        break;
      case GATUN_CONVOLVE_BACK:
        slide(true);
        multiply(Weights::kPlain, exchanged(filters(layer_.b_strides)));
        break;
      case GATUN_FILTER_GRADIENT:
        filter_gradient();
        break;
      case GATUN_MAX_POOL:
        slide(false);
        plan_.sweep = sweeps_.maximum;
        break;
      case GATUN_MAX_POOL_BACK:
        max_pool_back(stage);
        break;
      default:
        slide(layer_.operation == GATUN_AVERAGE_POOL_BACK);
        plan_.sweep = sweeps_.add;
        plan_.divisor = layer_.rows.taps * layer_.columns.taps;
    }
    cut_weights(plan_, context_.cpu.caches, sweeps_.most_vectors);
  }

  // Each pixel of y has whole vectors of values, and then as many of marks.
  [[nodiscard]] Layout scratch() const {
    const Index column = 2 * round_up(layer_.groups, plan_.kernels->lanes) * element_;
    const Index row = column * layer_.columns.y_extent;
    return {row * layer_.rows.y_extent, element_, 0, row, column};
  }

 private:
  [[nodiscard]] Layout images(const long long (&strides)[4], Index channels) const {
    return {strides[0] * element_, channels * strides[1] * element_, strides[1] * element_,
            strides[2] * element_, strides[3] * element_};
  }

  [[nodiscard]] Layout filters(const long long (&strides)[4]) const {
    Layout layout = images(strides, 0);
    layout.group = layer_.filters * layout.image;
    return layout;
  }

  static Layout exchanged(const Layout& layout) {
    return {layout.channel, layout.group, layout.image, layout.row, layout.column};
  }

  static void slide_along(Axis& axis, const gatun_window& window, bool goes_back) {
    axis.inputs = goes_back ? window.y_extent : window.x_extent;
    axis.outputs = goes_back ? window.x_extent : window.y_extent;
    axis.taps = window.taps;
    axis.set(window.stride, window.dilation, window.padding, goes_back);
  }

  // From x at a to y at c, or back from y at a to x at c.
  void slide(bool goes_back) {
    plan_.images = layer_.images;
    plan_.channels = goes_back ? layer_.filters : layer_.channels;
    plan_.filters = goes_back ? layer_.channels : layer_.filters;
    slide_along(plan_.rows, layer_.rows, goes_back);
    slide_along(plan_.columns, layer_.columns, goes_back);
    plan_.input = images(layer_.a_strides, plan_.channels);
    plan_.output = images(layer_.c_strides, plan_.filters);
  }

  // Lanes go across the groups where a group's filters would leave most of a vector idle.
  void multiply(Weights form, const Layout& weights) {
    plan_.weights_form = form;
    plan_.weights = weights;
    plan_.lanes_are_groups =
        plan_.filters <= larger(plan_.kernels->lanes / 4, 1) && plan_.groups >= 2 * plan_.filters;
    plan_.sweep = plan_.lanes_are_groups ? sweeps_.multiply_lanes : sweeps_.multiply;
  }

  void activate() {
    const TensorKernels& maps = is_single_ ? context_.set->tensor->f32 : context_.set->tensor->f64;
    plan_.rectifies = layer_.activation == GATUN_ACTIVATE_RELU;
    if (layer_.activation == GATUN_ACTIVATE_GELU) {
      plan_.activation = maps.gelu;
    } else if (layer_.activation > GATUN_ACTIVATE_GELU) {
      plan_.activation = layer_.activation == GATUN_ACTIVATE_TANH ? maps.tanh : maps.sigmoid;
    }
  }

  static void slide_y_along(Axis& axis, const gatun_window& window) {
    axis.inputs = window.x_extent;
    axis.outputs = window.taps;
    axis.taps = window.y_extent;
    axis.set(window.dilation, window.stride, window.padding, false);
  }

  // y's gradient is the window. Images change places with channels, and stride with dilation.
  void filter_gradient() {
    plan_.images = layer_.channels;
    plan_.channels = layer_.images;
    plan_.filters = layer_.filters;
    plan_.input = exchanged(images(layer_.a_strides, layer_.channels));
    slide_y_along(plan_.rows, layer_.rows);
    slide_y_along(plan_.columns, layer_.columns);
    plan_.output = exchanged(filters(layer_.c_strides));
    plan_.channels_are_outermost = true;
    multiply(Weights::kPlain, exchanged(images(layer_.b_strides, layer_.filters)));
  }

  // Marks each window's winner, puts y's gradient beside the marks, and gathers it into x's.
  void max_pool_back(Index stage) {
    slide(stage == 2);
    plan_.marks = scratch().column / 2;
    if (stage == 2) {
      plan_.sweep = sweeps_.route;
      plan_.input_place = Place::kD;
      plan_.input = scratch();
      return;
    }
    plan_.sweep = stage == 0 ? sweeps_.mark : sweeps_.add;
    plan_.output_place = Place::kD;
    plan_.output = scratch();
    if (stage == 1) {
      plan_.input_place = Place::kB;
      plan_.input = images(layer_.b_strides, 1);
      slide_along(plan_.rows, {plan_.rows.outputs, plan_.rows.outputs, 1, 1, 1, 0}, false);
      slide_along(plan_.columns, {plan_.columns.outputs, plan_.columns.outputs, 1, 1, 1, 0}, false);
    }
  }

  WindowPlan& plan_;
  const Context& context_;
  const gatun_convolution& layer_;
  bool is_single_;
  Index element_;
  const ConvolutionKernels& sweeps_;
};

}  // namespace
}  // namespace gatun::convolution

using namespace gatun;
using namespace gatun::convolution;

long long gatun_convolution_bytes(const gatun_context* context,
                                  const gatun_convolution* convolution) {
  WindowPlan plan;
  Poser poser(plan, opened(context), *convolution);
  poser.pose(0);
  return convolution->operation == GATUN_MAX_POOL_BACK ? convolution->images * poser.scratch().image
                                                       : plan.panels() * plan.panel_bytes();
}

int gatun_plan_convolution(gatun_job* job, const gatun_context* context, int threads,
                           const gatun_convolution* convolution, long long stage) {
  clear(*job);
  auto& plan = plan_in<WindowPlan>(*job);
  Poser(plan, opened(context), *convolution).pose(stage);
  if (plan.groups > 0 && plan.filters > 0) {
    if (convolution->operation == GATUN_PACK_FILTERS) {
      plan_packing(*job, plan, threads);
    } else if (plan.images > 0 && plan.rows.outputs > 0 && plan.columns.outputs > 0) {
      plan_sweeps(*job, plan, opened(context).cpu.caches, threads);
    }
  }
  return convolution->operation == GATUN_MAX_POOL_BACK && stage < 2 ? 1 : 0;
}
