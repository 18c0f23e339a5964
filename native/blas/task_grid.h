// Cuts an output into rectangles, one for each task.
#ifndef GATUN_BLAS_TASK_GRID_H
#define GATUN_BLAS_TASK_GRID_H

#include "kernels/view.h"

namespace gatun {

struct Range {
  Index first;
  Index count;
};

struct Rectangle {
  Range rows;
  Range columns;
};

// The most whole grains in `count`, but at least one.
GATUN_INLINE Index whole_grains(Index count, Index grain) {
  return larger(count / grain, 1) * grain;
}

// An extent cut into near-equal parts, at multiples of `grain`.
struct Split {
  Index extent;
  Index grain;
  Index parts;

  // The fewest parts of at most `most`, which is a multiple of `grain`.
  static Split at_most(Index extent, Index grain, Index most) {
    return {extent, grain, extent > 0 && extent <= most ? 1 : divide_up(extent, most)};
  }

  [[nodiscard]] Index grains() const { return divide_up(extent, grain); }

  // The larger parts come first, so that threads which take them in order end together.
  [[nodiscard]] Range part(Index index) const {
    if (parts == 1) {
      return {0, extent};
    }
    const Index each = grains() / parts;
    const Index longer = grains() % parts;
    const Index first = (index * each + smaller(index, longer)) * grain;
    return {first, smaller((each + (index < longer ? 1 : 0)) * grain, extent - first)};
  }

  [[nodiscard]] Index largest() const { return part(0).count; }
};

struct TaskGrid {
  Split rows;
  Split columns;

  [[nodiscard]] Index tasks() const { return rows.parts * columns.parts; }
  [[nodiscard]] Range rows_of(Index task) const { return rows.part(task % rows.parts); }
  [[nodiscard]] Range columns_of(Index task) const { return columns.part(task / rows.parts); }
};

// Cuts `coarsest` further, so that `threads` threads finish soonest.
TaskGrid share_among(const TaskGrid& coarsest, Index threads);

// The same where only a triangle of the output is work. Threads must take the largest tasks first.
TaskGrid share_triangle(const TaskGrid& coarsest, Index threads, bool by_columns);

}  // namespace gatun

#endif  // GATUN_BLAS_TASK_GRID_H
