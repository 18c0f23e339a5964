// Level 1. No argument is an error here: a bad one makes a routine do nothing.
#ifndef GATUN_ABI_ROUTINES_LEVEL1_H
#define GATUN_ABI_ROUTINES_LEVEL1_H

#include <stdint.h>

#include "blas/level1/short.h"
#include "host/host.h"
#include "host/run.h"
#include "routines/operands.h"

namespace gatun::abi {

template <class T>
GATUN_ABI_INLINE gatun_call vector_call(int operation, Index n, Vector<T> x, Vector<T> y,
                                        Scalar alpha = {}, Scalar beta = {}) {
  return {operation,
          kType<T>,
          n,
          n,
          0,
          0,
          0,
          {alpha.real, alpha.imaginary},
          {beta.real, beta.imaginary},
          x.operand(),
          y.operand(),
          y.operand()};
}

// Whether the order of an update's elements could matter.
template <class T>
bool partly_overlap(Index n, Vector<T> x, Vector<T> y) {
  const auto lowest = [n](Vector<T> v) {
    return reinterpret_cast<uintptr_t>(v.stride < 0 ? v.first + (n - 1) * v.stride : v.first);
  };
  const auto end = [n](Vector<T> v) {
    return reinterpret_cast<uintptr_t>(v.stride < 0 ? v.first : v.first + (n - 1) * v.stride) +
           sizeof(T);
  };
  const bool same = x.first == y.first && x.stride == y.stride;
  return !same && lowest(x) < end(y) && lowest(y) < end(x);
}

template <class T>
GATUN_ABI_INLINE Scalar reduce_short(int operation, Index n, Vector<T> x, Vector<T> y) {
  double imaginary = 0;
  const double real = reduce_in_one_call(&host.context, operation, kType<T>, n, x.first, x.stride,
                                         y.first, y.stride, &imaginary);
  return {real, imaginary};
}

template <class T>
[[gnu::noinline]] Scalar reduce_any(int operation, Index n, const T* x, Index incx, const T* y,
                                    Index incy) {
  if (n <= 0) {
    return 0;
  }
  open_host();
  if (is_short(n)) {
    return reduce_short<T>(operation, n, {x, n, incx}, {y, n, incy});
  }
  const Vector<T> a(x, n, incx);
  const Vector<T> b(y, n, incy);
  alignas(GATUN_ALIGNMENT) double result[GATUN_RESULT_BYTES / sizeof(double)];
  run(vector_call(operation, n, a, b), a.first, b.first, result);
  return {result[0], result[1]};
}

template <class T>
GATUN_ABI_INLINE Scalar reduce(int operation, Index n, const T* x, Index incx, const T* y = nullptr,
                               Index incy = 0) {
  if (is_short(n)) [[likely]] {
    return reduce_short<T>(operation, n, {x, n, incx}, {y, n, incy});
  }
  return reduce_any(operation, n, x, incx, y, incy);
}

template <class T>
GATUN_ABI_INLINE void update_short(int operation, Index n, Vector<T> x, Vector<T> y, Scalar alpha,
                                   Scalar beta) {
  update_in_one_call(&host.context, operation, kType<T>, n, x.first, x.stride, y.first, y.stride,
                     alpha.real, alpha.imaginary, beta.real, beta.imaginary);
}

template <class T>
[[gnu::noinline]] void update_any(int operation, Index n, const T* x, Index incx, T* y, Index incy,
                                  Scalar alpha, Scalar beta) {
  if (n <= 0) {
    return;
  }
  open_host();
  const Vector<T> a(x, n, incx);
  const Vector<T> c(y, n, incy);
  if (is_short(n)) {
    update_short(operation, n, a, c, alpha, beta);
  } else {
    run(vector_call(operation, n, a, c, alpha, beta), a.first, nullptr, c.first,
        partly_overlap(n, a, c) ? Threads::kOne : Threads::kAll);
  }
}

template <class T>
GATUN_ABI_INLINE void update(int operation, Index n, const T* x, Index incx, T* y, Index incy,
                             Scalar alpha = {}, Scalar beta = {}) {
  if (is_short(n)) [[likely]] {
    update_short<T>(operation, n, {x, n, incx}, {y, n, incy}, alpha, beta);
  } else {
    update_any(operation, n, x, incx, y, incy, alpha, beta);
  }
}

template <class T>
GATUN_ABI_INLINE T dot(Index n, const T* x, Index incx, const T* y, Index incy) {
  return reduce(GATUN_DOT, n, x, incx, y, incy).template as<T>();
}

template <class T>
GATUN_ABI_INLINE T dotc(Index n, const T* x, Index incx, const T* y, Index incy) {
  return reduce(GATUN_DOTC, n, x, incx, y, incy).template as<T>();
}

GATUN_ABI_INLINE double wide_dot(Index n, const float* x, Index incx, const float* y, Index incy) {
  return reduce(GATUN_DOT_WIDE, n, x, incx, y, incy).real;
}

GATUN_ABI_INLINE float wide_dot_plus(Index n, float addend, const float* x, Index incx,
                                     const float* y, Index incy) {
  return n <= 0 ? addend : static_cast<float>(addend + wide_dot(n, x, incx, y, incy));
}

template <class T>
GATUN_ABI_INLINE Real<T> asum(Index n, const T* x, Index incx) {
  return incx <= 0 ? 0 : reduce(GATUN_ASUM, n, x, incx).template as<Real<T>>();
}

template <class T>
GATUN_ABI_INLINE Real<T> nrm2(Index n, const T* x, Index incx) {
  return reduce(GATUN_NRM2, n, x, incx).template as<Real<T>>();
}

// Counts from 1. Is 0 if there is no element.
template <class T>
GATUN_ABI_INLINE int iamax(Index n, const T* x, Index incx) {
  return n <= 0 || incx <= 0 ? 0 : static_cast<int>(reduce(GATUN_IAMAX, n, x, incx).real) + 1;
}

template <class T>
GATUN_ABI_INLINE Real<T> abs1(const T* z) {
  return static_cast<Real<T>>(__builtin_fabs(z->real)) +
         static_cast<Real<T>>(__builtin_fabs(z->imaginary));
}

template <class T>
GATUN_ABI_INLINE void copy(Index n, const T* x, Index incx, T* y, Index incy) {
  update(GATUN_COPY, n, x, incx, y, incy);
}

template <class T>
GATUN_ABI_INLINE void swap(Index n, T* x, Index incx, T* y, Index incy) {
  update(GATUN_SWAP, n, x, incx, y, incy);
}

template <class T, class Alpha = T>
GATUN_ABI_INLINE void scal(Index n, Alpha alpha, T* x, Index incx) {
  if (incx > 0 && !Scalar(alpha).is(1)) {
    update(std::is_same_v<Alpha, T> ? GATUN_SCAL : GATUN_SCAL_REAL, n, x, incx, x, incx, alpha);
  }
}

template <class T>
GATUN_ABI_INLINE void scal_by_real(Index n, Real<T> alpha, T* x, Index incx) {
  scal(n, alpha, x, incx);
}

template <class T>
GATUN_ABI_INLINE void axpy(Index n, T alpha, const T* x, Index incx, T* y, Index incy) {
  update(GATUN_AXPY, n, x, incx, y, incy, alpha);
}

template <class T>
GATUN_ABI_INLINE void axpby(Index n, T alpha, const T* x, Index incx, T beta, T* y, Index incy) {
  update(GATUN_AXPBY, n, x, incx, y, incy, alpha, beta);
}

template <class T>
GATUN_ABI_INLINE void rot(Index n, T* x, Index incx, T* y, Index incy, Real<T> c, Real<T> s) {
  update(GATUN_ROT, n, x, incx, y, incy, {c, s}, {-s, c});
}

// h is a flag and then a 2 by 2 matrix by columns. The flag says which elements are implied.
template <class T>
GATUN_ABI_INLINE void rotm(Index n, T* x, Index incx, T* y, Index incy, const T* h) {
  const T flag = h[0];
  if (flag == -2) {
    return;
  }
  const bool unit_diagonal = flag == 0;
  const bool unit_corners = !(flag <= 0);
  update(GATUN_ROT, n, x, incx, y, incy, {unit_diagonal ? 1 : h[1], unit_corners ? 1 : h[3]},
         {unit_corners ? -1 : h[2], unit_diagonal ? 1 : h[4]});
}

template <class T>
GATUN_ABI_INLINE void rotg(T* a, T* b, Real<T>* c, T* s) {
  const Scalar first = *a;
  const Scalar second = *b;
  double values[7] = {first.real, first.imaginary, second.real, second.imaginary};
  gatun_rotg(kType<T>, values);
  *c = static_cast<Real<T>>(values[4]);
  *s = Scalar(values[5], values[6]).as<T>();
  *a = Scalar(values[0], values[1]).as<T>();
  // A complex b is only an input.
  if constexpr (!kIsComplex<T>) {
    *b = static_cast<T>(values[2]);
  }
}

template <class T>
GATUN_ABI_INLINE void rotmg(T* d1, T* d2, T* x1, T y1, T* h) {
  double values[9] = {*d1, *d2, *x1, y1};
  gatun_rotmg(kType<T>, values);
  *d1 = static_cast<T>(values[0]);
  *d2 = static_cast<T>(values[1]);
  *x1 = static_cast<T>(values[2]);
  const double flag = values[4];
  h[0] = static_cast<T>(flag);
  // The elements that the flag implies are left as they were.
  for (int i = 1; i <= 4; ++i) {
    const bool on_diagonal = i == 1 || i == 4;
    if (flag == -1 || flag == (on_diagonal ? 1 : 0)) {
      h[i] = static_cast<T>(values[4 + i]);
    }
  }
}

}  // namespace gatun::abi

#endif  // GATUN_ABI_ROUTINES_LEVEL1_H
