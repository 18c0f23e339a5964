// The references' arithmetic, and the error that they allow.
#ifndef GATUN_TESTS_SUPPORT_NUMBER_H
#define GATUN_TESTS_SUPPORT_NUMBER_H

#include "gatun.h"
#include "kernels/view.h"

namespace gatun::test {

constexpr bool is_complex(Index type) { return type >= GATUN_COMPLEX_F32; }
constexpr bool is_single(Index type) { return type == GATUN_F32 || type == GATUN_COMPLEX_F32; }

using Wide = long double;
static_assert(__LDBL_MANT_DIG__ >= 64 && __LDBL_MAX_EXP__ >= 4 * __DBL_MAX_EXP__,
              "the reference must be more precise than double, and have room for its squares");

template <class Part>
struct Complex {
  Part re;
  Part im = 0;

  friend bool operator==(const Complex&, const Complex&) = default;
  friend Complex operator+(Complex x, Complex y) { return {x.re + y.re, x.im + y.im}; }
  friend Complex operator-(Complex x) { return {-x.re, -x.im}; }
  // Real numbers stay real even if one is infinite.
  friend Complex operator*(Complex x, Complex y) {
    if (x.im == 0 && y.im == 0) {
      return {x.re * y.re};
    }
    return {x.re * y.re - x.im * y.im, x.re * y.im + x.im * y.re};
  }
  void operator+=(Complex y) { *this = *this + y; }

  [[nodiscard]] Complex conjugate() const { return {re, -im}; }
  [[nodiscard]] Complex scaled(Part factor) const { return {re * factor, im * factor}; }
  [[nodiscard]] bool is_zero() const { return re == 0 && im == 0; }
  [[nodiscard]] bool is_finite() const { return __builtin_isfinite(re) && __builtin_isfinite(im); }
};

// An element of any type, exactly.
using Number = Complex<double>;

inline double rounded(Index type, double value) {
  return is_single(type) ? static_cast<float>(value) : value;
}

// For any exponent that a double can have, subnormals' too.
inline double power_of_two(Index exponent) {
  const auto normal = [](Index power) { return __builtin_bit_cast(double, (power + 1023) << 52); };
  return normal(exponent / 2) * normal(exponent - exponent / 2);
}

inline Number scalar_of(Index type, const double (&parts)[2]) {
  return {rounded(type, parts[0]), rounded(type, parts[1])};
}

// The most that so many roundings can add up to, as a relative error. The reference meets as many
// of its own, and so does the sum of magnitudes that this factor multiplies.
inline Wide error_factor(Index type, Index roundings) {
  const auto growth = [&](Wide unit) {
    const Wide sum = static_cast<Wide>(roundings) * unit;
    return sum / (1 - sum);
  };
  const Wide own = growth(__LDBL_EPSILON__ / 2);
  return (growth(is_single(type) ? 0x1p-24L : 0x1p-53L) + own) / (1 - own);
}

inline bool acceptable(Wide result, Wide reference, Wide bound) {
  if (__builtin_isnan(reference)) {
    return __builtin_isnan(result);
  }
  return __builtin_isinf(reference) ? result == reference
                                    : __builtin_fabsl(result - reference) <= bound;
}

// A sum of products, and for each of its parts the magnitudes of all that went into that part.
// Without underflow or overflow, they bound its error in any order of summation.
struct Sum {
  Complex<Wide> value = {0};
  Complex<Wide> size = {0};

  static Sum of(Number x) { return {{x.re, x.im}, {__builtin_fabs(x.re), __builtin_fabs(x.im)}}; }

  friend Sum operator+(const Sum& x, const Sum& y) { return {x.value + y.value, x.size + y.size}; }
  friend Sum operator*(const Sum& x, const Sum& y) {
    return {x.value * y.value, {(x.size * y.size.conjugate()).re, (x.size * y.size).im}};
  }

  // Which of a complex number's parts are NaN and which infinite depends on the order.
  [[nodiscard]] bool admits(Index type, Number result, Wide factor) const {
    if (is_complex(type) && !value.is_finite()) {
      return !result.is_finite();
    }
    return acceptable(result.re, value.re, factor * size.re) &&
           (!is_complex(type) || acceptable(result.im, value.im, factor * size.im));
  }
};

}  // namespace gatun::test

#endif  // GATUN_TESTS_SUPPORT_NUMBER_H
