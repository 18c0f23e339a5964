// The loop nest of an operation on tensors. Its axes form two sides, as if of a matrix. Each side
// is cut into pieces, and a piece of each makes a tile.
#ifndef GATUN_BLAS_TENSOR_NEST_H
#define GATUN_BLAS_TENSOR_NEST_H

#include "kernels/view.h"

namespace gatun::tensor {

// The operands, in the order of gatun_step_wide.
constexpr int kX = 0;
constexpr int kY = 1;
constexpr int kOut = 2;
constexpr int kZ = 3;
constexpr int kOperands = 4;

struct Axis {
  Index extent;
  Index strides[kOperands];  // in bytes
};

struct Piece {
  Index length;
  Index offsets[kOperands];
};

// Some axes, of which the first runs fastest. It has at least one, if only of extent 1.
class Side {
 public:
  // Sorts the axes by one operand's strides, with those that it repeats last, and joins the ones
  // that run on evenly in every operand. `axes` has room for one even if `rank` is 0.
  void arrange(Axis* axes, Index rank, int operand);

  // Pieces have at most `most` elements. They take in further axes while they have below `least`.
  void cut(Index least, Index most);

  [[nodiscard]] Index rank() const { return rank_; }
  [[nodiscard]] const Axis& axis(Index number) const { return axes_[number]; }
  [[nodiscard]] Index size() const { return size_; }
  [[nodiscard]] Index pieces() const { return pieces_; }
  [[nodiscard]] Index piece_length() const { return whole_length_ * slice_; }
  [[nodiscard]] Piece piece(Index number) const;

  // Whether the first axis's stride leads through all of a piece.
  [[nodiscard]] bool is_even(int operand) const;
  // Writes the offset of each element of a piece from its first.
  void tabulate(int operand, Index* offsets) const;
  // A pessimistic cost of touching an element, if the operand is walked along this side.
  [[nodiscard]] Index touching_cycles(int operand, Index element_bytes) const;

 private:
  Axis* axes_;
  Index rank_;
  Index size_;
  // A piece has all of the first `whole_` axes, and `slice_` indices of the next.
  Index whole_;
  Index whole_length_;
  Index slice_;
  Index slices_;
  Index pieces_;
};

// The order in which axes are sorted.
GATUN_INLINE Index distance(Index stride) {
  return stride == 0 ? __LONG_LONG_MAX__ : magnitude(stride);
}

}  // namespace gatun::tensor

#endif  // GATUN_BLAS_TENSOR_NEST_H
