#include "blas/task_grid.h"

namespace gatun {
namespace {

// Each task fetches its own rows of A and columns of B. Fetching one costs about as much as
// computing this many elements of C.
constexpr double kRowCost = 16;
constexpr double kColumnCost = 8;

double finishing_time(const TaskGrid& grid, Index threads) {
  const auto mean = [](const Split& split) { return real(split.extent) / real(split.parts); };
  const auto cost = [](double rows, double columns) {
    return rows * columns + kRowCost * rows + kColumnCost * columns;
  };
  // The busiest thread has the largest task, and average ones after it.
  return cost(real(grid.rows.largest()), real(grid.columns.largest())) +
         real(divide_up(grid.tasks(), threads) - 1) * cost(mean(grid.rows), mean(grid.columns));
}

}  // namespace

TaskGrid share_among(const TaskGrid& coarsest, Index threads) {
  if (threads == 1) {
    return coarsest;
  }
  TaskGrid best = coarsest;
  double best_time = finishing_time(best, threads);
  const Index most_columns = smaller(coarsest.columns.parts + threads, coarsest.columns.grains());
  TaskGrid grid = coarsest;
  for (; grid.columns.parts <= most_columns; ++grid.columns.parts) {
    // As many rows of tasks as fit in the waves that are needed anyway.
    const Index waves = divide_up(coarsest.rows.parts * grid.columns.parts, threads);
    grid.rows.parts = smaller(waves * threads / grid.columns.parts, coarsest.rows.grains());
    if (const double time = finishing_time(grid, threads); time < best_time) {
      best = grid;
      best_time = time;
    }
  }
  return best;
}

TaskGrid share_triangle(const TaskGrid& coarsest, Index threads, bool by_columns) {
  constexpr Index kThinnestStrip = 48;
  if (threads == 1) {
    return coarsest;
  }
  // Strips of one width pair off, the longest with the shortest, into equal shares.
  TaskGrid grid = coarsest;
  Split& strips = by_columns ? grid.columns : grid.rows;
  strips.parts = round_up(strips.parts, 2 * threads);
  if (strips.parts * larger(kThinnestStrip, strips.grain) <= strips.extent) {
    return grid;
  }
  return share_among(coarsest, 4 * threads);
}

}  // namespace gatun
