// The four element types, and their scalars as gatun.h takes them.
#ifndef GATUN_ABI_ROUTINES_ELEMENTS_H
#define GATUN_ABI_ROUTINES_ELEMENTS_H

#include <type_traits>

#include "gatun.h"

// A routine is compiled into each of its entries, so that no call stands between a program and the
// core, and what an interface fixes, such as the layout, costs nothing.
#define GATUN_ABI_INLINE [[gnu::always_inline]] inline

namespace gatun::abi {

// Every size is widened before any arithmetic.
using Index = long long;

// Laid out, and returned from a function, as Fortran's COMPLEX is.
template <class Part>
struct Complex {
  Part real;
  Part imaginary;
};

static_assert(sizeof(Complex<float>) == 8 && sizeof(Complex<double>) == 16);

template <class T>
struct PartOf {
  using Type = T;
};

template <class Part>
struct PartOf<Complex<Part>> {
  using Type = Part;
};

template <class T>
using Real = typename PartOf<T>::Type;

template <class T>
constexpr bool kIsComplex = !std::is_same_v<T, Real<T>>;

template <class T>
constexpr int kType =
    std::is_same_v<Real<T>, float> ? (kIsComplex<T> ? GATUN_COMPLEX_F32 : GATUN_F32)
                                   : (kIsComplex<T> ? GATUN_COMPLEX_F64 : GATUN_F64);

struct Scalar {
  double real = 0;
  double imaginary = 0;

  Scalar() = default;
  Scalar(double first, double second = 0) : real(first), imaginary(second) {}
  template <class Part>
  Scalar(Complex<Part> value) : real(value.real), imaginary(value.imaginary) {}

  bool is(double value) const { return real == value && imaginary == 0; }

  template <class T>
  T as() const {
    if constexpr (kIsComplex<T>) {
      return {static_cast<Real<T>>(real), static_cast<Real<T>>(imaginary)};
    } else {
      return static_cast<T>(real);
    }
  }
};

}  // namespace gatun::abi

#endif  // GATUN_ABI_ROUTINES_ELEMENTS_H
