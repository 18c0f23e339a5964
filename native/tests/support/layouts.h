// Random extents and strides, in elements.
#ifndef GATUN_TESTS_SUPPORT_LAYOUTS_H
#define GATUN_TESTS_SUPPORT_LAYOUTS_H

#include "support/random.h"

namespace gatun::test {

struct Shape {
  Index m;
  Index n;
  Index k;
};

// Mistakes gather at multiples of a tile or a block, and one to either side.
inline Index any_extent(Index least, Index most) {
  constexpr Index kGrains[] = {6, 8, 16, 48, 64, 384};
  const Index extent = chance.between(least, most);
  const Index multiple = round_up(extent, chance.pick(kGrains));
  const Index near = multiple + chance.between(-1, 1);
  return chance.one_in(2) && near >= least && near <= most ? near : extent;
}

// A stride that steps over `least` elements: tight or padded, forwards or backwards.
inline Index stride_over(Index least) {
  const Index stride = larger(least, 1) + (chance.one_in(2) ? 0 : chance.between(1, 9));
  return chance.one_in(4) ? -stride : stride;
}

enum class Layout { kByColumns, kByRows, kScattered };

constexpr Layout kLayouts[] = {Layout::kByColumns, Layout::kByRows, Layout::kScattered};

// No two elements overlap.
inline Strides strides_for(Layout layout, Index rows, Index columns) {
  constexpr Index kScatterings[] = {-1, 2, -2, 3};
  const bool scattered = layout == Layout::kScattered;
  const Index inner = scattered ? chance.pick(kScatterings) : 1;
  if (scattered ? chance.one_in(2) : layout == Layout::kByColumns) {
    return {inner, stride_over(rows * magnitude(inner))};
  }
  return {stride_over(columns * magnitude(inner)), inner};
}

inline Strides any_output_strides(Index rows, Index columns) {
  const Layout dense = chance.one_in(2) ? Layout::kByColumns : Layout::kByRows;
  return strides_for(chance.one_in(5) ? Layout::kScattered : dense, rows, columns);
}

// An input may also repeat its elements.
inline Strides any_input_strides(Index rows, Index columns) {
  constexpr Strides kRepeating[] = {{0, 1}, {1, 0}, {0, 0}, {1, 1}, {0, -2}, {-1, 1}};
  return chance.one_in(10) ? chance.pick(kRepeating) : any_output_strides(rows, columns);
}

}  // namespace gatun::test

#endif  // GATUN_TESTS_SUPPORT_LAYOUTS_H
