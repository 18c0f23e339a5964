#include "blas/tensor/nest.h"

#include "blas/job.h"

namespace gatun::tensor {
namespace {

// A piece of several axes may need tables of offsets, which should leave room in L1.
constexpr Index kMostTabulated = 1024;

bool runs_on(const Axis& first, Index length, const Axis& next, int operand) {
  return next.strides[operand] == first.strides[operand] * length;
}

bool can_join(const Axis& first, const Axis& next) {
  for (int operand = 0; operand < kOperands; ++operand) {
    if (!runs_on(first, first.extent, next, operand)) {
      return false;
    }
  }
  return true;
}

}  // namespace

void Side::arrange(Axis* axes, Index rank, int operand) {
  if (rank == 0) {
    axes[rank++] = {1, {}};
  }
  for (Index next = 1; next < rank; ++next) {
    for (Index i = next;
         i > 0 && distance(axes[i].strides[operand]) < distance(axes[i - 1].strides[operand]);
         --i) {
      const Axis moved = axes[i];
      axes[i] = axes[i - 1];
      axes[i - 1] = moved;
    }
  }
  axes_ = axes;
  rank_ = 1;
  size_ = axes[0].extent;
  for (Index next = 1; next < rank; ++next) {
    size_ *= axes[next].extent;
    if (can_join(axes[rank_ - 1], axes[next])) {
      axes[rank_ - 1].extent *= axes[next].extent;
    } else {
      axes[rank_++] = axes[next];
    }
  }
}

void Side::cut(Index least, Index most) {
  const Index most_tabulated = smaller(most, kMostTabulated);
  whole_ = 0;
  whole_length_ = 1;
  while (whole_ + 1 < rank_ &&
         whole_length_ * axes_[whole_].extent < smaller(least, most_tabulated / 2 + 1)) {
    whole_length_ *= axes_[whole_++].extent;
  }
  const Index extent = axes_[whole_].extent;
  slice_ = smaller(extent, whole_ == 0 ? most : most_tabulated / whole_length_);
  pieces_ = slices_ = slice_ == extent ? 1 : divide_up(extent, slice_);
  for (Index i = whole_ + 1; i < rank_; ++i) {
    pieces_ *= axes_[i].extent;
  }
}

Piece Side::piece(Index number) const {
  Piece piece = {piece_length(), {}};
  for (Index i = whole_; number > 0; ++i) {
    const Index count = i == whole_ ? slices_ : axes_[i].extent;
    const Index further = number < count ? 0 : number / count;
    Index index = number - further * count;
    number = further;
    if (i == whole_) {
      index *= slice_;
      piece.length = whole_length_ * smaller(slice_, axes_[i].extent - index);
    }
    for (int operand = 0; operand < kOperands; ++operand) {
      piece.offsets[operand] += index * axes_[i].strides[operand];
    }
  }
  return piece;
}

bool Side::is_even(int operand) const {
  Index length = 1;
  for (Index i = 1; i <= whole_; ++i) {
    length *= axes_[i - 1].extent;
    if (!runs_on(axes_[0], length, axes_[i], operand)) {
      return false;
    }
  }
  return true;
}

void Side::tabulate(int operand, Index* offsets) const {
  offsets[0] = 0;
  Index length = 1;
  for (Index i = 0; i <= whole_; ++i) {
    const Index end = length * (i == whole_ ? slice_ : axes_[i].extent);
    const Index stride = axes_[i].strides[operand];
    for (Index place = length; place < end; ++place) {
      offsets[place] = offsets[place - length] + stride;
    }
    length = end;
  }
}

Index Side::touching_cycles(int operand, Index element_bytes) const {
  constexpr Index kPageCycles = 256;
  Index least = kPageCycles;
  for (Index i = 0; i <= whole_; ++i) {
    const Index stride = axes_[i].strides[operand];
    // At worst, each run along this axis begins in another page.
    least = smaller(least, cycles_to_touch({stride, stride}, element_bytes) +
                               kPageCycles / (i == whole_ ? slice_ : axes_[i].extent));
  }
  return least;
}

}  // namespace gatun::tensor
