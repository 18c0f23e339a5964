// Moves some rows of a tile between an operand of any layout and the stage, where its rows are
// contiguous.
#ifndef GATUN_KERNELS_GENERIC_TRIDIAGONAL_STAGE_H
#define GATUN_KERNELS_GENERIC_TRIDIAGONAL_STAGE_H

#include "kernels/generic/copy.h"

namespace gatun {

template <class Simd>
class Stage {
 public:
  // Whether the sweeps can use an operand's own memory.
  GATUN_INLINE static bool is_needless(const Strides& strides) {
    return strides.column == kElement;
  }

  [[gnu::noinline]] static void fill(char* stage, Index pitch, const char* from, Index row_stride,
                                     Index column_stride, Index rows, Index count) {
    if (column_stride == 0) {
      for (; rows > 0; --rows, from += row_stride, stage += pitch) {
        const Vector shared = load<Element>(from) - Vector{};
        for (Index at = 0; at < pitch; at += kVector) {
          store(stage + at, shared);
        }
      }
    } else {
      copy({from, {row_stride, column_stride}}, {stage, {pitch, kElement}}, rows, count);
    }
  }

  GATUN_INLINE static void drain(const char* stage, Index pitch, const Output& to, Index rows,
                                 Index count) {
    copy({stage, {pitch, kElement}}, to, rows, count);
  }

 private:
  using Element = typename Simd::Element;
  using Vector = typename Simd::Vector;
  static constexpr Index kElement = sizeof(Element);
  static constexpr Index kVector = sizeof(Vector);

  GATUN_INLINE static void copy(const Input& from, const Output& to, Index rows, Index count) {
    Copier<Simd>::run({rows, count, from.copied(), to.copied(), rows, 0});
  }
};

}  // namespace gatun

#endif  // GATUN_KERNELS_GENERIC_TRIDIAGONAL_STAGE_H
