// What a kernel set provides for level 2. docs/level2.md explains the rules.
#ifndef GATUN_KERNELS_LEVEL2_H
#define GATUN_KERNELS_LEVEL2_H

#include "kernels/view.h"

namespace gatun {
namespace level2 {

// A rectangle of a matrix in full, band or packed storage.
struct Slab {
  Index rows;
  Index columns;
  // Element (i, j) is stored if lowest <= i - j <= highest.
  Index lowest;
  Index highest;
  Index step;    // bytes from column 0 to column 1, along a row
  Index growth;  // what each later step adds to the one before: 0 unless the storage is packed

  // Where row 0 of a column is, or would be.
  [[nodiscard]] GATUN_INLINE Index offset_of(Index column) const {
    return column * (step + (column - 1) * (growth >> 1));
  }
  [[nodiscard]] GATUN_INLINE Index step_after(Index column) const { return step + column * growth; }
  [[nodiscard]] GATUN_INLINE bool is_dense() const {
    return lowest + columns <= 1 && highest + 1 >= rows && growth == 0;
  }
  [[nodiscard]] GATUN_INLINE Index first_row(Index column) const {
    return larger(column + lowest, 0);
  }
  [[nodiscard]] GATUN_INLINE Index end_row(Index column) const {
    return smaller(column + highest + 1, rows);
  }
};

enum class Diagonal : char {
  kNone,  // the slab holds no element of a triangle's diagonal; else each column holds one
  kStored,
  kReal,
  kUnit,
};

struct Options {
  Diagonal diagonal;
  bool lower;
  // Products conjugate A where they add its columns, and where they take their dot products.
  // Updates conjugate the vectors that run down the columns, and those that run across them.
  bool conjugate_down;
  bool conjugate_across;
  bool real_alpha;   // alpha multiplies each part, so that its imaginary 0 meets no infinity
  bool skips_zeros;  // kAddColumns leaves out a column whose x is 0
  // A product on a whole matrix first multiplies y by beta, and does not read it if that is 0.
  bool scales;
  bool far;    // A is beyond the core's caches, and so worth prefetching
  bool tight;  // kDotColumns has a whole dense matrix's rows, and no gap between its columns
};

// One call of a kernel. A's columns are contiguous, and so is each vector that has no stride here.
struct Work {
  Slab slab;
  char* a;
  // The vectors from the slab's first row on, and from its first column on.
  const char* x_down;
  char* y_down;
  const char* x_across;
  char* y_across;  // contiguous if it is written
  Index x_stride;
  Index y_stride;
  double alpha[2];
  double beta[2];
  Options options;
};

enum Kernel : unsigned char {
  kAddColumns,       // y_down += alpha A x_across
  kAddShortColumns,  // the same with y in registers, if every element is stored
  kDotColumns,       // y_across += alpha A' x_down
  kMirror,           // both, with the diagonal counted once
  kRank1,            // A += x_down (alpha y_across)'
  kRank2,            // and A += y_down (alpha x_across)', with alpha conjugated if A is Hermitian
  // On a square slab that has the diagonal, y_down is multiplied by:
  kMultiply,            // A
  kMultiplyTransposed,  // A'
  kSolve,               // the inverse of A
  kSolveTransposed,     // the inverse of A'
  kKernelCount,
};

// The kernels for one element type.
struct TypeKernels {
  void (*run[kKernelCount])(const Work& work);
  // y = beta y. If beta is 0, y is not read.
  void (*scale)(Index count, char* y, Index stride, double beta_real, double beta_imaginary);
};

}  // namespace level2

struct Level2Set {
  level2::TypeKernels types[4];  // in the order of gatun.h's types
};

}  // namespace gatun

#endif  // GATUN_KERNELS_LEVEL2_H
