// trsm and trmm by recursion: halve the triangle, and the rectangle between the halves is a
// product. The leaves of the recursion are the even stages, and the products the odd ones.
#include "blas/level3/stages.h"
#include "blas/task_grid.h"

namespace gatun {
namespace {

constexpr Index kLeafGrain = 16;

// Rows of c, counted in the order in which a solve finds them.
class Leaves {
 public:
  Leaves(const TriangularProblem& problem, Index most)
      : order_(problem.m),
        each_(round_up(divide_up(order_, divide_up(order_, most)), kLeafGrain)),
        upwards_(problem.a.form.has(GATUN_UPPER)) {}

  [[nodiscard]] Index count() const { return divide_up(order_, each_); }

  [[nodiscard]] Range rows(Index first_leaf, Index leaves) const {
    const Index first = first_leaf * each_;
    const Index count = smaller(leaves * each_, order_ - first);
    return {upwards_ ? order_ - first - count : first, count};
  }

 private:
  Index order_;
  Index each_;
  bool upwards_;
};

}  // namespace

bool plan_triangular(const Stage& stage, const TriangularProblem& p, Index number) {
  if (p.m <= leaf_order(stage.typed)) {
    plan_leaf(stage, p);
    return false;
  }
  const Leaves leaves(p, leaf_order(stage.typed));
  const Index last = 2 * (leaves.count() - 1);
  // A product must read rows before they change, so it takes a solve's stages backwards.
  const Index place = p.solves ? number : last - number;
  const Index element = stage.typed.element_bytes;
  Placement& placement = body_of(stage.job).placement;

  if (place % 2 == 0) {
    const Range rows = leaves.rows(place / 2, 1);
    placement.a_offset = p.a.offset_of(rows.first, rows.first) * element;
    placement.c_offset = p.c.offset_of(rows.first, 0) * element;
    plan_leaf(stage, {p.solves, rows.count, p.n, p.solves && place > 0 ? 1 : p.alpha, p.a, p.c});
    return number < last;
  }

  const Index done = (place + 1) / 2;
  const Index half = done & -done;
  const Range source = leaves.rows(done - half, half);
  const Range target = leaves.rows(done, half);
  placement = {HostOperand::kA, HostOperand::kC,
               p.a.offset_of(target.first, source.first) * element,
               p.c.offset_of(source.first, 0) * element, p.c.offset_of(target.first, 0) * element};
  // A solve applies alpha to each row when it first touches it.
  const double beta = p.solves && done == half ? p.alpha : 1;
  const Layout rectangle = {Form::of(p.a.form.bits & GATUN_CONJUGATE), p.a.strides};
  plan_multiplication(stage, {target.count,
                              p.n,
                              source.count,
                              {p.solves ? -1 : p.alpha, 0},
                              beta,
                              rectangle,
                              p.c,
                              p.c,
                              p.may_be_cut});
  return true;
}

}  // namespace gatun
