// The operations that change a vector, element by element.
#ifndef GATUN_KERNELS_GENERIC_LEVEL1_UPDATES_H
#define GATUN_KERNELS_GENERIC_LEVEL1_UPDATES_H

#include "kernels/generic/level1/walk.h"

namespace gatun {

// The scalars of an update, rounded to the element type.
template <class T>
struct UpdateScalars {
  T alpha0, alpha1, beta0, beta1;
};

// A real or complex scalar, ready to multiply vectors.
template <class Lanes, bool kComplex = Lanes::kParts == 2>
struct Factor {
  using Element = typename Lanes::Element;
  using Vector = typename Lanes::Vector;

  Element real_part;
  Element imaginary_part;

  [[nodiscard]] GATUN_INLINE bool is(Element value) const {
    return real_part == value && (!kComplex || imaginary_part == 0);
  }

  [[nodiscard]] GATUN_INLINE Vector spread() const { return splat<Lanes>(real_part); }

  [[nodiscard]] GATUN_INLINE Vector times(Vector x) const {
    if constexpr (kComplex) {
      x = Lanes::in_register(x);
      return Lanes::multiply_add(swap_parts<Lanes>(x), crossed(), x * spread());
    } else {
      return x * spread();
    }
  }

  [[nodiscard]] GATUN_INLINE Vector times_plus(Vector x, Vector y) const {
    if constexpr (kComplex) {
      x = Lanes::in_register(x);
      y = Lanes::multiply_add(swap_parts<Lanes>(x), crossed(), y);
    }
    return Lanes::multiply_add(x, spread(), y);
  }

 private:
  [[nodiscard]] GATUN_INLINE Vector crossed() const {
    return conjugate<Lanes>(splat<Lanes>(-imaginary_part));
  }
};

template <class Lanes>
struct Copy {
  GATUN_INLINE void operator()(auto which, const char* x, char* y) const {
    which.write(y, which.read(x));
  }

  GATUN_INLINE static void run(Index lanes, auto x, auto y, auto /*scalars*/) {
    const Copy copy;
    walk<Lanes>(copy, lanes, x, y);
  }
};

template <class Lanes>
struct Swap {
  GATUN_INLINE void operator()(auto which, char* x, char* y) const {
    const auto from_x = which.read(x);
    which.write(x, which.read(y));
    which.write(y, from_x);
  }

  GATUN_INLINE static void run(Index lanes, auto x, auto y, auto /*scalars*/) {
    const Swap swap;
    walk<Lanes>(swap, lanes, x, y);
  }
};

// y = alpha x.
template <class Lanes, bool kComplex = Lanes::kParts == 2>
struct ScaledCopy {
  Factor<Lanes, kComplex> alpha;

  GATUN_INLINE void operator()(auto which, const char* x, char* y) const {
    which.write(y, alpha.times(which.read(x)));
  }
};

template <class Lanes, bool kComplex = Lanes::kParts == 2>
struct Scal {
  GATUN_INLINE static void run(Index lanes, auto /*x*/, auto y, auto scalars) {
    const ScaledCopy<Lanes, kComplex> scale = {{scalars.alpha0, scalars.alpha1}};
    // A complex 1 would turn an infinite part into NaN, and the reference spares it that.
    if (!scale.alpha.is(1)) [[likely]] {
      walk<Lanes>(scale, lanes, y, y);
    }
  }
};

template <class Lanes>
struct Axpy {
  Factor<Lanes> alpha;

  GATUN_INLINE void operator()(auto which, const char* x, char* y) const {
    which.write(y, alpha.times_plus(which.read(x), which.read(y)));
  }

  GATUN_INLINE static void run(Index lanes, auto x, auto y, auto scalars) {
    const Axpy axpy = {{scalars.alpha0, scalars.alpha1}};
    if (!axpy.alpha.is(0)) [[likely]] {
      walk<Lanes>(axpy, lanes, x, y);
    }
  }
};

template <class Lanes>
struct Clear {
  GATUN_INLINE void operator()(auto which, const char* /*x*/, char* y) const {
    which.write(y, typename Lanes::Vector{});
  }
};

template <class Lanes>
struct Axpby {
  Factor<Lanes> alpha;
  Factor<Lanes> beta;

  GATUN_INLINE void operator()(auto which, const char* x, char* y) const {
    which.write(y, alpha.times_plus(which.read(x), beta.times(which.read(y))));
  }

  GATUN_INLINE static void run(Index lanes, auto x, auto y, auto scalars) {
    const Axpby axpby = {{scalars.alpha0, scalars.alpha1}, {scalars.beta0, scalars.beta1}};
    const bool reads_x = !axpby.alpha.is(0);
    const bool reads_y = !axpby.beta.is(0);
    if (reads_x && reads_y) {
      walk<Lanes>(axpby, lanes, x, y);
    } else if (!reads_x && !reads_y) {
      const Clear<Lanes> clear;
      walk<Lanes, Effort::kPlain>(clear, lanes, y, y);
    } else if (reads_x || !axpby.beta.is(1)) {
      const ScaledCopy<Lanes> scale = {reads_x ? axpby.alpha : axpby.beta};
      walk<Lanes, Effort::kPlain>(scale, lanes, reads_x ? x : y, y);
    }
  }
};

template <class Lanes>
struct Rot {
  using Real = Factor<Lanes, false>;
  using Halves = PartsOf<double, 2>::Vector;

  Real x_in_x, y_in_x, x_in_y, y_in_y;

  // x is written last, as in the reference: it matters if the two are one vector.
  GATUN_INLINE void operator()(auto which, char* x, char* y) const {
    const auto from_x = Lanes::in_register(which.read(x));
    const auto from_y = Lanes::in_register(which.read(y));
    if constexpr (Lanes::kStrided && sizeof from_x == 8) {
      // Both results fit in one register, which halves the arithmetic.
      const auto results = joined(from_x, from_x) * joined(x_in_x.spread(), x_in_y.spread()) +
                           joined(from_y, from_y) * joined(y_in_x.spread(), y_in_y.spread());
      const auto halves = __builtin_bit_cast(Halves, results);
      store<double>(y, halves[1]);
      store<double>(x, halves[0]);
    } else {
      which.write(y, y_in_y.times_plus(from_y, x_in_y.times(from_x)));
      which.write(x, x_in_x.times_plus(from_x, y_in_x.times(from_y)));
    }
  }

  GATUN_INLINE static auto joined(typename Lanes::Vector low, typename Lanes::Vector high) {
    using Both = typename PartsOf<typename Lanes::Element, 2 * Lanes::kLanes>::Vector;
    const Halves halves = {__builtin_bit_cast(double, low), __builtin_bit_cast(double, high)};
    return __builtin_bit_cast(Both, halves);
  }

  GATUN_INLINE static void run(Index lanes, auto x, auto y, auto scalars) {
    const Rot rot = {
        {scalars.alpha0, 0}, {scalars.alpha1, 0}, {scalars.beta0, 0}, {scalars.beta1, 0}};
    walk<Lanes>(rot, lanes, x, y);
  }
};

}  // namespace gatun

#endif  // GATUN_KERNELS_GENERIC_LEVEL1_UPDATES_H
