// The axes while they are planned: it orders them, and shapes their boxes to suit the memory.
#ifndef GATUN_BLAS_CONTRACTION_NEST_H
#define GATUN_BLAS_CONTRACTION_NEST_H

#include "blas/contraction/axes.h"

namespace gatun::contraction {

class Nest {
 public:
  // Each group has its count. It converts the host's strides.
  Nest(Axis* axes, Group (&groups)[4], Index element_bytes);

  // Exchanges A with B, and so the rows with the columns.
  void transpose();

  [[nodiscard]] Index extent(Role role) const;

  // The axis of an operand's least stride, or null if it has none but 0.
  [[nodiscard]] const Axis* nearest(Operand operand) const;
  [[nodiscard]] bool is_near_along(Operand operand, Role role) const {
    return has(role, nearest(operand));
  }

  // An empty group has one element, which counts as contiguous.
  [[nodiscard]] Index first_extent(Role role) const;
  [[nodiscard]] Index first_box(Role role) const;
  [[nodiscard]] Index first_stride(Role role, Operand operand) const;

  // Puts a group's axes in the order of an operand's memory.
  void sort(Role role, Operand operand);

  // How many contiguous bytes of an operand a box should have, if it has room.
  void wish(Operand operand, Index bytes) { wishes_[operand] = bytes; }

  // Gives a sorted group boxes of about `most` elements, with at least `run` along the first axis,
  // and there a multiple of `grain`, if it is that long.
  void cut(Role role, Index most, Index run, Index grain);

 private:
  // How far a box is contiguous in an operand, and the axis that would take it further, if any.
  struct Stretch {
    Index bytes;
    Axis* next;
  };

  [[nodiscard]] bool has(Role role, const Axis* axis) const;
  [[nodiscard]] Index box_size(Role role) const;
  [[nodiscard]] Stretch stretch(Operand operand) const;
  void lengthen_stretches(Role role, Index most);
  template <class Key>
  void sort_by(Role role, Key key);

  Axis* axes_;
  Group (&groups_)[4];
  Index element_bytes_;
  int count_ = 0;
  Index wishes_[3] = {0, 0, 0};
};

}  // namespace gatun::contraction

#endif  // GATUN_BLAS_CONTRACTION_NEST_H
