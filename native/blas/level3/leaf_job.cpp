// A triangle small enough for the fused kernels, as a job.
//
// The kernels work on the transposed problem, X T with X = c' and T = a', whose rows are
// independent. A task is a range of them, and the cursor counts its strips.
#include "blas/gemm_problem.h"
#include "blas/level3/pivots.h"
#include "blas/level3/scaled_copy.h"
#include "blas/level3/stages.h"
#include "blas/task_grid.h"

namespace gatun {
namespace {

constexpr Index kMostStripsInTask = 64;
constexpr Index kStripsToRepayPacking = 16;

struct LeafPlan : Plan {
  ScaledCopy copier;
  bool solves;
  bool packs_t;
  bool x_is_far;
  Form t_form;
  Index order;
  double alpha;
  Strides t;
  Strides x;
  Split rows;
  Index strips_per_step;
  // In the workspace, after the pivots.
  Index panel_offset;
  Index staging_offset;
  Index packed_t_offset;
};

Index strip_column_bytes(const Level3Kernels& typed) {
  return typed.strip_rows * typed.element_bytes;
}

// One step's view of the operands. The kernels take an upper T, so a lower one is walked backwards.
class Leaf {
 public:
  Leaf(const LeafPlan& plan, const Step& step)
      : plan_(plan),
        typed_(*plan.copier.typed),
        workspace_(step.workspace),
        t_{step.operands.a, plan.t},
        x_{step.operands.c, plan.x},
        staging_{workspace_ + plan.staging_offset,
                 {typed_.element_bytes, strip_column_bytes(typed_)}},
        in_place_(plan.x.row == typed_.element_bytes),
        backwards_(plan.t_form.has(GATUN_LOWER)),
        first_(backwards_ ? plan.order - 1 : 0),
        way_(backwards_ ? -1 : 1),
        short_group_((plan.order - 1) % typed_.group_columns + 1) {
    const Index panel_column = typed_.parts * strip_column_bytes(typed_);
    strip_.rows = 0;
    strip_.order = plan.order;
    strip_.x = nullptr;
    strip_.x_column = way_ * (in_place_ ? x_ : staging_).strides.column;
    // A staged strip is read in long runs, which the hardware prefetches.
    strip_.fetches_next = in_place_ && plan.x_is_far;
    strip_.alpha = plan.alpha;
    strip_.panel = workspace_ + plan.panel_offset + first_ * panel_column;
    strip_.panel_column = way_ * panel_column;
    strip_.t = {t_.at(first_, first_), {way_ * plan.t.row, way_ * plan.t.column}};
    strip_.conjugates = plan.t_form.has(GATUN_CONJUGATE);
    strip_.pivots = plan.t_form.has(GATUN_UNIT) ? nullptr : workspace_;
    if (plan.packs_t) {
      const Output packed = packed_rectangle(0);
      const Input natural = {packed.data, packed.strides};
      strip_.above = {natural.at(first_, backwards_ ? typed_.group_columns - 1 : 0),
                      {way_ * natural.strides.row, way_ * natural.strides.column}};
      strip_.above_stride = packed_rectangle(1).data - packed.data;
    } else {
      strip_.above = strip_.t.from(0, short_group_);
      strip_.above_stride = typed_.group_columns * strip_.t.strides.column;
    }
  }

  // What the task's strips share.
  void prepare() const {
    if (strip_.pivots != nullptr) {
      const bool single = typed_.element_bytes / typed_.parts == sizeof(float);
      (single ? Pivots<float>::fill : Pivots<double>::fill)(
          workspace_, plan_.order, strip_.t, typed_.parts, strip_.conjugates, plan_.solves);
    }
    const Index width = typed_.group_columns;
    Index index = 0;
    for (Index depth = short_group_; plan_.packs_t && depth < plan_.order; depth += width) {
      const Index top = backwards_ ? plan_.order - depth : 0;
      const Input source = t_.from(top, backwards_ ? top - width : depth);
      plan_.copier.block(width, depth, source.transposed(),
                         packed_rectangle(index++).from(top, 0).transposed());
    }
  }

  void run_strip(Range rows) {
    const Output x = x_.from(rows.first, 0);
    if (!in_place_) {
      plan_.copier.block(rows.count, plan_.order, {x.data, x.strides}, staging_);
    }
    strip_.rows = rows.count;
    strip_.x = (in_place_ ? x : staging_).at(0, first_);
    (plan_.solves ? typed_.solve : typed_.multiply)(strip_);
    if (!in_place_) {
      plan_.copier.block(rows.count, plan_.order, {staging_.data, staging_.strides}, x);
    }
  }

