// The element-wise functions, on packs. None branches, and none relies on a fused multiply-add.
#ifndef GATUN_KERNELS_GENERIC_TENSOR_FUNCTIONS_H
#define GATUN_KERNELS_GENERIC_TENSOR_FUNCTIONS_H

#include "kernels/generic/tensor/coefficients.h"
#include "kernels/generic/tensor/pack.h"

namespace gatun {

template <class Simd, int kVectors>
class Functions {
  using P = Pack<Simd, kVectors>;
  using T = typename P::T;
  using Word = typename P::Word;
  using C = Coefficients<T>;

 public:
  GATUN_INLINE static P relu(const P& x) { return maximum(x, of(0)); }

  // NaN if either is, and y if they are equal.
  GATUN_INLINE static P maximum(const P& x, const P& y) { return x.if_equal(x, y.at_least(x), x); }
  GATUN_INLINE static P minimum(const P& x, const P& y) { return x.if_equal(x, y.at_most(x), x); }

  GATUN_INLINE static P exp(const P& x) { return exp_below_overflow(x.at_most(of(kExpEnd))); }

  // For an x that is at most kExpEnd, or NaN.
  GATUN_INLINE static P exp_below_overflow(const P& x) {
    const P bounded = x.at_least(of(-kExpEnd));
    const Power power = power_near(bounded);
    return scaled(exp_near_zero(remainder(bounded, power)), power);
  }

  // Only exp(-|x|) is taken, which cannot overflow, and keeps the negative tail.
  GATUN_INLINE static P sigmoid(const P& x) {
    const P small = exp_below_overflow(x | P::of_bits(kSign));
    return x.if_below(of(0), small, of(1)) / (of(1) + small);
  }

  // t / (t + 2), for t = exp(2 |x|) - 1.
  GATUN_INLINE static P tanh(const P& x) {
    const P bounded = (x & ~kSign).at_most(of(kTanhEnd));
    const P twice = bounded + bounded;
    const Power power = power_near(twice);
    const P r = remainder(twice, power);
    const P scale = power.biased << kFractionBits;
    const P t = (r * r).times_plus(polynomial(C::kExp, r), r).times_plus(scale, scale - of(1));
    return t / (t + of(2)) | (x & kSign);
  }

  // max(x, 0) - a Phi(-a), for a = |x|.
  GATUN_INLINE static P gelu(const P& x) {
    const P a = (x & ~kSign).at_most(of(C::kGeluEnd));
    const P w = a / (a + of(C::kGeluPivot));
    return (x.at_least(of(0)) - times_bell(w * polynomial(C::kGelu, w - of(0.5)), a)) | (x & kSign);
  }

  // At -a it is Phi(-a) - a phi(a), and at a it is 1 less that.
  GATUN_INLINE static P gelu_slope(const P& x) {
    const P a = (x & ~kSign).at_most(of(C::kGeluEnd));
    const P share = of(1) / (a + of(C::kGeluPivot));
    const P ratio = share * polynomial(C::kGelu, a * share - of(0.5));
    const P left = times_bell(a.times_plus(of(static_cast<T>(-0.3989422804014327)), ratio), a);
    return x.if_below(of(0), left, of(1) - left);
  }

  // These three take the function's output.
  GATUN_INLINE static P sigmoid_slope(const P& y) { return y * (of(1) - y); }
  GATUN_INLINE static P tanh_slope(const P& y) { return (of(1) - y) * (of(1) + y); }
  GATUN_INLINE static P relu_back(const P& y, const P& gradient) {
    return y.at_least(of(0)).if_equal(of(0), of(0), gradient);
  }

