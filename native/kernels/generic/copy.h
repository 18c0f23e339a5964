// The one copy behind packing, unpacking and staging: see `PanelCopy`.
#ifndef GATUN_KERNELS_GENERIC_COPY_H
#define GATUN_KERNELS_GENERIC_COPY_H

#include "kernels/contract.h"
#include "kernels/generic/element.h"
#include "kernels/generic/shuffle.h"

namespace gatun {

template <class Simd>
class Copier {
 public:
  static void run(const PanelCopy& copy) {
    const bool reads_down = copy.source.strides.row == kElement;
    const bool writes_down = copy.target.strides.row == kElement;
    if (reads_down && writes_down) {
      straight_panels(copy);
      return;
    }
    Output target = copy.target;
    for (Index row = 0; row < copy.rows; row += copy.panel_rows) {
      block(smaller(copy.panel_rows, copy.rows - row), copy.columns, copy.source.from(row, 0),
            target);
      target.data += copy.panel_stride;
    }
  }

 private:
  using Element = typename Simd::Element;
  using Vector = typename Simd::Vector;
  static constexpr Index kLanes = Simd::kLanes;
  static constexpr Index kElement = sizeof(Element);
  // Columns read side by side: few enough for the hardware to prefetch them all.
  static constexpr Index kStreams = 8;

  static void block(Index rows, Index columns, Input source, Output target) {
    const Strides from = source.strides;
    const Strides to = target.strides;
    if (from.column == kElement && to.column == kElement) {
      straight(columns, rows, source.transposed(), target.transposed());
    } else if (from.column == kElement && to.row == kElement) {
      transposing(rows, columns, source, target);
    } else if (from.row == kElement && to.column == kElement) {
      transposing(columns, rows, source.transposed(), target.transposed());
    } else if (magnitude(from.row) + magnitude(to.row) <=
               magnitude(from.column) + magnitude(to.column)) {
      scattered(rows, columns, source, target);
    } else {
      scattered(columns, rows, source.transposed(), target.transposed());
    }
  }

  // Reads long runs of a few columns, and deals them out to all the panels.
  static void straight_panels(const PanelCopy& request) {
    const PanelCopy copy = request;
    for (Index column = 0; column < copy.columns; column += kStreams) {
      const Index columns = smaller(kStreams, copy.columns - column);
      Output target = copy.target.from(0, column);
      for (Index row = 0; row < copy.rows; row += copy.panel_rows) {
        straight(smaller(copy.panel_rows, copy.rows - row), columns, copy.source.from(row, column),
                 target, kStreams);
        target.data += copy.panel_stride;
      }
    }
  }

  // Both sides have contiguous columns.
  GATUN_INLINE static void straight(Index rows, Index columns, Input source, Output target,
                                    Index columns_ahead = 1) {
    const Index ahead = columns_ahead * source.strides.column;
    for (Index row = 0; row < rows; row += kLanes) {
      const char* from = source.data + row * kElement;
      char* to = target.data + row * kElement;
      const Index count = smaller(kLanes, rows - row);
      for (Index column = 0; column < columns; ++column) {
        __builtin_prefetch(from + ahead);
        store_some(to, load_some(from, count), count);
        from += source.strides.column;
        to += target.strides.column;
      }
    }
  }

  // The source has contiguous rows and the target contiguous columns.
  static void transposing(Index rows, Index columns, Input source, Output target) {
    for (Index row = 0; row < rows; row += kLanes) {
      const Index height = smaller(kLanes, rows - row);
      Index column = 0;
      for (; height == kLanes && column + kLanes <= columns; column += kLanes) {
        square(kLanes, kLanes, source.from(row, column), target.from(row, column));
      }
      for (; column < columns; column += kLanes) {
        square(height, smaller(kLanes, columns - column), source.from(row, column),
               target.from(row, column));
      }
    }
  }

  GATUN_INLINE static void square(Index height, Index width, Input source, Output target) {
    Vector lines[kLanes];
    const Index ahead = kLanes * source.strides.row;
    const char* from = source.data;
#pragma GCC unroll 16
    for (Index row = 0; row < kLanes; ++row) {
      lines[row] = Vector{};
      if (row < height) {
        __builtin_prefetch(from + ahead);
        lines[row] = load_some(from, width);
        from += source.strides.row;
      }
    }
    transpose<Simd>(lines);
    char* to = target.data;
#pragma GCC unroll 16
    for (Index column = 0; column < kLanes; ++column) {
      if (column < width) {
        store_some(to, lines[column], height);
        to += target.strides.column;
      }
    }
  }

  static void scattered(Index rows, Index columns, Input source, Output target) {
    for (Index column = 0; column < columns; ++column) {
      for (Index row = 0; row < rows; ++row) {
        store(target.at(row, column), load<Element>(source.at(row, column)));
      }
    }
  }

  GATUN_INLINE static Vector load_some(const char* address, Index count) {
    return count == kLanes ? load<Vector>(address) : Simd::load_first(address, count);
  }

  GATUN_INLINE static void store_some(char* address, Vector value, Index count) {
    if (count == kLanes) {
      store(address, value);
    } else {
      Simd::store_first(address, value, count);
    }
  }
};

}  // namespace gatun

#endif  // GATUN_KERNELS_GENERIC_COPY_H
