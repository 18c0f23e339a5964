// The kernels of the Thomas algorithm, with one system in each lane. docs/tridiagonal.md gives the
// recurrences.
#ifndef GATUN_KERNELS_TRIDIAGONAL_H
#define GATUN_KERNELS_TRIDIAGONAL_H

#include "kernels/view.h"

namespace gatun {

// The rows of an operand that are staged at a time.
constexpr Index kStagedRows = 16;

// The rows from `first` up to `end` of a tile: `count` systems of `order` equations, which go down
// and up together.
struct Slab {
  // Column j of each is system j, from its row 0.
  Input lower;  // its row i belongs to equation i + 1
  Input diagonal;
  Input upper;
  Output sides;
  Index count;
  Index order;
  Index first;
  Index end;
  // What elimination leaves of each row. For each vector of systems, a row holds a vector of ratios
  // and then one of values.
  char* factors;
  // The factors of the row before the slab, if there is one, and a place for a copy of those of its
  // last row.
  const char* before;
  char* last;
  // The factors of the systems' last row. Substitution replaces their values with the unknowns of
  // the row that it has reached.
  char* tail;
  // Twice the size of the factors of kStagedRows rows, or of all rows if they are fewer.
  char* stage;
  // Whether the operands come from memory, and the next tile is the next `count` columns.
  bool prefetches;
};

// From a bad pivot on, a system's ratios are not finite.
struct TridiagonalKernels {
  Index element_bytes;
  Index lanes;
  Index most_systems;
  // Fills the slab's factors, and writes no operand. Returns whether the ratios of its last row are
  // all finite.
  bool (*eliminate)(const Slab& slab);
  // Stores the slab's unknowns, and moves the tail's values up to its first row.
  void (*substitute)(const Slab& slab);
  // The row of a system's first bad pivot, if it went wrong in the slab just eliminated, or -1.
  Index (*bad_row)(const Slab& slab, Index system);
  // Substitutes, but stores nothing for a system whose ratio in the tail is not finite.
  void (*substitute_sound)(const Slab& slab);
};

struct TridiagonalPair {
  TridiagonalKernels f32;
  TridiagonalKernels f64;
};

// Both kinds give the same unknowns, bit for bit.
struct TridiagonalSet {
  const TridiagonalPair* strip;    // for any strides, and fastest if each row is contiguous
  const TridiagonalPair* columns;  // only if each system is contiguous in every operand
};

}  // namespace gatun

#endif  // GATUN_KERNELS_TRIDIAGONAL_H
