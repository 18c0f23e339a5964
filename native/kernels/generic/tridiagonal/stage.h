// Moves a block of a strip between an operand of any layout and the stage, where its rows are whole
// vectors.
#ifndef GATUN_KERNELS_GENERIC_TRIDIAGONAL_STAGE_H
#define GATUN_KERNELS_GENERIC_TRIDIAGONAL_STAGE_H

#include "kernels/generic/element.h"
#include "kernels/generic/shuffle.h"
#include "kernels/generic/tridiagonal/fetcher.h"

namespace gatun {

template <class Simd>
class Stage {
 public:
  using Element = typename Simd::Element;
  using Vector = typename Simd::Vector;
  static constexpr Index kLanes = Simd::kLanes;
  static constexpr Index kElement = sizeof(Element);
  static constexpr Index kVector = sizeof(Vector);
  static constexpr Index kPitch = kStripVectors * kVector;
  static constexpr Index kBytes = kBlockRows * kPitch;
  static_assert(4 * kBytes <= kStageBytes && kBlockRows % kLanes == 0);

  // Whether the sweeps can use an operand's own memory.
  GATUN_INLINE static bool is_needless(Strides strides, Index count) {
    return strides.column == kElement && count % kLanes == 0;
  }

  // Lanes past `count` get no data, but are not left as they were: a subnormal might be slow.
  [[gnu::noinline]] static void fill(char* stage, const char* from, Index row_stride,
                                     Index column_stride, Index rows, Index count,
                                     Forecast& forecast) {
    Fetcher<Simd> fetcher(forecast);
    for (; count > 0; count -= kLanes, from += kLanes * column_stride, stage += kVector) {
      const Index lanes = smaller(count, kLanes);
      if (column_stride == kElement) {
        for (Index i = 0; i < rows; ++i) {
          store(stage + i * kPitch, load_some<Simd>(from + i * row_stride, lanes));
        }
      } else if (column_stride == 0) {
        for (Index i = 0; i < rows; ++i) {
          store(stage + i * kPitch, load<Element>(from + i * row_stride) - Vector{});
        }
      } else if (row_stride == kElement) {
        for (Index i = 0; i < rows; i += kLanes) {
          fetcher.fetch(kLanes * kVector / 128);
          turn(stage + i * kPitch, kPitch, kLanes, kLanes, from + i * kElement, column_stride,
               lanes, smaller(rows - i, kLanes));
        }
      } else {
        for (Index i = 0; i < rows; ++i) {
          store(stage + i * kPitch, Vector{});
        }
        move_each(stage, {kPitch, kElement}, from, {row_stride, column_stride}, rows, lanes);
      }
    }
  }

  [[gnu::noinline]] static void drain(const char* stage, char* to, Index row_stride,
                                      Index column_stride, Index rows, Index count,
                                      Forecast& forecast) {
    Fetcher<Simd> fetcher(forecast);
    for (; count > 0; count -= kLanes, to += kLanes * column_stride, stage += kVector) {
      const Index lanes = smaller(count, kLanes);
      if (column_stride == kElement) {
        for (Index i = 0; i < rows; ++i) {
          store_some<Simd>(to + i * row_stride, load<Vector>(stage + i * kPitch), lanes);
        }
      } else if (row_stride == kElement) {
        for (Index i = 0; i < rows; i += kLanes) {
          fetcher.fetch(kLanes * kVector / 128);
          const Index height = smaller(rows - i, kLanes);
          turn(to + i * kElement, column_stride, lanes, height, stage + i * kPitch, kPitch, height,
               kLanes);
        }
      } else {
        move_each(to, {row_stride, column_stride}, stage, {kPitch, kElement}, rows, lanes);
      }
    }
  }

  GATUN_INLINE static void move_each(char* to, Strides to_strides, const char* from,
                                     Strides from_strides, Index rows, Index count) {
    const Output target = {to, to_strides};
    const Input source = {from, from_strides};
    for (Index j = 0; j < count; ++j) {
      for (Index i = 0; i < rows; ++i) {
        store(target.at(i, j), load<Element>(source.at(i, j)));
      }
    }
  }

 private:
  // Transposes a square. Each side has some of its lines, and some of the lanes of those.
  GATUN_INLINE static void turn(char* to, Index to_stride, Index to_lines, Index to_lanes,
                                const char* from, Index from_stride, Index from_lines,
                                Index from_lanes) {
    if ((to_lines & to_lanes & from_lines & from_lanes) == kLanes) {
      square(to, to_stride, kLanes, kLanes, from, from_stride, kLanes, kLanes);
    } else {
      square(to, to_stride, to_lines, to_lanes, from, from_stride, from_lines, from_lanes);
    }
  }

  GATUN_INLINE static void square(char* to, Index to_stride, Index to_lines, Index to_lanes,
                                  const char* from, Index from_stride, Index from_lines,
                                  Index from_lanes) {
    Vector lines[kLanes];
#pragma GCC unroll 16
    for (Index line = 0; line < kLanes; ++line) {
      lines[line] = Vector{};
      if (line < from_lines) {
        lines[line] = Simd::in_register(load_some<Simd>(from, from_lanes));
        advance(from, from_stride);
      }
    }
    transpose<Simd>(lines);
#pragma GCC unroll 16
    for (Index line = 0; line < kLanes; ++line) {
      if (line < to_lines) {
        store_some<Simd>(to, lines[line], to_lanes);
        advance(to, to_stride);
      }
    }
  }
};

}  // namespace gatun

#endif  // GATUN_KERNELS_GENERIC_TRIDIAGONAL_STAGE_H
