// One stage of a level 2 operation as a job. A task is a rectangle of the stored matrix, and a step
// is one tile of it.
#ifndef GATUN_BLAS_LEVEL2_STAGE_H
#define GATUN_BLAS_LEVEL2_STAGE_H

#include "blas/level2/tile.h"

namespace gatun::level2 {

// Which rectangles the tasks are. `blocks` cuts one extent of the stage's area.
enum class Tasks : char {
  kRowStrips,
  kColumnStrips,
  kDiagonalBlocks,
  kBlockPairs,  // one round of a tournament, in which no two pairs share a block
  kCorners,     // what a narrow band has between neighbouring diagonal blocks
};

struct Stage : Plan {
  Problem problem;
  Tasks tasks;
  Rectangle area;
  Split blocks;
  Index round;
  // Tiles start at multiples of `tile_rows`, so no sum depends on how the tasks were cut.
  Index tile_rows;
  Index tile_columns;
};

Index run_stage_step(const Plan& plan, const Step& step);

}  // namespace gatun::level2

#endif  // GATUN_BLAS_LEVEL2_STAGE_H
