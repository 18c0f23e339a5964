// The kernels of the Thomas algorithm, with one system in each lane. docs/tridiagonal.md gives the
// recurrences.
#ifndef GATUN_KERNELS_TRIDIAGONAL_H
#define GATUN_KERNELS_TRIDIAGONAL_H

#include "kernels/view.h"

namespace gatun {

// A strip is the systems that are in registers together, enough to hide a division's latency.
constexpr int kStripVectors = 4;
// The most rows that a strip takes at a time.
constexpr Index kBlockRows = 16;
// For each operand, a block of a strip of the widest vectors.
constexpr Index kStageBytes = 4 * kBlockRows * kStripVectors * 64;

// Column j of each is system j.
struct Systems {
  Input lower;  // its row i belongs to equation i + 1
  Input diagonal;
  Input upper;
  Output sides;
};

// Memory that will be needed next, as runs that the kernels prefetch while they work.
struct Forecast {
  struct Runs {
    const char* next;
    Index bytes;
    Index apart;
    Index count;
  };
  Runs operands[4];
  Index turn;  // the operand whose run is being fetched
  const char* at;
  const char* end;
};

// The rows from `first` up to `end` of some systems of `order` equations.
struct Slab {
  const Systems* systems;
  Index count;
  Index order;
  Index first;
  Index end;
  Index block_rows;  // 1 to kBlockRows
  // What elimination leaves of each row, `pitch` bytes apart. For each vector of systems, a row
  // holds a vector of ratios and then one of values.
  char* factors;
  Index pitch;
  // The factors of the row before the slab, unless that is the first, and a place for a copy of
  // those of its last row.
  const char* before;
  char* last;
  // The factors of the systems' last row, whose values substitution replaces with the unknowns of
  // the row that it has reached.
  char* tail;
  char* stage;  // kStageBytes
  Forecast* forecast;
};

struct TridiagonalKernels {
  Index element_bytes;
  Index lanes;
  // Fills the slab's factors, and writes no operand. Returns whether the ratios of its last row are
  // all finite. From a bad pivot on, a system's ratios are not.
  bool (*eliminate)(const Slab& slab);
  // The row of a system's first bad pivot, if it went wrong in the slab just eliminated, or -1.
  Index (*bad_row)(const Slab& slab, Index system);
  // Stores the slab's unknowns, and moves the tail's values up to its first row. If `some_failed`,
  // it leaves out the systems whose ratio in the tail is not finite.
  void (*substitute)(const Slab& slab, bool some_failed);
};

struct TridiagonalSet {
  TridiagonalKernels f32;
  TridiagonalKernels f64;
};

}  // namespace gatun

#endif  // GATUN_KERNELS_TRIDIAGONAL_H
