// The packers that know an operand's structure.
#include "blas/structure.h"

#include "blas/level3/scaled_copy.h"

namespace gatun {
namespace {

// Copies a block of a symmetric or Hermitian matrix, as plain rectangles from the stored triangle
// and small squares on the diagonal.
class Unfolder {
 public:
  // `diagonal` is the column in which the diagonal meets the block's row 0.
  Unfolder(const ScaledCopy& copier, Form form, const PanelCopy& block, Index diagonal)
      : copier_(copier), form_(form), block_(block), diagonal_(diagonal) {}

  void run() {
    const Index left = clamp(diagonal_, block_.columns);
    const Index right = clamp(diagonal_ + block_.rows, block_.columns);
    rectangle(0, block_.rows, 0, left);
    rectangle(0, block_.rows, right, block_.columns);
    const Index rows = block_.rows;
    for (Index top = 0; top < rows && left < right; top += block_.panel_rows) {
      panel(top, smaller(top + block_.panel_rows, rows), left, right);
      block_.target.data += block_.panel_stride - block_.panel_rows * block_.target.strides.row;
    }
  }

 private:
  void panel(Index top, Index bottom, Index left, Index right) const {
    const Index first = larger(top, left - diagonal_);
    const Index last = smaller(bottom, right - diagonal_);
    if (first >= last) {
      rectangle(top, bottom, left, right);
      return;
    }
    rectangle(top, bottom, left, first + diagonal_);
    rectangle(top, bottom, last + diagonal_, right);
    for (Index row = first; row < last; row += copier_.typed->square) {
      const Index end = smaller(row + copier_.typed->square, last);
      rectangle(top, row, row + diagonal_, end + diagonal_);
      square(row, end - row);
      rectangle(end, bottom, row + diagonal_, end + diagonal_);
    }
  }

  // It lies on one side of the diagonal, and in one panel unless it has all the rows.
  void rectangle(Index top, Index bottom, Index left, Index right) const {
    if (top >= bottom || left >= right) {
      return;
    }
    const bool stored = (top + diagonal_ > left) == form_.has(GATUN_LOWER);
    const Input source = stored
                             ? block_.source.from(top, left)
                             : block_.source.from(left - diagonal_, top + diagonal_).transposed();
    copier_.run({bottom - top, right - left, source, block_.target.from(top, left),
                 block_.panel_rows, block_.panel_stride},
                !stored && form_.has(GATUN_HERMITIAN));
  }

  void square(Index row, Index order) const {
    constexpr Index kMostVectorBytes = 64;
    alignas(64) char buffer[kMostVectorBytes * kMostVectorBytes / sizeof(float)];
    const Level3Kernels& typed = *copier_.typed;
    const Strides dense = {typed.element_bytes, typed.square * typed.element_bytes};
    Input source = block_.source.from(row, row + diagonal_);
    // The transpose of a Hermitian matrix is its conjugate.
    const bool turned = source.strides.row != typed.element_bytes;
    const Form form = turned ? form_.transposed() : form_;
    source = turned ? source.transposed() : source;
    if (source.strides.row != typed.element_bytes) {
      ScaledCopy{copier_.kernels, &typed, {}}.triangle(form, 0, order, order, source,
                                                       {buffer, dense});
      source = {buffer, dense};
    }
    typed.unfold(order, form, source, buffer);
    copier_.run({order, order, {buffer, dense}, block_.target.from(row, row + diagonal_), order, 0},
                turned && form_.has(GATUN_HERMITIAN));
  }

  const ScaledCopy& copier_;
  Form form_;
  PanelCopy block_;
  Index diagonal_;
};

void unfold(const ScaledCopy& copier, Form form, const PanelCopy& block, Index diagonal) {
  if (form.is_mirrored()) {
    Unfolder(copier, form, block, diagonal).run();
  } else {
    copier.run(block);
  }
}

// From a complex block's real rows to its elements.
PanelCopy with_paired_rows(PanelCopy copy) {
  copy.rows /= 2;
  copy.panel_rows /= 2;
  copy.source.strides.row *= 2;
  copy.target.strides.row *= 2;
  return copy;
}

}  // namespace

void Structure::unfold_a(const Kernels& kernels, const PanelCopy& packing,
                         Index row_less_depth) const {
  if (typed->parts == 1) {
    unfold({&kernels, typed, {}}, a, packing, row_less_depth);
    return;
  }
  PanelCopy block = with_paired_rows(packing);
  block.columns /= 2;
  block.source.strides.column *= 2;
  block.target.strides.column *= 2;
  // The twin meets B's imaginary parts, so its sign conjugates B.
  const Scaling scaling = {a_factor, a.has(GATUN_CONJUGATE), packing.target.strides.column,
                           b.has(GATUN_CONJUGATE)};
  unfold({&kernels, typed, scaling}, a, block, row_less_depth / 2);
}

void Structure::unfold_b(const Kernels& kernels, const PanelCopy& packing, Index depth,
                         Index column) const {
  const bool paired = typed->parts == 2;
  unfold({&kernels, typed, {}}, b, paired ? with_paired_rows(packing) : packing,
         (paired ? depth / 2 : depth) - column);
}

}  // namespace gatun
