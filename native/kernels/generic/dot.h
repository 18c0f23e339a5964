// The dot-product scheme: vectors run along k, so they stay full however few rows and columns C
// has, and nothing is transposed. Lane l sums the terms l, l + lanes, ..., whatever the alignment.
#ifndef GATUN_KERNELS_GENERIC_DOT_H
#define GATUN_KERNELS_GENERIC_DOT_H

#include "kernels/contract.h"
#include "kernels/generic/element.h"
#include "kernels/generic/shuffle.h"

namespace gatun {

template <class Simd, int kMaxRows, int kMaxColumns>
class DotKernel {
 public:
  static void run(const Product& product) {
    for (Index column = 0; column < product.columns; column += kMaxColumns) {
      for (Index row = 0; row < product.rows; row += kMaxRows) {
        fitting_tile<kMaxRows, kMaxColumns>(product, row, column);
      }
    }
  }

 private:
  using Element = typename Simd::Element;
  using Vector = typename Simd::Vector;
  static constexpr Index kLanes = Simd::kLanes;
  static constexpr Index kElement = sizeof(Element);

  template <int kRows, int kColumns>
  GATUN_INLINE static void fitting_tile(const Product& product, Index row, Index column) {
    if constexpr (kRows > 1 && kColumns == kMaxColumns) {
      if (product.rows - row < kRows) {
        fitting_tile<kRows - 1, kColumns>(product, row, column);
        return;
      }
    }
    if constexpr (kColumns > 1) {
      if (product.columns - column < kColumns) {
        fitting_tile<kRows, kColumns - 1>(product, row, column);
        return;
      }
    }
    tile<kRows, kColumns>(product, row, column);
  }

  template <int kRows, int kColumns>
  [[gnu::noinline]] static void tile(const Product& product, Index row, Index column) {
    Vector sums[kRows][kColumns] = {};
    Input a = product.a.from(row, 0);
    Input b = product.b.from(0, column);
    Index left = product.depth;
    for (; left >= kLanes; left -= kLanes) {
      accumulate(sums, a, b, [](const char* address) { return load<Vector>(address); });
      a.data += kLanes * kElement;
      b.data += kLanes * kElement;
    }
    if (left > 0) {
      accumulate(sums, a, b,
                 [left](const char* address) { return Simd::load_first(address, left); });
    }

    Element totals[kRows][kColumns];
#pragma GCC unroll 32
    for (int cell = 0; cell < kRows * kColumns; ++cell) {
      totals[cell / kColumns][cell % kColumns] =
          sum_lanes<Simd>(sums[cell / kColumns][cell % kColumns]);
    }
    const Output c = product.c.from(row, column);
    const double alpha = product.alpha;
    const double beta = product.beta;
    for (int j = 0; j < kColumns; ++j) {
      for (int i = 0; i < kRows; ++i) {
        update(c.at(i, j), totals[i][j], alpha, beta);
      }
    }
  }

  template <int kRows, int kColumns, class Loader>
  GATUN_INLINE static void accumulate(Vector (&sums)[kRows][kColumns], Input a, Input b,
                                      Loader fetch) {
    Vector from_a[kRows];
#pragma GCC unroll 8
    for (int i = 0; i < kRows; ++i) {
      from_a[i] = fetch(a.at(i, 0));
    }
#pragma GCC unroll 8
    for (int j = 0; j < kColumns; ++j) {
      const Vector from_b = fetch(b.at(0, j));
#pragma GCC unroll 8
      for (int i = 0; i < kRows; ++i) {
        sums[i][j] = Simd::multiply_add(from_a[i], from_b, sums[i][j]);
      }
    }
  }
};

}  // namespace gatun

#endif  // GATUN_KERNELS_GENERIC_DOT_H
