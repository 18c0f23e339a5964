// The axes of a contraction, and the boxes that they are cut into.
//
// Each of four groups of axes stands for one extent of a batch of products. A box is a range of
// each axis of a group. Its elements are numbered with the first axis fastest, and are then a
// block's rows, columns, depth or entries.
#ifndef GATUN_BLAS_CONTRACTION_AXES_H
#define GATUN_BLAS_CONTRACTION_AXES_H

#include "gatun.h"
#include "kernels/view.h"

namespace gatun::contraction {

enum Operand : char { kA, kB, kC };
enum Role : char { kEntries, kRows, kColumns, kDepth };

constexpr Operand kOperands[] = {kA, kB, kC};
constexpr Role kRoles[] = {kEntries, kRows, kColumns, kDepth};
// The groups that each operand has: its matrices' rows and columns, and the batch.
constexpr Role kRolesOf[3][3] = {
    {kRows, kDepth, kEntries}, {kDepth, kColumns, kEntries}, {kRows, kColumns, kEntries}};

constexpr int kMostBoxAxes = 12;
constexpr Index kMostInBox = Index{1} << kMostBoxAxes;

constexpr Index kLine = 64;

template <class Value>
void exchange(Value& x, Value& y) {
  const Value old_x = x;
  x = y;
  y = old_x;
}

// The host's words, once planned. Strides are in bytes, and 0 in the operand that lacks the axis.
struct Axis {
  Index extent;
  Index strides[3];
  Index box;
};

static_assert(sizeof(Axis) == GATUN_AXIS_WORDS * sizeof(Index));

struct Group {
  short first;
  short count;
  short boxed;  // the axes along which a box has more than one element, which come first
  Index box_size;
  Index boxes;
};

struct Box {
  const Axis* axes;
  int count;
  Index size;
  Index offsets[3];
  Index extents[kMostBoxAxes];

  void move_to(const Axis* all, const Group& group, Index number) {
    axes = all + group.first;
    count = group.boxed;
    size = 1;
    offsets[kA] = offsets[kB] = offsets[kC] = 0;
    for (int i = 0; i < group.count; ++i) {
      const Axis& axis = axes[i];
      Index first = 0;
      if (number != 0 && axis.box < axis.extent) {
        const Index along = divide_up(axis.extent, axis.box);
        first = number % along * axis.box;
        number /= along;
      }
      for (const Operand operand : kOperands) {
        offsets[operand] += first * axis.strides[operand];
      }
      if (i < count) {
        extents[i] = smaller(axis.box, axis.extent - first);
        size *= extents[i];
      }
    }
  }
};

}  // namespace gatun::contraction

#endif  // GATUN_BLAS_CONTRACTION_AXES_H
