// The copy that scales, conjugates and expands on the way: see `Scaling`.
#ifndef GATUN_KERNELS_GENERIC_LEVEL3_SCALE_H
#define GATUN_KERNELS_GENERIC_LEVEL3_SCALE_H

#include "kernels/generic/complex.h"
#include "kernels/generic/copy.h"
#include "kernels/level3.h"

namespace gatun {

template <class Simd, int kElementParts>
class ScalingWriter {
  using Real = typename Simd::Element;
  using Vector = typename Simd::Vector;

 public:
  static constexpr int kParts = kElementParts;

  static void run(const PanelCopy& copy, const Scaling& scaling) {
    Copier<Simd, ScalingWriter>::run_with(copy, ScalingWriter(scaling));
  }

  GATUN_INLINE void write(char* to, Vector x, Index lanes) const {
    if constexpr (kParts == 1) {
      store_some<Simd>(to, x * re_, lanes);
    } else {
      Vector y = flip_signs<Simd>(x, conjugation_);
      // A real factor must not mix the parts: 0 times an infinite one is NaN.
      if (scales_) {
        y = mixes_ ? Simd::multiply_add(swap_parts<Simd>(y), im_, y * re_) : y * re_;
      }
      store_some<Simd>(to, y, lanes);
      if (twin_offset_ != 0) {
        store_some<Simd>(to + twin_offset_, flip_signs<Simd>(swap_parts<Simd>(y), twin_), lanes);
      }
    }
  }

  GATUN_INLINE void move_one(char* to, const char* from) const {
    if constexpr (kParts == 1) {
      store(to, load<Real>(from) * re_[0]);
    } else {
      write(to, load_some<Simd>(from, kParts), kParts);
    }
  }

 private:
  GATUN_INLINE explicit ScalingWriter(const Scaling& scaling)
      : re_(splat<Simd>(static_cast<Real>(scaling.factor.re))),
        im_(times_i<Simd>(splat<Simd>(static_cast<Real>(scaling.factor.im)))),
        conjugation_(scaling.conjugates ? pairs_of<Simd>(0.0F, -0.0F) : Vector{}),
        twin_(scaling.twin_is_negated ? pairs_of<Simd>(0.0F, -0.0F) : pairs_of<Simd>(-0.0F, 0.0F)),
        twin_offset_(scaling.twin_offset),
        scales_(!scaling.factor.is(1)),
        mixes_(!scaling.factor.is_real()) {}

  Vector re_;
  Vector im_;
  Vector conjugation_;
  Vector twin_;
  Index twin_offset_;
  bool scales_;
  bool mixes_;
};

}  // namespace gatun

#endif  // GATUN_KERNELS_GENERIC_LEVEL3_SCALE_H
