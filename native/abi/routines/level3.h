// Level 3. kMirror is GATUN_SYMMETRIC or GATUN_HERMITIAN.
#ifndef GATUN_ABI_ROUTINES_LEVEL3_H
#define GATUN_ABI_ROUTINES_LEVEL3_H

#include "host/host.h"
#include "host/run.h"
#include "routines/caller.h"
#include "routines/operands.h"

namespace gatun::abi {

template <class T>
GATUN_ABI_INLINE gatun_call level3_call(int operation, Index m, Index n, Index k, Scalar alpha,
                                        Matrix<T> a, Matrix<T> b, Scalar beta, Matrix<T> c) {
  return {operation,
          kType<T>,
          m,
          n,
          k,
          0,
          0,
          {alpha.real, alpha.imaginary},
          {beta.real, beta.imaginary},
          a.operand(),
          b.operand(),
          c.operand()};
}

template <class T>
GATUN_ABI_INLINE void run_level3(int operation, Index m, Index n, Index k, Scalar alpha,
                                 Matrix<T> a, Matrix<T> b, Scalar beta, Matrix<T> c) {
  if (m == 0 || n == 0 || ((alpha.is(0) || k == 0) && beta.is(1))) {
    return;
  }
  open_host();
  if (!kIsComplex<T> && operation == GATUN_GEMM && (a.form | b.form | c.form) == GATUN_GENERAL &&
      gatun_gemm_small(&host.context, kType<T>, m, n, k, alpha.real, a.origin, a.row_stride,
                       a.column_stride, b.origin, b.row_stride, b.column_stride, beta.real,
                       c.origin, c.row_stride, c.column_stride) != 0) {
    return;
  }
  run(level3_call(operation, m, n, k, alpha, a, b, beta, c), a.origin, b.origin, c.origin);
}

template <class T>
GATUN_ABI_INLINE void gemm(Caller by, Trans transa, Trans transb, Index m, Index n, Index k,
                           T alpha, const T* a, Index lda, const T* b, Index ldb, T beta, T* c,
                           Index ldc) {
  if (by.check(1, valid(transa)) && by.check(2, valid(transb)) &&
      by.check_pair(3, m >= 0, 4, n >= 0) && by.check(5, k >= 0) &&
      by.check_pair(8, by.spans(lda, m, k, transa), 10, by.spans(ldb, k, n, transb)) &&
      by.check(13, by.spans(ldc, m, n))) {
    run_level3(GATUN_GEMM, m, n, k, alpha, Matrix<T>::full(by.layout, a, lda).after(transa),
               Matrix<T>::full(by.layout, b, ldb).after(transb), beta,
               Matrix<T>::full(by.layout, c, ldc));
  }
}

template <class T>
GATUN_ABI_INLINE void gemmt(Caller by, Uplo uplo, Trans transa, Trans transb, Index n, Index k,
                            T alpha, const T* a, Index lda, const T* b, Index ldb, T beta, T* c,
                            Index ldc) {
  if (by.check(1, valid(uplo)) && by.check(2, valid_in_extension(transa)) &&
      by.check(3, valid_in_extension(transb)) && by.check(4, n >= 0) && by.check(5, k >= 0) &&
      by.check_pair(8, by.spans(lda, n, k, transa), 10, by.spans(ldb, k, n, transb)) &&
      by.check(13, by.spans(ldc, n, n))) {
    run_level3(GATUN_GEMM, n, n, k, alpha, Matrix<T>::full(by.layout, a, lda).after(transa),
               Matrix<T>::full(by.layout, b, ldb).after(transb), beta,
               Matrix<T>::full(by.layout, c, ldc).triangle(uplo));
  }
}

template <class T, int kMirror>
GATUN_ABI_INLINE void symm(Caller by, Side side, Uplo uplo, Index m, Index n, T alpha, const T* a,
                           Index lda, const T* b, Index ldb, T beta, T* c, Index ldc) {
  const bool left = side == Side::kLeft;
  const Index k = left ? m : n;
  if (by.check(1, valid(side)) && by.check(2, valid(uplo)) && by.check_pair(3, m >= 0, 4, n >= 0) &&
      by.check(7, by.spans(lda, k, k)) && by.check(9, by.spans(ldb, m, n)) &&
      by.check(12, by.spans(ldc, m, n))) {
    const auto half = Matrix<T>::full(by.layout, a, lda).triangle(uplo, kMirror);
    const auto general = Matrix<T>::full(by.layout, b, ldb);
    run_level3(GATUN_GEMM, m, n, k, alpha, left ? half : general, left ? general : half, beta,
               Matrix<T>::full(by.layout, c, ldc));
  }
}

// ---- Updates of rank k and 2k

// What turns an operand into its partner in the product.
template <int kMirror>
constexpr Trans kReflection = kMirror == GATUN_HERMITIAN ? Trans::kAdjoint : Trans::kTranspose;

// The type of a scalar that must keep the result's symmetry.
template <class T, int kMirror>
using Factor = std::conditional_t<kMirror == GATUN_HERMITIAN, Real<T>, T>;

template <class T, int kMirror>
GATUN_ABI_INLINE bool check_rank_k(Caller by, Uplo uplo, Trans trans, Index n, Index k, Index lda) {
  const bool suits =
      kIsComplex<T> ? trans == Trans::kNone || trans == kReflection<kMirror> : valid(trans);
  return by.check(1, valid(uplo)) && by.check(2, suits) && by.check(3, n >= 0) &&
         by.check(4, k >= 0) && by.check(7, by.spans(lda, n, k, trans));
}

template <class T, int kMirror>
GATUN_ABI_INLINE void syrk(Caller by, Uplo uplo, Trans trans, Index n, Index k,
                           Factor<T, kMirror> alpha, const T* a, Index lda, Factor<T, kMirror> beta,
                           T* c, Index ldc) {
  if (check_rank_k<T, kMirror>(by, uplo, trans, n, k, lda) && by.check(10, by.spans(ldc, n, n))) {
    const auto left = Matrix<T>::full(by.layout, a, lda).after(trans);
    run_level3(GATUN_GEMM, n, n, k, alpha, left, left.after(kReflection<kMirror>), beta,
               Matrix<T>::full(by.layout, c, ldc).triangle(uplo, kMirror & GATUN_HERMITIAN));
  }
}

template <class T, int kMirror>
GATUN_ABI_INLINE void syr2k(Caller by, Uplo uplo, Trans trans, Index n, Index k, T alpha,
                            const T* a, Index lda, const T* b, Index ldb, Factor<T, kMirror> beta,
                            T* c, Index ldc) {
  if (check_rank_k<T, kMirror>(by, uplo, trans, n, k, lda) &&
      by.check(9, by.spans(ldb, n, k, trans)) && by.check(12, by.spans(ldc, n, n))) {
    run_level3(GATUN_SYR2K, n, n, k, alpha, Matrix<T>::full(by.layout, a, lda).after(trans),
               Matrix<T>::full(by.layout, b, ldb).after(trans), beta,
               Matrix<T>::full(by.layout, c, ldc).triangle(uplo, kMirror & GATUN_HERMITIAN));
  }
}

// kOperation is GATUN_TRMM or GATUN_TRSM.
template <class T, int kOperation>
GATUN_ABI_INLINE void triangular(Caller by, Side side, Uplo uplo, Trans trans, Diag diag, Index m,
                                 Index n, T alpha, const T* a, Index lda, T* b, Index ldb) {
  const bool left = side == Side::kLeft;
  const Index k = left ? m : n;
  if (by.check(1, valid(side)) && by.check(2, valid(uplo)) && by.check(3, valid(trans)) &&
      by.check(4, valid(diag)) && by.check_pair(5, m >= 0, 6, n >= 0) &&
      by.check(9, by.spans(lda, k, k)) && by.check(11, by.spans(ldb, m, n))) {
    const Trans turn = left ? Trans::kNone : Trans::kTranspose;
    const auto triangle = Matrix<T>::full(by.layout, a, lda).triangle(uplo, diag).after(trans);
    run_level3<T>(kOperation, k, left ? n : m, k, alpha, triangle.after(turn), {}, 0,
                  Matrix<T>::full(by.layout, b, ldb).after(turn));
  }
}

// Here Fortran too gives a layout, so both interfaces number the arguments alike.
template <class T>
GATUN_ABI_INLINE void omatcopy(const char* entry, Layout layout, Trans trans, Index rows,
                               Index columns, T alpha, const T* a, Index lda, T* b, Index ldb) {
  const Caller by = {entry, layout, 0};
  const Index m = transposes(trans) ? columns : rows;
  const Index n = transposes(trans) ? rows : columns;
  if (by.check(1, valid(layout)) && by.check(2, valid_in_extension(trans)) &&
      by.check(3, rows >= 0) && by.check(4, columns >= 0) &&
      by.check(7, by.spans(lda, rows, columns)) && by.check(9, by.spans(ldb, m, n))) {
    run_level3<T>(GATUN_COPY_MATRIX, m, n, 0, alpha, Matrix<T>::full(layout, a, lda).after(trans),
                  {}, 0, Matrix<T>::full(layout, b, ldb));
  }
}

}  // namespace gatun::abi

#endif  // GATUN_ABI_ROUTINES_LEVEL3_H
