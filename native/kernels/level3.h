// What a kernel set provides for level 3, besides the real microkernels. Strides are in bytes.
#ifndef GATUN_KERNELS_LEVEL3_H
#define GATUN_KERNELS_LEVEL3_H

#include "kernels/contract.h"
#include "kernels/form.h"

namespace gatun {

struct Factor {
  double re;
  double im;

  [[nodiscard]] GATUN_INLINE bool is_real() const { return im == 0; }
  [[nodiscard]] GATUN_INLINE bool is(double value) const { return re == value && im == 0; }
};

// What a copy does to each element x on the way: it stores y = factor x, or factor conj(x).
struct Scaling {
  Factor factor = {1, 0};
  bool conjugates = false;
  // If not 0, the copy also stores i y this many bytes further on, or -i y if `twin_is_negated`.
  Index twin_offset = 0;
  bool twin_is_negated = false;
};

// C = alpha S + beta C on the part of a tile that lies in a triangle, with the arithmetic of the
// microkernels. As there, a complex row counts as two real ones, and the row stride is half of its.
struct TileUpdate {
  Index rows;
  Index columns;
  const char* sums;  // S, whose columns are kMaxTileColumnBytes apart
  double alpha;
  double beta;
  Output c;
  Form form;
  Index diagonal;  // the row at which the diagonal meets column 0
};

// What an element is multiplied by in place of a triangle's diagonal: `factor`, and then `rest`,
// which is 1 unless the whole is beyond the range of the element type.
template <class Real>
struct Pivot {
  Real factor[2];
  Real rest;
};

// X = alpha X T, or alpha X inverse(T), on a strip of X's rows. T is upper: negative strides make a
// lower one so. Its columns are taken in groups of `group_columns`, of which the first may be
// short.
struct TriangleStrip {
  Index rows;  // 1 to `strip_rows`
  Index order;
  double alpha;
  char* x;  // its columns are contiguous
  Index x_column;
  // Room for a copy of X, with `parts` whole columns of `strip_rows` for each of X's. For a real
  // type it may be X itself.
  char* panel;
  Index panel_column;
  Input t;  // only the squares on the diagonal are read from here
  // The rectangle above the second group's square, and the way to each later one.
  Input above;
  Index above_stride;
  bool conjugates;
  const char* pivots;  // one Pivot for each column, or null for a unit diagonal
  bool fetches_next;   // whether to prefetch the strip below
};

// The kernels for one element type, real or complex.
struct Level3Kernels {
  Index parts;  // reals in an element
  Index element_bytes;
  Index square;  // elements in a vector
  void (*scale)(const PanelCopy& copy, const Scaling& scaling);
  // Fills a dense square of contiguous columns, a vector apart, from one triangle of a symmetric or
  // Hermitian one, whose columns are contiguous. `order` is at most `square`.
  void (*unfold)(Index order, Form form, Input source, char* target);
  void (*update)(const TileUpdate& update);
  void (*multiply)(const TriangleStrip& strip);
  void (*solve)(const TriangleStrip& strip);
  Index strip_rows;
  Index group_columns;
};

struct Level3Set {
  Level3Kernels types[4];  // from GATUN_F32 on
};

}  // namespace gatun

#endif  // GATUN_KERNELS_LEVEL3_H
