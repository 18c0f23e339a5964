// A task takes its rows of A a band at a time, and chooses for each how to read B.
#ifndef GATUN_BLAS_SPARSE_BAND_H
#define GATUN_BLAS_SPARSE_BAND_H

#include "blas/sparse/product.h"
#include "blas/task_grid.h"

namespace gatun::sparse {

struct Band {
  Range rows;
  // If B is packed: the rows of it that the band reaches, cut into slabs. Else there is no slab.
  Split reach;
  Index first_index;

  [[nodiscard]] Index slabs() const { return reach.parts; }
  [[nodiscard]] Range slab(Index index) const {
    const Range part = reach.part(index);
    return {first_index + part.first, part.count};
  }
};

// Room for a band's entries, sorted by slab.
struct SlabRoom {
  int* starts;  // for each slab, those of all the band's rows
  int* indices;
  char* values;
};

// The least number from 0 to `count` for which the test holds, as it does for all after it.
template <class Test>
Index first_where(Index count, Test holds) {
  Index low = 0;
  while (low < count) {
    const Index middle = (low + count) / 2;
    if (holds(middle)) {
      count = middle;
    } else {
      low = middle + 1;
    }
  }
  return low;
}

// How many of `rows` rows, from the one at `starts`, have no more than `entries` together.
inline Index rows_within(const int* starts, Index rows, Index entries) {
  if (starts[rows] - starts[0] <= entries) {
    return rows;
  }
  return first_where(rows, [&](Index row) { return starts[row + 1] - starts[0] > entries; });
}

// The first band of the rows that are left, which will meet so many columns of B.
Band choose_band(const Product& product, const CompressedRows& a, Range left, Index columns);

// `cursors` is scratch for each of the band's rows.
void sort_into_slabs(const Product& product, const CompressedRows& a, const Band& band,
                     const SlabRoom& room, int* cursors);

}  // namespace gatun::sparse

#endif  // GATUN_BLAS_SPARSE_BAND_H
