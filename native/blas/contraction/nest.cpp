#include "blas/contraction/nest.h"

namespace gatun::contraction {
namespace {

// An axis that only repeats the operand comes last.
Index distance(const Axis& axis, Operand operand) {
  return axis.strides[operand] == 0 ? __LONG_LONG_MAX__ : magnitude(axis.strides[operand]);
}

}  // namespace

Nest::Nest(Axis* axes, Group (&groups)[4], Index element_bytes)
    : axes_(axes), groups_(groups), element_bytes_(element_bytes) {
  for (Group& group : groups) {
    group.first = static_cast<short>(count_);
    count_ += group.count;
  }
  for (int i = 0; i < count_; ++i) {
    axes[i].box = 1;
    for (Index& stride : axes[i].strides) {
      stride *= element_bytes;
    }
  }
}

void Nest::transpose() {
  exchange(groups_[kRows].first, groups_[kColumns].first);
  exchange(groups_[kRows].count, groups_[kColumns].count);
  for (int i = 0; i < count_; ++i) {
    exchange(axes_[i].strides[kA], axes_[i].strides[kB]);
  }
}

Index Nest::extent(Role role) const {
  Index product = 1;
  for (int i = 0; i < groups_[role].count; ++i) {
    product *= axes_[groups_[role].first + i].extent;
  }
  return product;
}

Index Nest::box_size(Role role) const {
  Index product = 1;
  for (int i = 0; i < groups_[role].count; ++i) {
    product *= axes_[groups_[role].first + i].box;
  }
  return product;
}

bool Nest::has(Role role, const Axis* axis) const {
  const Axis* const first = axes_ + groups_[role].first;
  return axis != nullptr && axis >= first && axis < first + groups_[role].count;
}

const Axis* Nest::nearest(Operand operand) const {
  const Axis* best = nullptr;
  for (const Axis* axis = axes_; axis < axes_ + count_; ++axis) {
    if (axis->strides[operand] != 0 &&
        (best == nullptr || distance(*axis, operand) < distance(*best, operand))) {
      best = axis;
    }
  }
  return best;
}

Index Nest::first_extent(Role role) const {
  return groups_[role].count == 0 ? 1 : axes_[groups_[role].first].extent;
}

Index Nest::first_box(Role role) const {
  return groups_[role].count == 0 ? 1 : axes_[groups_[role].first].box;
}

Index Nest::first_stride(Role role, Operand operand) const {
  return groups_[role].count == 0 ? element_bytes_ : axes_[groups_[role].first].strides[operand];
}

template <class Key>
void Nest::sort_by(Role role, Key key) {
  Axis* const axes = axes_ + groups_[role].first;
  for (int i = 1; i < groups_[role].count; ++i) {
    for (int j = i; j > 0 && key(axes[j]) < key(axes[j - 1]); --j) {
      exchange(axes[j], axes[j - 1]);
    }
  }
}

void Nest::sort(Role role, Operand operand) {
  sort_by(role, [operand](const Axis& axis) { return distance(axis, operand); });
}

Nest::Stretch Nest::stretch(Operand operand) const {
  const Axis* const start = nearest(operand);
  if (start == nullptr) {
    return {0, nullptr};
  }
  Index bytes = distance(*start, operand);
  for (int i = 0; i < count_; ++i) {
    Axis& axis = axes_[i];
    if (distance(axis, operand) != bytes) {
      continue;
    }
    bytes *= axis.box;
    if (axis.box < axis.extent) {
      return {bytes, &axis};
    }
    i = -1;
  }
  return {bytes, nullptr};
}

// Two operands may be contiguous along different axes of a group. The shorter stretch grows first.
void Nest::lengthen_stretches(Role role, Index most) {
  for (;;) {
    Stretch shortest = {__LONG_LONG_MAX__, nullptr};
    for (const Operand operand : kOperands) {
      if (const Stretch one = stretch(operand);
          has(role, one.next) && one.bytes < smaller(shortest.bytes, wishes_[operand])) {
        shortest = one;
      }
    }
    if (shortest.next == nullptr) {
      return;
    }
    Axis& axis = *shortest.next;
    const Index room = most / (box_size(role) / axis.box);
    const Index longer = smaller(2 * axis.box, axis.extent);
    if (longer > room) {
      return;
    }
    axis.box = longer;
  }
}

void Nest::cut(Role role, Index most, Index run, Index grain) {
  Group& group = groups_[role];
  Axis* const axes = axes_ + group.first;
  most = smaller(larger(most, run), kMostInBox);
  if (group.count > 0) {
    axes[0].box = smaller(run, axes[0].extent);
  }
  lengthen_stretches(role, most);
  for (int i = 0; i < group.count; ++i) {
    Axis& axis = axes[i];
    const Index room = larger(most / (box_size(role) / axis.box), axis.box);
    // Near-equal parts, at whole cache lines where an operand is contiguous.
    Index unit = i == 0 ? grain : 1;
    for (const Operand operand : kOperands) {
      const Index line = kLine / element_bytes_;
      unit = unit == 1 && axis.strides[operand] == element_bytes_ && axis.extent >= 2 * line ? line
                                                                                             : unit;
    }
    unit = room < unit ? 1 : unit;
    const Index parts = divide_up(axis.extent, room / unit * unit);
    axis.box = axis.extent <= room ? axis.extent : round_up(divide_up(axis.extent, parts), unit);
  }
  sort_by(role, [](const Axis& axis) { return axis.box == 1; });
  group.box_size = box_size(role);
  group.boxed = 0;
  group.boxes = 1;
  for (int i = 0; i < group.count; ++i) {
    group.boxed = static_cast<short>(axes[i].box > 1 ? i + 1 : group.boxed);
    group.boxes *= divide_up(axes[i].extent, axes[i].box);
  }
}

}  // namespace gatun::contraction
