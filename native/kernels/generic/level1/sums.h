// The reductions that add: dot products, asum and nrm2.
#ifndef GATUN_KERNELS_GENERIC_LEVEL1_SUMS_H
#define GATUN_KERNELS_GENERIC_LEVEL1_SUMS_H

#include "kernels/generic/level1/ring.h"

namespace gatun {

// Only the sign of a zero and the bits of a NaN can tell where on the ring a sum began.
GATUN_INLINE double settled(double sum) {
  if (__builtin_isnan(sum) != 0) [[unlikely]] {
    return __builtin_nan("");
  }
  return sum + 0.0;
}

template <class Lanes>
struct Sum {
  using Vector = typename Lanes::Vector;
  using Total = Vector;

  GATUN_INLINE static Vector merge(Vector x, Vector y) { return x + y; }

  GATUN_INLINE static double of_lanes(Vector x) {
    return first_lane<Lanes>(fold_lanes<Lanes, 1, merge>(x));
  }
};

template <class Lanes>
struct TwoSums {
  using Vector = typename Lanes::Vector;
  struct Total {
    Vector first;
    Vector second;
  };

  GATUN_INLINE static Total merge(Total x, Total y) {
    return {x.first + y.first, x.second + y.second};
  }
};

template <class Lanes>
struct RealDot : Sum<Lanes> {
  using Vector = typename Lanes::Vector;

  GATUN_INLINE static Vector take(Vector sum, auto which, const char* x, const char* y) {
    return Lanes::multiply_add(which.read(x), which.read(y), sum);
  }

  GATUN_INLINE static double run(Index lanes, auto x, auto y,
                                 double* /*second*/) {
    return settled(Sum<Lanes>::of_lanes(reduce(RealDot{}, lanes, x, y)));
  }
};

// Sums the four products of parts apart, so that conjugation is only a matter of the last signs.
template <class Lanes>
struct ComplexDot : TwoSums<Lanes> {
  using Element = typename Lanes::Element;
  using Total = typename TwoSums<Lanes>::Total;

  GATUN_INLINE static Total take(Total sums, auto which, const char* x, const char* y) {
    const auto from_x = Lanes::in_register(which.read(x));
    const auto from_y = Lanes::in_register(which.read(y));
    return {Lanes::multiply_add(from_x, from_y, sums.first),
            Lanes::multiply_add(from_x, swap_parts<Lanes>(from_y), sums.second)};
  }

  // `sign` is -1 to conjugate x.
  [[gnu::noinline]] static double with_sign(const void* x, Index x_stride, const void* y, Index lanes,
                                            Index y_stride, double* second, Element sign) {
    const Total sums =
        reduce(ComplexDot{}, lanes, stream<Lanes>(x, x_stride), stream<Lanes>(y, y_stride));
    const auto alike = fold_lanes<Lanes, 2, Sum<Lanes>::merge>(sums.first);
    const auto crossed = fold_lanes<Lanes, 2, Sum<Lanes>::merge>(sums.second);
    *second = settled(crossed[0] + sign * crossed[1]);
    return settled(alike[0] - sign * alike[1]);
  }

  template <int kSign>
  static double kernel(const void* x, Index x_stride, const void* y, Index lanes, Index y_stride,
                       double* second) {
    return with_sign(x, x_stride, y, lanes, y_stride, second, kSign);
  }
};

// A vector of floats makes two of the doubles in `Wide`.
template <class Lanes, class Wide>
struct WideDot : TwoSums<Wide> {
  using Total = typename TwoSums<Wide>::Total;

  GATUN_INLINE static Total take(Total sums, auto which, const char* x, const char* y) {
    if constexpr (Lanes::kStrided) {
      return {Wide::multiply_add(which.read(x), which.read(y), sums.first), 0};
    } else {
      using Doubles = typename PartsOf<double, Lanes::kLanes>::Vector;
      const auto from_x =
          __builtin_bit_cast(Total, __builtin_convertvector(which.read(x), Doubles));
      const auto from_y =
          __builtin_bit_cast(Total, __builtin_convertvector(which.read(y), Doubles));
      return {Wide::multiply_add(from_x.first, from_y.first, sums.first),
              Wide::multiply_add(from_x.second, from_y.second, sums.second)};
    }
  }

  GATUN_INLINE static double run(Index lanes, auto x, auto y,
                                 double* /*second*/) {
    const Total sums = reduce(WideDot{}, lanes, x, y);
    return settled(Sum<Wide>::of_lanes(sums.first + sums.second));
  }
};

template <class Lanes>
struct Asum : Sum<Lanes> {
  using Vector = typename Lanes::Vector;

  GATUN_INLINE static Vector take(Vector sum, auto which, const char* x, const char* /*y*/) {
    return sum + absolute<Lanes>(which.read(x));
  }

  GATUN_INLINE static double run(Index lanes, auto x, auto /*y*/,
                                 double* /*second*/) {
    return settled(Sum<Lanes>::of_lanes(reduce(Asum{}, lanes, x, x)));
  }
};

// Sums the squares as they are, and again with a scale if that sum cannot be trusted.
template <class Lanes>
struct Nrm2 : Sum<Lanes> {
  using Element = typename Lanes::Element;
  using Vector = typename Lanes::Vector;
  static constexpr bool kSingle = sizeof(Element) == 4;
  // Above this, all the squares that underflowed are together less than one rounding error.
  static constexpr double kLeastSum = kSingle ? 0x1p-87 : 0x1p-954;
  // Below this, nothing overflowed, and any number of such sums can be added as doubles.
  static constexpr double kMostSum = kSingle ? 0x1p128 : 0x1p960;
  // Either makes every square that counts a normal number, and their sum finite.
  static constexpr double kScaleUp = kSingle ? 0x1p90 : 0x1p600;
  static constexpr double kScaleDown = kSingle ? 0x1p-80 : 0x1p-600;

  Vector scale;

  GATUN_INLINE Vector take(Vector sum, auto which, const char* x, const char* /*y*/) const {
    const Vector scaled = which.read(x) * scale;
    return Lanes::multiply_add(scaled, scaled, sum);
  }

  GATUN_INLINE static double run(Index lanes, auto x, auto /*y*/, double* second) {
    double scale = 1;
    double sum = 0;
    for (;;) {
      const Nrm2 rule = {{}, splat<Lanes>(static_cast<Element>(scale))};
      sum = Sum<Lanes>::of_lanes(reduce(rule, lanes, x, x));
      if ((sum >= kLeastSum && sum < kMostSum) || scale != 1) [[likely]] {
        break;
      }
      scale = sum < kLeastSum ? kScaleUp : kScaleDown;
    }
    if (second != nullptr) {
      *second = scale;
      return settled(sum);
    }
    if (scale != 1) [[unlikely]] {
      return settled(static_cast<Element>(__builtin_sqrt(sum) / scale));
    }
    return kSingle ? __builtin_sqrtf(static_cast<float>(sum)) : __builtin_sqrt(sum);
  }
};

}  // namespace gatun

#endif  // GATUN_KERNELS_GENERIC_LEVEL1_SUMS_H
