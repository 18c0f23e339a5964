// y = beta y.
#ifndef GATUN_KERNELS_GENERIC_LEVEL2_SCALE_H
#define GATUN_KERNELS_GENERIC_LEVEL2_SCALE_H

#include "kernels/generic/level2/row.h"

namespace gatun::level2 {

// `read` gives a vector of y, and is not called if beta is 0.
template <class Numbers, class Read>
GATUN_INLINE typename Numbers::Vector times_beta(bool scales, const double (&beta)[2], Read read) {
  if (!scales) {
    return read();
  }
  return beta[0] == 0 && beta[1] == 0 ? typename Numbers::Vector{}
                                      : Numbers::times(read(), beta, false);
}

template <class F>
[[gnu::noinline]] void scale(Index count, char* y, Index stride, double beta_real,
                             double beta_imaginary) {
  const double beta[2] = {beta_real, beta_imaginary};
  const auto scale_vector = [&](auto lanes) GATUN_LAMBDA {
    F::put(
        y,
        times_beta<Row<F, F::kLength>>(true, beta, [&]() GATUN_LAMBDA { return F::get(y, lanes); }),
        lanes);
  };
  if (stride == F::kBytes) {
    for (; count >= F::kLength; count -= F::kLength, y += F::kLength * F::kBytes) {
      scale_vector(Whole{});
    }
    if (count > 0) {
      scale_vector(F::mask_between(0, count));
    }
    return;
  }
  const auto factor = F::number(beta_real, beta_imaginary);
  for (; count > 0; --count, y += stride) {
    F::write(y, F::is_zero(factor) ? F::number(0, 0) : F::times(factor, F::read(y)));
  }
}

}  // namespace gatun::level2

#endif  // GATUN_KERNELS_GENERIC_LEVEL2_SCALE_H
