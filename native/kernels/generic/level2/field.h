// Real or complex arithmetic on numbers and on vectors, so that each kernel is written once.
#ifndef GATUN_KERNELS_GENERIC_LEVEL2_FIELD_H
#define GATUN_KERNELS_GENERIC_LEVEL2_FIELD_H

#include "kernels/generic/complex.h"
#include "kernels/generic/element.h"

namespace gatun::level2 {

// In place of a mask: every lane.
struct Whole {};

template <class SetSimd, int kPartCount>
struct Field {
  using Simd = SetSimd;
  using Part = typename Simd::Element;
  using Vector = typename Simd::Vector;
  using Mask = typename Simd::Mask;
  static constexpr int kParts = kPartCount;
  static constexpr bool kComplex = kParts == 2;
  static constexpr Index kBytes = kParts * sizeof(Part);
  static constexpr Index kLength = Simd::kLanes / kParts;  // the numbers in a vector

  struct Number {
    Part re;
    Part im;  // 0 and unused in a real field
  };

  GATUN_INLINE static Number number(double re, double im) {
    return {static_cast<Part>(re), kComplex ? static_cast<Part>(im) : 0};
  }

  GATUN_INLINE static Number read(const char* address) {
    return {load<Part>(address), kComplex ? load<Part>(address + sizeof(Part)) : 0};
  }

  GATUN_INLINE static void write(char* address, Number x) {
    store(address, x.re);
    if constexpr (kComplex) {
      store(address + sizeof(Part), x.im);
    }
  }

  // Asks the bits, which takes no floating-point unit and one branch.
  GATUN_INLINE static bool is_zero_at(const char* address) {
    using Bits = decltype(+(Vector{} < Vector{})[0]);
    const Bits bits = load<Bits>(address) | load<Bits>(address + kBytes - sizeof(Part));
    return bits << 1 == 0;
  }

  GATUN_INLINE static Number conjugate_if(bool wanted, Number x) {
    return {x.re, kComplex && wanted ? -x.im : x.im};
  }

  GATUN_INLINE static Number minus(Number x, Number y) { return {x.re - y.re, x.im - y.im}; }

  GATUN_INLINE static Number times(Number x, Number y) {
    if constexpr (kComplex) {
      return {x.re * y.re - x.im * y.im, x.re * y.im + x.im * y.re};
    } else {
      return {x.re * y.re, 0};
    }
  }

  GATUN_INLINE static Number scaled(Number alpha, bool real_alpha, Number x) {
    return kComplex && real_alpha ? Number{alpha.re * x.re, alpha.re * x.im} : times(alpha, x);
  }

  GATUN_INLINE static Number over(Number x, Number y) {
    if constexpr (kComplex) {
      return complex_quotient(x.re, x.im, y.re, y.im);
    } else {
      return {x.re / y.re, 0};
    }
  }

  GATUN_INLINE static Part size_of(Number x) {
    return kComplex ? absolute(x.re) + absolute(x.im) : absolute(x.re);
  }

  // A number in the form that multiplies a vector, or that vector's conjugate.
  struct Factor {
    Vector straight;
    Vector crossed;  // multiplies the vector with its parts exchanged
  };

  GATUN_INLINE static Factor factor(Number x, bool conjugates_vector) {
    if constexpr (kComplex) {
      const Vector odd = conjugates_vector ? pairs_of<Simd>(0.0F, -0.0F) : Vector{};
      const Vector even = conjugates_vector ? Vector{} : pairs_of<Simd>(-0.0F, 0.0F);
      return {flip_signs<Simd>(splat<Simd>(x.re), odd), flip_signs<Simd>(splat<Simd>(x.im), even)};
    } else {
      return {splat<Simd>(x.re), Vector{}};
    }
  }

  template <class Lanes>
  GATUN_INLINE static Vector add_product(Vector x, const Factor& y, Vector sum, Lanes lanes) {
    sum = multiply_add(x, y.straight, sum, lanes);
    if constexpr (kComplex) {
      sum = multiply_add(swap_parts<Simd>(x), y.crossed, sum, lanes);
    }
    return sum;
  }

  GATUN_INLINE static Vector multiply_add(Vector x, Vector y, Vector sum, Whole /*lanes*/) {
    return Simd::multiply_add(x, y, sum);
  }
  GATUN_INLINE static Vector multiply_add(Vector x, Vector y, Vector sum, Mask lanes) {
    return Simd::multiply_add_where(x, y, sum, lanes);
  }

  GATUN_INLINE static Vector get(const char* address, Whole /*lanes*/) {
    return load<Vector>(address);
  }
  GATUN_INLINE static Vector get(const char* address, Mask lanes) {
    return Simd::load_where(address, lanes);
  }

  GATUN_INLINE static void put(char* address, Vector value, Whole /*lanes*/) {
    store(address, value);
  }
  GATUN_INLINE static void put(char* address, Vector value, Mask lanes) {
    Simd::store_where(address, value, lanes);
  }

 private:
  GATUN_INLINE static float absolute(float x) { return __builtin_fabsf(x); }
  GATUN_INLINE static double absolute(double x) { return __builtin_fabs(x); }

  // Smith's division, which squares nothing. Near either end of the range both numbers are first
  // scaled by a power of two, so that its sums neither overflow nor lose bits.
  [[gnu::noinline]] static Number complex_quotient(Part a, Part b, Part c, Part d) {
    constexpr bool kSingle = sizeof(Part) == sizeof(float);
    constexpr auto kHuge = static_cast<Part>(kSingle ? 0x1p126 : 0x1p1022);
    constexpr auto kTiny = static_cast<Part>(kSingle ? 0x1p-100 : 0x1p-960);
    const Part above = size_of({a, b});
    const Part below = size_of({c, d});
    const bool tiny = below < kTiny || (above < kTiny && below < 1);
    if (tiny || above > kHuge || below > kHuge) [[unlikely]] {
      const Part scale = tiny ? 0x1p60F : 0.25F;
      a *= scale;
      b *= scale;
      c *= scale;
      d *= scale;
    }
    if (absolute(c) >= absolute(d)) {
      const Part ratio = d / c;
      const Part divisor = c + d * ratio;
      return {(a + b * ratio) / divisor, (b - a * ratio) / divisor};
    }
    const Part ratio = c / d;
    const Part divisor = c * ratio + d;
    return {(a * ratio + b) / divisor, (b * ratio - a) / divisor};
  }
};

}  // namespace gatun::level2

#endif  // GATUN_KERNELS_GENERIC_LEVEL2_FIELD_H
