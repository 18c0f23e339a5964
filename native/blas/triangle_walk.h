// The loops around the microkernel where only a triangle of C may be touched. A tile that the
// diagonal crosses is summed into a buffer, and the structure's kernel updates C from there. So is
// every tile of a complex C whose columns are not contiguous.
#ifndef GATUN_BLAS_TRIANGLE_WALK_H
#define GATUN_BLAS_TRIANGLE_WALK_H

#include "blas/structure.h"
#include "blas/task_grid.h"
#include "blas/tile_walk.h"

namespace gatun {

// A task's part of C, less the rows and columns that miss C's triangle. A count may be 0 or less.
// Tasks with more of the triangle come first.
Rectangle rectangle_of(const TaskGrid& grid, const Structure& structure, Index task);

// Cuts a block's columns into a rectangle that lies wholly in the triangle, and a band.
class TriangleWalk {
 public:
  // The block begins at `row` and `column` of C.
  TriangleWalk(const Kernels& kernels, const Microkernel& kernel, const Structure& structure,
               const Product& block, Index row, Index column);

  [[nodiscard]] bool is_empty() const { return rectangle_.count == 0 && band_.count == 0; }
  [[nodiscard]] bool has_rectangle() const { return rectangle_.count != 0; }
  // Whether the triangle has nothing in these rows to the left of the block.
  [[nodiscard]] bool begins_its_rows() const {
    return structure_.c.has(GATUN_UPPER) && diagonal_ >= 0;
  }

  void rectangle(const Product& block, const Panels& panels) const;
  void band(const Product& block, const Panels& panels) const;

 private:
  [[nodiscard]] Product part_of(const Product& block, const Panels& panels, Range rows,
                                Range columns) const;
  void stage(const Product& tile, Index diagonal) const;

  const Kernels& kernels_;
  const Microkernel& kernel_;
  const Structure& structure_;
  Index diagonal_;  // the column in which the diagonal meets the block's row 0
  bool stages_all_;
  Range rectangle_ = {};
  Range band_ = {};
};

}  // namespace gatun

#endif  // GATUN_BLAS_TRIANGLE_WALK_H
