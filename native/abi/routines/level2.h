// Level 2. With complex elements, the routines for symmetric matrices are the Hermitian ones.
#ifndef GATUN_ABI_ROUTINES_LEVEL2_H
#define GATUN_ABI_ROUTINES_LEVEL2_H

#include "host/host.h"
#include "host/run.h"
#include "routines/caller.h"
#include "routines/operands.h"

namespace gatun::abi {

template <class T>
GATUN_ABI_INLINE void run_level2(int operation, Index m, Index n, Matrix<T> a, Vector<T> x,
                                 Vector<T> y, Scalar alpha, Scalar beta = {}) {
  open_host();
  if (gatun_level2_small(&host.context, operation, kType<T>, a.form, m, n, a.below, a.above,
                         a.origin, a.row_stride, a.column_stride, x.first, x.stride, y.first,
                         y.stride, alpha.real, alpha.imaginary, beta.real, beta.imaginary) != 0) {
    return;
  }
  const bool updates_matrix = operation >= GATUN_GER;
  const gatun_call call = {operation,
                           kType<T>,
                           m,
                           n,
                           0,
                           a.below,
                           a.above,
                           {alpha.real, alpha.imaginary},
                           {beta.real, beta.imaginary},
                           updates_matrix ? x.operand() : a.operand(),
                           updates_matrix ? y.operand() : x.operand(),
                           updates_matrix ? a.operand() : y.operand()};
  if (updates_matrix) {
    run(call, x.first, y.first, a.origin);
  } else {
    run(call, a.origin, x.first, y.first);
  }
}

// ---- y = alpha A x + beta y

// A is m by n before `trans` is applied.
template <class T>
GATUN_ABI_INLINE void multiply_vector(Trans trans, Index m, Index n, Scalar alpha, Matrix<T> a,
                                      const T* x, Index incx, Scalar beta, T* y, Index incy) {
  if (m == 0 || n == 0 || (alpha.is(0) && beta.is(1))) {
    return;
  }
  const Index rows = transposes(trans) ? n : m;
  const Index columns = transposes(trans) ? m : n;
  run_level2<T>(GATUN_GEMV, rows, columns, a.after(trans), {x, columns, incx}, {y, rows, incy},
                alpha, beta);
}

template <class T>
GATUN_ABI_INLINE void gemv(Caller by, Trans trans, Index m, Index n, T alpha, const T* a, Index lda,
                           const T* x, Index incx, T beta, T* y, Index incy) {
  if (by.check(1, valid(trans)) && by.check_pair(2, m >= 0, 3, n >= 0) &&
      by.check(6, by.spans(lda, m, n)) && by.check(8, incx != 0) && by.check(11, incy != 0)) {
    multiply_vector(trans, m, n, alpha, Matrix<T>::full(by.layout, a, lda), x, incx, beta, y, incy);
  }
}

template <class T>
GATUN_ABI_INLINE void gbmv(Caller by, Trans trans, Index m, Index n, Index kl, Index ku, T alpha,
                           const T* a, Index lda, const T* x, Index incx, T beta, T* y,
                           Index incy) {
  if (by.check(1, valid(trans)) && by.check_pair(2, m >= 0, 3, n >= 0) &&
      by.check_pair(4, kl >= 0, 5, ku >= 0) && by.check(8, lda > kl + ku) &&
      by.check(10, incx != 0) && by.check(13, incy != 0)) {
    const auto band = Matrix<T>::band(by.layout, a, lda, kl, ku);
    multiply_vector(trans, m, n, alpha, band, x, incx, beta, y, incy);
  }
}

template <class T>
GATUN_ABI_INLINE void symv(Caller by, Uplo uplo, Index n, T alpha, const T* a, Index lda,
                           const T* x, Index incx, T beta, T* y, Index incy) {
  if (by.check(1, valid(uplo)) && by.check(2, n >= 0) && by.check(5, by.spans(lda, n, n)) &&
      by.check(7, incx != 0) && by.check(10, incy != 0)) {
    const auto half = Matrix<T>::full(by.layout, a, lda).triangle(uplo, kSelfAdjoint<T>);
    multiply_vector(Trans::kNone, n, n, alpha, half, x, incx, beta, y, incy);
  }
}

template <class T>
GATUN_ABI_INLINE void sbmv(Caller by, Uplo uplo, Index n, Index k, T alpha, const T* a, Index lda,
                           const T* x, Index incx, T beta, T* y, Index incy) {
  if (by.check(1, valid(uplo)) && by.check(2, n >= 0) && by.check(3, k >= 0) &&
      by.check(6, lda > k) && by.check(8, incx != 0) && by.check(11, incy != 0)) {
    const auto half = Matrix<T>::band(by.layout, a, lda, uplo, k).triangle(uplo, kSelfAdjoint<T>);
    multiply_vector(Trans::kNone, n, n, alpha, half, x, incx, beta, y, incy);
  }
}

template <class T>
GATUN_ABI_INLINE void spmv(Caller by, Uplo uplo, Index n, T alpha, const T* a, const T* x,
                           Index incx, T beta, T* y, Index incy) {
  if (by.check(1, valid(uplo)) && by.check(2, n >= 0) && by.check(6, incx != 0) &&
      by.check(9, incy != 0)) {
    const auto half = Matrix<T>::packed(by.layout, a).triangle(uplo, kSelfAdjoint<T>);
    multiply_vector(Trans::kNone, n, n, alpha, half, x, incx, beta, y, incy);
  }
}

// ---- x = A x and x = inverse(A) x, for kOperation = GATUN_TRMV and GATUN_TRSV

GATUN_ABI_INLINE bool check_triangle(Caller by, Uplo uplo, Trans trans, Diag diag, Index n) {
  return by.check(1, valid(uplo)) && by.check(2, valid(trans)) && by.check(3, valid(diag)) &&
         by.check(4, n >= 0);
}

template <class T>
GATUN_ABI_INLINE void apply_triangle(int operation, Uplo uplo, Trans trans, Diag diag, Index n,
                                     Matrix<T> a, T* x, Index incx) {
  if (n != 0) {
    run_level2<T>(operation, n, n, a.triangle(uplo, diag).after(trans), {}, {x, n, incx}, 1);
  }
}

template <class T, int kOperation>
GATUN_ABI_INLINE void full_triangle(Caller by, Uplo uplo, Trans trans, Diag diag, Index n,
                                    const T* a, Index lda, T* x, Index incx) {
  if (check_triangle(by, uplo, trans, diag, n) && by.check(6, by.spans(lda, n, n)) &&
      by.check(8, incx != 0)) {
    apply_triangle(kOperation, uplo, trans, diag, n, Matrix<T>::full(by.layout, a, lda), x, incx);
  }
}

template <class T, int kOperation>
GATUN_ABI_INLINE void band_triangle(Caller by, Uplo uplo, Trans trans, Diag diag, Index n, Index k,
                                    const T* a, Index lda, T* x, Index incx) {
  if (check_triangle(by, uplo, trans, diag, n) && by.check(5, k >= 0) && by.check(7, lda > k) &&
      by.check(9, incx != 0)) {
    const auto band = Matrix<T>::band(by.layout, a, lda, uplo, k);
    apply_triangle(kOperation, uplo, trans, diag, n, band, x, incx);
  }
}

template <class T, int kOperation>
GATUN_ABI_INLINE void packed_triangle(Caller by, Uplo uplo, Trans trans, Diag diag, Index n,
                                      const T* a, T* x, Index incx) {
  if (check_triangle(by, uplo, trans, diag, n) && by.check(7, incx != 0)) {
    apply_triangle(kOperation, uplo, trans, diag, n, Matrix<T>::packed(by.layout, a), x, incx);
  }
}

// ---- Updates of rank 1 and 2

template <class T>
GATUN_ABI_INLINE void update_matrix(int operation, Index m, Index n, Scalar alpha, const T* x,
                                    Index incx, const T* y, Index incy, Matrix<T> a) {
  if (m != 0 && n != 0 && !alpha.is(0)) {
    run_level2<T>(operation, m, n, a, {x, m, incx}, {y, n, incy}, alpha);
  }
}

template <class T, int kOperation>
GATUN_ABI_INLINE void ger(Caller by, Index m, Index n, T alpha, const T* x, Index incx, const T* y,
                          Index incy, T* a, Index lda) {
  if (by.check_pair(1, m >= 0, 2, n >= 0) && by.check_pair(5, incx != 0, 7, incy != 0) &&
      by.check(9, by.spans(lda, m, n))) {
    update_matrix(kOperation, m, n, alpha, x, incx, y, incy, Matrix<T>::full(by.layout, a, lda));
  }
}

template <class T>
GATUN_ABI_INLINE void syr(Caller by, Uplo uplo, Index n, Real<T> alpha, const T* x, Index incx,
                          T* a, Index lda) {
  if (by.check(1, valid(uplo)) && by.check(2, n >= 0) && by.check(5, incx != 0) &&
      by.check(7, by.spans(lda, n, n))) {
    const auto half = Matrix<T>::full(by.layout, a, lda).triangle(uplo, kSelfAdjoint<T>);
    update_matrix(GATUN_SYR, n, n, alpha, x, incx, x, incx, half);
  }
}

template <class T>
GATUN_ABI_INLINE void spr(Caller by, Uplo uplo, Index n, Real<T> alpha, const T* x, Index incx,
                          T* a) {
  if (by.check(1, valid(uplo)) && by.check(2, n >= 0) && by.check(5, incx != 0)) {
    const auto half = Matrix<T>::packed(by.layout, a).triangle(uplo, kSelfAdjoint<T>);
    update_matrix(GATUN_SYR, n, n, alpha, x, incx, x, incx, half);
  }
}

// In the reference, x and y trade places only in a Hermitian update.
template <class T>
GATUN_ABI_INLINE bool check_rank2(Caller by, Uplo uplo, Index n, Index incx, Index incy) {
  return by.check(1, valid(uplo)) && by.check(2, n >= 0) &&
         (kIsComplex<T> ? by.check_pair(5, incx != 0, 7, incy != 0)
                        : by.check(5, incx != 0) && by.check(7, incy != 0));
}

template <class T>
GATUN_ABI_INLINE void syr2(Caller by, Uplo uplo, Index n, T alpha, const T* x, Index incx,
                           const T* y, Index incy, T* a, Index lda) {
  if (check_rank2<T>(by, uplo, n, incx, incy) && by.check(9, by.spans(lda, n, n))) {
    const auto half = Matrix<T>::full(by.layout, a, lda).triangle(uplo, kSelfAdjoint<T>);
    update_matrix(GATUN_SYR2, n, n, alpha, x, incx, y, incy, half);
  }
}

template <class T>
GATUN_ABI_INLINE void spr2(Caller by, Uplo uplo, Index n, T alpha, const T* x, Index incx,
                           const T* y, Index incy, T* a) {
  if (check_rank2<T>(by, uplo, n, incx, incy)) {
    const auto half = Matrix<T>::packed(by.layout, a).triangle(uplo, kSelfAdjoint<T>);
    update_matrix(GATUN_SYR2, n, n, alpha, x, incx, y, incy, half);
  }
}

}  // namespace gatun::abi

#endif  // GATUN_ABI_ROUTINES_LEVEL2_H