  // x = 2^k (1 + f), with 1 + f within a factor sqrt(2) of 1. For s = f / (2 + f), log(1 + f) is
  // 2 atanh(s), whose first term 2 s equals f - s f.
  GATUN_INLINE static P log(const P& x) {
    constexpr Word kOne = __builtin_bit_cast(Word, T{1});
    constexpr Word kLeast = __builtin_bit_cast(Word, static_cast<T>(0.7071067811865476));
    const P least_normal = P::of_bits(kUnit);
    const P moved = x.if_below(least_normal, x * of(kWhole), x).plus_bits(kOne - kLeast);
    const P k = ((moved >> kFractionBits) | of(kWhole)) -
                x.if_below(least_normal, of(kWhole + kBias + kFractionBits), of(kWhole + kBias));
    const P f = (moved & (kUnit - 1)).plus_bits(kLeast) - of(1);
    const P s = f / (f + of(2));
    const P z = s * s;
    const P small = s.times_plus(z * polynomial(C::kLog, z) - f, k * of(C::kLn2Low));
    const P usual = k.times_plus(of(C::kLn2High), f + small);
    const P infinity = of(__builtin_inff());
    const P not_positive = x.if_equal(of(0), of(-__builtin_inff()), of(__builtin_nanf("")));
    return of(0).if_below(x, x.if_equal(infinity, infinity, usual), not_positive);
  }

 private:
  static constexpr int kFractionBits = Format<T>::kFractionBits;
  static constexpr int kBias = Format<T>::kBias;
  static constexpr Word kUnit = Word{1} << kFractionBits;
  static constexpr Word kSign = ~(~Word{0} >> 1);
  // From here on, the last bit of a number is worth 1.
  static constexpr T kWhole = static_cast<T>(kUnit);
  // Past these, exp is 0 or infinite, and tanh is 1.
  static constexpr T kExpEnd = sizeof(T) == 4 ? 105 : 746;
  static constexpr T kTanhEnd = sizeof(T) == 4 ? 10 : 20;

  struct Power {
    P exponent;
    P biased;  // its low bits hold the exponent plus kBias
  };

  GATUN_INLINE static P of(T value) { return P::of(value); }

  template <int kTerms>
  GATUN_INLINE static P polynomial(const T (&coefficients)[kTerms], const P& x) {
    P sum = of(coefficients[kTerms - 1]);
#pragma GCC unroll 32
    for (int term = kTerms - 2; term >= 0; --term) {
      sum = sum.times_plus(x, of(coefficients[term]));
    }
    return sum;
  }

  // The power of two that is nearest to exp(x).
  GATUN_INLINE static Power power_near(const P& x) {
    const P rounder = of(kWhole + kWhole / 2 + kBias);
    const P biased = x.times_plus(of(static_cast<T>(1.4426950408889634)), rounder);
    return {biased - rounder, biased};
  }

  GATUN_INLINE static P remainder(const P& x, const Power& power) {
    return power.exponent.times_plus(of(-C::kLn2Low),
                                     power.exponent.times_plus(of(-C::kLn2High), x));
  }

  GATUN_INLINE static P exp_near_zero(const P& r) {
    return polynomial(C::kExp, r).times_plus(r, of(1)).times_plus(r, of(1));
  }

  // factor exp(-a^2 / 2). exp would magnify the rounding of a's square, so that is an exact part
  // and a small one.
  GATUN_INLINE static P times_bell(const P& factor, const P& a) {
    const P head = a & (~Word{0} << (kFractionBits + 2) / 2);
    const P exact = head * head * of(-0.5);
    const P rest = (head - a) * (head + a) * of(0.5);
    const Power power = power_near(exact + rest);
    const P r = power.exponent.times_plus(of(-C::kLn2High), exact) +
                power.exponent.times_plus(of(-C::kLn2Low), rest);
    return scaled(factor * exp_near_zero(r), power);
  }

  // The power may be out of range, so it is applied in halves. Only the second rounds.
  GATUN_INLINE static P scaled(const P& x, const Power& power) {
    if constexpr (Simd::kScales) {
      return x.times_two_to(power.exponent);
    } else {
      const P twice_biased = power.biased.plus_bits(kBias);
      const P half = twice_biased >> 1;
      return x * (half << kFractionBits) * (twice_biased.minus_bits(half) << kFractionBits);
    }
  }
};

}  // namespace gatun

#endif  // GATUN_KERNELS_GENERIC_TENSOR_FUNCTIONS_H
