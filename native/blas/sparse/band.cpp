#include "blas/sparse/band.h"

#include "kernels/generic/element.h"

namespace gatun::sparse {
namespace {

// Rough cycles for a whole panel. They choose between ways that give the same bits.
constexpr double kNearEntryCycles = 3;
constexpr double kFarEntryCycles = 5;
constexpr double kResumeCycles = 12;
constexpr double kPackCycles = 24;
// And for one entry, however many panels use it.
constexpr double kSortCycles = 6;

Range reach_of(const CompressedRows& a, Range rows) {
  Index first = __INT_MAX__;
  Index end = 0;
  for (Index row = rows.first; row < rows.first + rows.count; ++row) {
    if (a.starts[row] < a.starts[row + 1]) {
      first = smaller(first, a.indices[a.starts[row]]);
      end = larger(end, a.indices[a.starts[row + 1] - 1] + Index{1});
    }
  }
  return {first, larger(end - first, 0)};
}

template <class Word>
void sort_words(const CompressedRows& given, const Band& band, const SlabRoom& given_room,
                int* cursors) {
  constexpr Index kRowsAhead = 8;
  constexpr Index kWord = sizeof(Word);
  const CompressedRows a = {given.starts + band.rows.first, given.indices, given.values};
  const SlabRoom room = {given_room.starts, given_room.indices, given_room.values};
  const Index rows = band.rows.count;
  int* start = room.starts;
  Index placed = 0;
  for (Index slab = 0; slab < band.slabs(); ++slab) {
    const Range depth = band.slab(slab);
    const int* const firsts = slab == 0 ? a.starts : cursors;
    for (Index row = 0; row < rows; ++row) {
      const Index ahead = firsts[smaller(row + kRowsAhead, rows - 1)];
      __builtin_prefetch(a.indices + ahead + 8);
      __builtin_prefetch(a.values + (ahead + 4) * kWord);
      __builtin_prefetch(a.values + (ahead + 12) * kWord);
      *start++ = static_cast<int>(placed);
      const Index end = a.starts[row + 1];
      Index entry = firsts[row];
      for (; entry < end && a.indices[entry] < depth.first + depth.count; ++entry, ++placed) {
        room.indices[placed] = a.indices[entry];
        store(room.values + placed * kWord, load<Word>(a.values + entry * kWord));
      }
      cursors[row] = static_cast<int>(entry);
    }
  }
  *start = static_cast<int>(placed);
}

}  // namespace

Band choose_band(const Product& product, const CompressedRows& a, Range left, Index columns) {
  const int* const starts = a.starts + left.first;
  const Index most = rows_within(starts, smaller(left.count, product.band_rows), kBandEntries);
  const Index rows = Split::at_most(left.count, 1, larger(most, 1)).largest();
  Band band = {{left.first, rows}, {0, 1, 0}, 0};
  if (product.far_depth == 0 || most == 0) {
    return band;
  }
  const Range reach = reach_of(a, band.rows);
  const Index entries = starts[rows] - starts[0];
  const double panels = real(divide_up(columns, product.panel_columns));
  const double whole_panels = real(columns) / real(product.panel_columns);
  double least = real(entries) * product.entry_cycles_in_place(columns);
  const auto consider = [&](Index depth, double entry_cycles) {
    const Split slabs = Split::at_most(reach.count, 1, depth);
    const double cycles = real(reach.count) * (panels + kPackCycles * whole_panels) +
                          real(entries) * (2 * panels + (entry_cycles - 2) * whole_panels) +
                          real((slabs.parts - 1) * rows) * kResumeCycles * (panels + 1) +
                          (slabs.parts > 1 ? real(entries) * kSortCycles : 0);
    if (cycles < least && (slabs.parts == 1 || slabs.parts * rows <= entries)) {
      least = cycles;
      band.reach = slabs;
      band.first_index = reach.first;
    }
  };
  consider(product.far_depth, kFarEntryCycles);
  consider(product.near_depth, kNearEntryCycles);
  // With so little reuse, only taking all rows at once keeps B's few columns in a cache.
  if (band.slabs() == 0 && !product.b_has_contiguous_rows() && reach.count > entries &&
      reach.count > left.count / 4) {
    band.rows = left;
  }
  return band;
}

void sort_into_slabs(const Product& product, const CompressedRows& a, const Band& band,
                     const SlabRoom& room, int* cursors) {
  if (product.element_bytes() == sizeof(int)) {
    sort_words<int>(a, band, room, cursors);
  } else {
    sort_words<Index>(a, band, room, cursors);
  }
}

}  // namespace gatun::sparse
