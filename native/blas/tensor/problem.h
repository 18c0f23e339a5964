// An operation on tensors, cut into tiles. docs/tensor-operations.md describes the method.
#ifndef GATUN_BLAS_TENSOR_PROBLEM_H
#define GATUN_BLAS_TENSOR_PROBLEM_H

#include "blas/call.h"
#include "blas/tensor/nest.h"
#include "kernels/tensor.h"

namespace gatun::tensor {

constexpr Index kMostAxes = 64;

// What becomes of a row's total, before it is delivered or the next pass uses it.
enum class Finish : char { kNothing, kMean, kReciprocal, kReciprocalDeviation };

// One trip along the rows: an element-wise function, a fold of its results, or both.
struct Pass {
  Map map;
  Fold fold;
  Finish finish;
};

// The arguments of gatun.h.
struct Request {
  int operation;
  int type;
  Index rank;
  const Index* axes;
  Index along;
  double epsilon;
};

// Where a thread keeps one operand's things, in bytes from the start of its workspace. Each is 0 if
// it is not needed.
struct Room {
  Index stage;  // for a tile that the kernels cannot take where it lies
  Index pitch;
  Index ahead;  // the distance of prefetches
  Index inner_table;
  Index outer_table;
};

// It points into itself, so it must stay where it was described.
struct Problem {
  const KernelSet* set;
  const TensorKernels* kernels;
  Index element;                   // the bytes of the type that the kernels work in
  Index operand_bytes[kOperands];  // of an element, or 0 for an operand that is not used
  Index origins[kOperands];        // not 0 once axes are reversed
  double epsilon;

  Pass passes[4];
  Index pass_count;

  // A row is what is folded into one total. Tiles are numbered along a row, then by pass, and then
  // by `rows`.
  Side row;
  Side rows;
  bool is_along;  // whether the kernels' vectors lie along a row
  bool streams;

  Room rooms[kOperands];
  Index totals;       // where the arrays for folds begin in the workspace
  Index total_bytes;  // of each
  Index workspace_bytes;
  Index tile_cycles;

  Axis axes[kMostAxes + 2];

  // Returns false if there is no element.
  bool describe(const Context& context, const Request& request);

  [[nodiscard]] bool folds() const { return passes[0].fold != Fold::kNone; }
  [[nodiscard]] bool reduces() const { return folds() && pass_count == 1; }
  [[nodiscard]] const Side& inner() const { return is_along ? row : rows; }
  [[nodiscard]] const Side& outer() const { return is_along ? rows : row; }
  [[nodiscard]] Index tiles_in_row() const { return pass_count * row.pieces(); }
  [[nodiscard]] Index tiles() const { return tiles_in_row() * rows.pieces(); }
};

// The tile that a stage holds. It is kept between steps, at the start of the workspace.
struct Held {
  Index offset;
  Index rows;
  Index count;
};

// The arrays for folds, with an entry for each row of a tile.
enum TotalsArray : char { kValues, kPlaces, kTotals, kSeconds, kStatistics, kTotalsArrays };

}  // namespace gatun::tensor

#endif  // GATUN_BLAS_TENSOR_PROBLEM_H
