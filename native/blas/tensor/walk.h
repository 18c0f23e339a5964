// One thread's way through the tiles of a problem.
#ifndef GATUN_BLAS_TENSOR_WALK_H
#define GATUN_BLAS_TENSOR_WALK_H

#include "blas/tensor/moves.h"
#include "blas/tensor/problem.h"

namespace gatun::tensor {

// It lasts for a step. All that a task carries from step to step is in the workspace.
class Walk {
 public:
  Walk(const Problem& problem, char* workspace, const char* x, const char* y, char* out,
       const char* z);

  // Before a task's first tile.
  void prepare();

  // Runs the tiles from `first` up to `end`. Totals start anew with a pass, and with `task_first`.
  // Returns with the totals unfinished if the last tile does not end a pass, or if `finishes` is
  // not set.
  void run(Index task_first, Index first, Index end, bool finishes);

  // For a row that several tasks share. A partial result has two arrays of totals.
  void save_partial(char* partial);
  void merge_partials(Index rows_piece, const char* partials, Index count);

 private:
  [[nodiscard]] char* array(TotalsArray which) const;
  [[nodiscard]] const Piece& inner() const { return problem_.is_along ? row_ : rows_; }
  [[nodiscard]] const Piece& outer() const { return problem_.is_along ? rows_ : row_; }
  [[nodiscard]] Index offset_of(int operand) const;
  [[nodiscard]] Spacing spacing(int operand, bool of_inner) const;
  [[nodiscard]] Move move_of(int operand, char* runs, Index pitch) const;
  [[nodiscard]] Runs runs_of(int operand) const;
  bool hold(int operand);
  Runs read(int operand);

  void map(Index pass);
  void fold(const Pass& pass, Index piece, bool is_first);
  void settle_totals(Fold fold);
  void finish(const Pass& pass, bool from_totals);
  void apply(Map function, const Runs& x, const Runs& y) const;

  const Problem& problem_;
  char* workspace_;
  char* operands_[kOperands];
  Piece row_;
  Piece rows_;
};

}  // namespace gatun::tensor

#endif  // GATUN_BLAS_TENSOR_WALK_H
