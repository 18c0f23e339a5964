// A triangle's diagonal as the factors that the fused kernels multiply by.
#ifndef GATUN_BLAS_LEVEL3_PIVOTS_H
#define GATUN_BLAS_LEVEL3_PIVOTS_H

#include "kernels/generic/element.h"
#include "kernels/level3.h"

namespace gatun {

template <class Real>
class Pivots {
 public:
  static void fill(char* table, Index order, Input t, Index parts, bool conjugates, bool inverts) {
    auto* const pivots = reinterpret_cast<Pivot<Real>*>(table);
    for (Index j = 0; j < order; ++j) {
      const Real re = load<Real>(t.at(j, j));
      const Real stored_im = parts == 2 ? load<Real>(t.at(j, j) + sizeof(Real)) : 0;
      const Real im = conjugates ? -stored_im : stored_im;
      pivots[j] = inverts ? inverse_of(re, im) : Pivot<Real>{{re, im}, 1};
    }
  }

 private:
  static constexpr bool kSingle = sizeof(Real) == sizeof(float);
  // Up to here and down to its inverse, a square is in range. kShift takes any other value there.
  static constexpr double kSafe = kSingle ? 0x1p60 : 0x1p500;
  static constexpr double kShift = kSingle ? 0x1p90 : 0x1p600;
  static constexpr double kLargestInvertible = kSingle ? 0x1p124 : 0x1p1020;

  static Pivot<Real> inverse_of(double re, double im) {
    const double size = __builtin_fabs(re) + __builtin_fabs(im);
    if (size < kSafe && size > 1 / kSafe) {
      return scaled_inverse(re, im, 1, 1);
    }
    const double shift = size < 1 ? kShift : 1 / kShift;
    // Where the shift stays apart, both factors move a value the same way, so only the last product
    // can leave the range.
    const bool fits = size < kLargestInvertible && size > 1 / kLargestInvertible;
    return scaled_inverse(re * shift, im * shift, fits ? shift : 1, fits ? 1 : shift);
  }

  static Pivot<Real> scaled_inverse(double re, double im, double factor, double rest) {
    const bool is_real = im == 0;
    const double square = is_real ? re : re * re + im * im;
    const double inverse_re = (is_real ? 1 : re) / square;
    const double inverse_im = is_real ? 0 : -im / square;
    return {{static_cast<Real>(inverse_re * factor), static_cast<Real>(inverse_im * factor)},
            static_cast<Real>(rest)};
  }
};

}  // namespace gatun

#endif  // GATUN_BLAS_LEVEL3_PIVOTS_H
