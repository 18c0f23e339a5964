// The layout of a packed operand: panels of `width` rows, one after another. Within a panel the
// columns lie back to back, so a kernel reads it from end to end. The last panel's missing rows are
// never read.
#ifndef GATUN_BLAS_PACKED_FORM_H
#define GATUN_BLAS_PACKED_FORM_H

#include "kernels/contract.h"

namespace gatun {

struct PackedForm {
  Index width;
  Index depth;
  Index element_bytes;

  [[nodiscard]] Strides strides() const { return {element_bytes, width * element_bytes}; }
  [[nodiscard]] Index panel_bytes() const { return width * depth * element_bytes; }
  [[nodiscard]] Index bytes(Index rows) const { return divide_up(rows, width) * panel_bytes(); }

  // `row` is the first of a panel.
  [[nodiscard]] Index offset_of(Index row, Index column) const {
    return (row * depth + column * width) * element_bytes;
  }

  [[nodiscard]] PanelCopy packing(Index rows, Index columns, Input source, char* panels) const {
    return {rows, columns, source, {panels, strides()}, width, panel_bytes()};
  }
};

// The form that a host keeps. Fewer rows than a tile has are not padded to one.
GATUN_INLINE PackedForm host_form(const Kernels& kernels, Index rows, Index columns) {
  return {smaller(kernels.tiles[0].rows, larger(rows, 1)), columns, kernels.element_bytes};
}

}  // namespace gatun

#endif  // GATUN_BLAS_PACKED_FORM_H