 private:
  // Has a row for each of T's, of which a group uses those on its side of the diagonal.
  [[nodiscard]] Output packed_rectangle(Index index) const {
    const Index row = typed_.group_columns * typed_.element_bytes;
    return {workspace_ + plan_.packed_t_offset + index * plan_.order * row,
            {row, typed_.element_bytes}};
  }

  const LeafPlan& plan_;
  const Level3Kernels& typed_;
  char* workspace_;
  Input t_;
  Output x_;
  Output staging_;
  bool in_place_;
  bool backwards_;
  Index first_;
  Index way_;
  Index short_group_;
  TriangleStrip strip_;
};

Index run_leaf_step(const Plan& any_plan, const Step& step) {
  const auto& plan = static_cast<const LeafPlan&>(any_plan);
  const Level3Kernels& typed = *plan.copier.typed;
  const Range rows = plan.rows.part(step.task);
  // Strips of near-equal height, as a thin one has too few sums to hide the latency of an FMA.
  const Split strips = Split::at_most(rows.count, typed.square, typed.strip_rows);
  Leaf leaf(plan, step);
  if (step.cursor == 0) {
    leaf.prepare();
  }
  const Index end = smaller(step.cursor + plan.strips_per_step, strips.parts);
  for (Index index = step.cursor; index < end; ++index) {
    const Range strip = strips.part(index);
    leaf.run_strip({rows.first + strip.first, strip.count});
  }
  return end == strips.parts ? 0 : end;
}

Index lay_out_workspace(LeafPlan& plan) {
  const Level3Kernels& typed = *plan.copier.typed;
  const auto aligned = [](Index bytes) { return round_up(bytes, GATUN_ALIGNMENT); };
  const Index strip_bytes = aligned(plan.order * strip_column_bytes(typed));
  plan.panel_offset = aligned(plan.order * Index{sizeof(Pivot<double>)});
  // A real strip is staged in the panel itself.
  plan.staging_offset = plan.panel_offset + (typed.parts == 1 ? 0 : typed.parts * strip_bytes);
  plan.packed_t_offset = plan.staging_offset + strip_bytes;
  return plan.packed_t_offset +
         (plan.packs_t ? aligned(plan.order * plan.order * typed.element_bytes) : 0);
}

}  // namespace

void plan_leaf(const Stage& stage, const TriangularProblem& p) {
  const Level3Kernels& typed = stage.typed;
  const Caches& caches = stage.caches;
  const Index element = typed.element_bytes;
  auto& plan = plan_in<LeafPlan>(stage.job);
  plan.run = run_leaf_step;
  plan.copier = {&stage.kernels, &typed, {}};
  plan.solves = p.solves;
  plan.t_form = p.a.form.transposed();
  plan.order = p.m;
  plan.alpha = p.alpha;
  plan.t = byte_strides(p.m, p.m, p.a.strides.transposed(), element);
  plan.x = byte_strides(p.n, p.m, p.c.strides.transposed(), element);

  const Index strips = divide_up(p.n, typed.strip_rows);
  const Index strip_fmas = typed.strip_rows * typed.parts * typed.parts * p.m * p.m / 2;
  const Index computing = strip_fmas / stage.kernels.fmas_per_cycle;
  const Index threads = threads_worth_using(real(strips) * real(computing), stage.threads);
  const Index tasks = smaller(round_up(divide_up(strips, kMostStripsInTask), threads), strips);
  plan.rows = {p.n, typed.square, tasks};
  plan.x_is_far = real(p.m) * real(p.n) * real(element) > real(caches.level2_bytes) / 4;
  // The kernels broadcast T from any strides, so packing it pays only if the caches hold it badly.
  const Index near = smaller(magnitude(plan.t.row), magnitude(plan.t.column));
  const Index far = larger(magnitude(plan.t.row), magnitude(plan.t.column));
  plan.packs_t = strips >= kStripsToRepayPacking * tasks && (near != element || far % 2048 == 0);

  const Index reading_t = plan.packs_t ? 0 : p.m * p.m / 2 * cycles_to_touch(plan.t, element);
  const Index touching_x = typed.strip_rows * p.m * cycles_to_touch(plan.x, element);
  plan.strips_per_step = larger(kCyclesPerStep / (computing + reading_t + touching_x), 1);
  stage.job.tasks = tasks;
  stage.job.threads = smaller(threads, tasks);
  stage.job.workspace_bytes = lay_out_workspace(plan);
}

}  // namespace gatun
