// From the BLAS's ways of storing operands to the addresses, strides and forms of gatun.h.
#ifndef GATUN_ABI_ROUTINES_OPERANDS_H
#define GATUN_ABI_ROUTINES_OPERANDS_H

#include "gatun.h"
#include "kernels/form.h"
#include "routines/elements.h"
#include "routines/flags.h"

namespace gatun::abi {

template <class T>
struct Vector {
  T* first = nullptr;
  Index stride = 0;

  Vector() = default;

  // With a negative increment, the first element is the last in memory.
  GATUN_ABI_INLINE Vector(const T* lowest, Index n, Index increment)
      : first(const_cast<T*>(lowest)), stride(increment) {
    if (increment < 0) [[unlikely]] {
      first -= (n - 1) * increment;
    }
  }

  gatun_operand operand() const { return {GATUN_GENERAL, stride, 0}; }
};

// The form of a triangle that stands for a whole matrix equal to its own conjugate transpose.
template <class T>
constexpr int kSelfAdjoint = kIsComplex<T> ? GATUN_HERMITIAN : GATUN_SYMMETRIC;

template <class T>
struct Matrix {
  T* origin = nullptr;
  int form = GATUN_GENERAL;
  Index row_stride = 0;
  Index column_stride = 0;
  Index below = 0;
  Index above = 0;

  GATUN_ABI_INLINE static Matrix full(Layout layout, const T* a, Index leading) {
    const bool by_rows = layout == Layout::kRows;
    return {const_cast<T*>(a), GATUN_GENERAL, by_rows ? leading : 1, by_rows ? 1 : leading};
  }

  GATUN_ABI_INLINE static Matrix band(Layout layout, const T* a, Index leading, Index below,
                                      Index above) {
    Matrix matrix = full(layout, a + (layout == Layout::kRows ? below : above), leading - 1);
    matrix.form = GATUN_BAND;
    matrix.below = below;
    matrix.above = above;
    return matrix;
  }

  GATUN_ABI_INLINE static Matrix band(Layout layout, const T* a, Index leading, Uplo uplo,
                                      Index width) {
    const bool lower = uplo == Uplo::kLower;
    return band(layout, a, leading, lower ? width : 0, lower ? 0 : width);
  }

  GATUN_ABI_INLINE static Matrix packed(Layout layout, const T* a) {
    return {const_cast<T*>(a), layout == Layout::kRows ? GATUN_PACKED_ROWS : GATUN_PACKED_COLUMNS};
  }

  GATUN_ABI_INLINE Matrix triangle(Uplo uplo, int mirror = 0) const {
    Matrix matrix = *this;
    matrix.form |= (uplo == Uplo::kLower ? GATUN_LOWER : GATUN_UPPER) | mirror;
    return matrix;
  }

  GATUN_ABI_INLINE Matrix triangle(Uplo uplo, Diag diag) const {
    return triangle(uplo, diag == Diag::kUnit ? GATUN_UNIT : 0);
  }

  GATUN_ABI_INLINE Matrix transposed() const {
    const int turned = Form::of(form).transposed().bits;
    return {origin, turned, column_stride, row_stride, above, below};
  }

  GATUN_ABI_INLINE Matrix after(Trans trans) const {
    Matrix matrix = transposes(trans) ? transposed() : *this;
    if (kIsComplex<T> && conjugates(trans)) {
      matrix.form ^= GATUN_CONJUGATE;
    }
    return matrix;
  }

  gatun_operand operand() const { return {form, row_stride, column_stride}; }
};

}  // namespace gatun::abi

#endif  // GATUN_ABI_ROUTINES_OPERANDS_H
