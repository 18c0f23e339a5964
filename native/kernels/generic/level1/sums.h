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

  GATUN_INLINE static auto of_lanes(Vector x) {
    return first_lane<Lanes>(fold_lanes<Lanes, 1, merge>(x));
  }
};

template <class Lanes>
struct RealDot : Sum<Lanes> {
  using Vector = typename Lanes::Vector;

  GATUN_INLINE static Vector take(Vector sum, auto which, const char* x, const char* y) {
    return Lanes::multiply_add(which.read(x), which.read(y), sum);
  }

  GATUN_INLINE static double run(Index lanes, auto x, auto y, double* /*second*/) {
    return settled(Sum<Lanes>::of_lanes(reduce(RealDot{}, lanes, x, y)));
  }
};

// Sums the four products of parts apart, so that conjugation is only a matter of the last signs.
template <class Lanes>
struct ComplexDot {
  using Element = typename Lanes::Element;
  static constexpr Index kPrefetchBytes = 1024;

  struct Total {
    typename Lanes::Vector alike;
    typename Lanes::Vector crossed;
  };

  GATUN_INLINE static Total merge(Total x, Total y) {
    return {x.alike + y.alike, x.crossed + y.crossed};
  }

  GATUN_INLINE static Total take(Total sums, auto which, const char* x, const char* y) {
    // This loop is too busy to keep enough loads in flight. Other loops, and narrower vectors,
    // lose more by a prefetch in cache than they gain out of it.
    if constexpr (sizeof(typename Lanes::Vector) == 64) {
      __builtin_prefetch(x + kPrefetchBytes);
      __builtin_prefetch(y + kPrefetchBytes);
    }
    const auto from_x = Lanes::in_register(which.read(x));
    const auto from_y = Lanes::in_register(which.read(y));
    return {Lanes::multiply_add(from_x, from_y, sums.alike),
            Lanes::multiply_add(from_x, swap_parts<Lanes>(from_y), sums.crossed)};
  }

  // `sign` is -1 to conjugate x.
  [[gnu::noinline]] static double with_sign(const void* x, Index x_stride, const void* y,
                                            Index lanes, Index y_stride, double* second,
                                            Element sign) {
    const Total sums =
        reduce(ComplexDot{}, lanes, stream<Lanes>(x, x_stride), stream<Lanes>(y, y_stride));
    const auto alike = fold_lanes<Lanes, 2, Sum<Lanes>::merge>(sums.alike);
    const auto crossed = fold_lanes<Lanes, 2, Sum<Lanes>::merge>(sums.crossed);
    *second = settled(crossed[0] + sign * crossed[1]);
    return settled(alike[0] - sign * alike[1]);
  }

  template <int kSign>
  static double kernel(const void* x, Index x_stride, const void* y, Index lanes, Index y_stride,
                       double* second) {
    return with_sign(x, x_stride, y, lanes, y_stride, second, kSign);
  }
};

// The dot product of floats, in the arithmetic of `Doubles`.
template <class Doubles>
struct WideDot : Sum<Doubles> {
  using Vector = typename Doubles::Vector;

  GATUN_INLINE static Vector take(Vector sum, auto which, const char* x, const char* y) {
    return Doubles::multiply_add(Doubles::widen(which.read(x)), Doubles::widen(which.read(y)), sum);
  }

  GATUN_INLINE static double run(Index lanes, auto x, auto y, double* /*second*/) {
    return settled(Sum<Doubles>::of_lanes(reduce(WideDot{}, lanes, x, y)));
  }
};

template <class Lanes>
struct Asum : Sum<Lanes> {
  using Vector = typename Lanes::Vector;

  GATUN_INLINE static Vector take(Vector sum, auto which, const char* x, const char* /*y*/) {
    return sum + absolute<Lanes>(which.read(x));
  }

  GATUN_INLINE static double run(Index lanes, auto x, auto /*y*/, double* /*second*/) {
    return settled(Sum<Lanes>::of_lanes(reduce(Asum{}, lanes, x, x)));
  }
};

template <class Lanes, bool kScales>
struct Squares : Sum<Lanes> {
  using Vector = typename Lanes::Vector;

  Vector scale;

  GATUN_INLINE Vector take(Vector sum, auto which, const char* x, const char* /*y*/) const {
    const Vector value = kScales ? which.read(x) * scale : Lanes::in_register(which.read(x));
    return Lanes::multiply_add(value, value, sum);
  }
};

// Sums the squares as they are, and again with a scale if that sum cannot be trusted.
template <class Lanes>
struct Nrm2 {
  using Element = typename Lanes::Element;
  static constexpr bool kSingle = sizeof(Element) == 4;
  // Above this, all the squares that underflowed are together less than one rounding error.
  static constexpr auto kLeastSum = static_cast<Element>(kSingle ? 0x1p-87 : 0x1p-954);
  // Below this, nothing overflowed, and any number of such sums can be added as doubles.
  static constexpr auto kMostSum = static_cast<Element>(kSingle ? 0x1p127 : 0x1p960);
  // Either makes every square that counts a normal number, and their sum finite.
  static constexpr auto kScaleUp = static_cast<Element>(kSingle ? 0x1p90 : 0x1p600);
  static constexpr auto kScaleDown = static_cast<Element>(kSingle ? 0x1p-80 : 0x1p-600);

  [[gnu::noinline]] static double scaled(Index lanes, Stream<Lanes, const char> x, double* second,
                                         Element scale) {
    const Squares<Lanes, true> squares = {{}, splat<Lanes>(scale)};
    const double sum =
        settled(Sum<Lanes>::of_lanes(reduce<Lanes, Effort::kPlain>(squares, lanes, x, x)));
    if (second != nullptr) {
      *second = scale;
      return sum;
    }
    return static_cast<Element>(__builtin_sqrt(sum) / scale);
  }

  GATUN_INLINE static double run(Index lanes, auto x, auto /*y*/, double* second) {
    const Element sum = Sum<Lanes>::of_lanes(reduce(Squares<Lanes, false>{}, lanes, x, x));
    if (!(sum >= kLeastSum && sum < kMostSum)) [[unlikely]] {
      return scaled(lanes, x, second, sum < kLeastSum ? kScaleUp : kScaleDown);
    }
    if (second != nullptr) [[unlikely]] {
      *second = 1;
      return sum;
    }
    return kSingle ? __builtin_sqrtf(static_cast<float>(sum)) : __builtin_sqrt(sum);
  }
};

}  // namespace gatun

#endif  // GATUN_KERNELS_GENERIC_LEVEL1_SUMS_H
