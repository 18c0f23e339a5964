// What makes a product more than a plain real one: complex elements, a symmetric or Hermitian
// operand, or a triangle for C. The loops of gemm_step.cpp and the real microkernels serve them
// all.
//
// A complex product is a real one of twice the rows and twice the depth (Van Zee's 1m method). C
// and B are read as real matrices whose rows alternate between the two parts, and each column a of
// A is packed as the two columns a and i a. Strides along a doubled extent are half of the
// elements'.
#ifndef GATUN_BLAS_STRUCTURE_H
#define GATUN_BLAS_STRUCTURE_H

#include "blas/gemm_problem.h"
#include "kernels/level3.h"

namespace gatun {

struct Structure {
  const Level3Kernels* typed;  // null for a plain product
  Factor a_factor;             // an alpha that the microkernels cannot take
  Form a;
  Form b;
  Form c;

  [[nodiscard]] bool is_complex() const { return typed != nullptr && typed->parts == 2; }

  [[nodiscard]] Index elements_in(Index real_rows) const {
    return is_complex() ? real_rows / 2 : real_rows;
  }

  // The packing of these operands is not a matter of choice.
  [[nodiscard]] bool unfolds_a(const GemmProblem& p) const {
    return p.k > 0 && (is_complex() || a.is_mirrored());
  }
  [[nodiscard]] bool unfolds_b(const GemmProblem& p) const {
    return p.k > 0 && (b.is_mirrored() || splits_pairs(p.b));
  }

  // Whether some tiles of C are beyond walk_tiles.
  [[nodiscard]] bool stages_c(const GemmProblem& p) const {
    return c.is_triangle() || splits_pairs(p.c);
  }

  // Both take the copy that would pack a plain real operand, and the block's place in the operand.
  void unfold_a(const Kernels& kernels, const PanelCopy& packing, Index row_less_depth) const;
  void unfold_b(const Kernels& kernels, const PanelCopy& packing, Index depth, Index column) const;

 private:
  // Whether no one stride leads from each real row of a complex operand to the next.
  [[nodiscard]] bool splits_pairs(Strides strides) const {
    return is_complex() && 2 * strides.row != typed->element_bytes;
  }
};

}  // namespace gatun

#endif  // GATUN_BLAS_STRUCTURE_H
