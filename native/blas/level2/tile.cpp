#include "blas/level2/tile.h"

#include "kernels/generic/element.h"

namespace gatun::level2 {
namespace {

template <Index kBytes>
void copy_elements(Index count, const char* from, Index from_stride, char* to, Index to_stride) {
#pragma GCC unroll 4
  for (; count > 0; --count, from += from_stride, to += to_stride) {
    __builtin_memcpy(to, from, kBytes);
  }
}

// Elements that a kernel needs side by side, and where they have a copy if they are not.
struct Run {
  char* home;
  Index stride;
  Index count;
  char* contiguous;

  void copy_in(Index element) const { copy(element, home, stride, contiguous, element); }
  void copy_out(Index element) const { copy(element, contiguous, element, home, stride); }

 private:
  void copy(Index element, const char* from, Index from_stride, char* to, Index to_stride) const {
    if (contiguous != home) {
      (element == 4   ? copy_elements<4>
       : element == 8 ? copy_elements<8>
                      : copy_elements<16>)(count, from, from_stride, to, to_stride);
    }
  }
};

Run gathered(const char* vector, Index stride, Range range, bool wanted, Index element,
             char*& scratch) {
  char* const home = const_cast<char*>(vector) + range.first * stride;
  Run run = {home, stride, range.count, home};
  if (wanted && stride != element) {
    run.contiguous = scratch;
    scratch += round_up(range.count * element, GATUN_ALIGNMENT);
    run.copy_in(element);
  }
  return run;
}

void run_on_copy_of_matrix(const Problem& p, Work& work, char* scratch) {
  const Slab slab = work.slab;
  char* const home = work.a;
  const Index unit = work.options.diagonal == Diagonal::kUnit ? 1 : 0;
  const auto column = [&](Index j) {
    const Index first = slab.first_row(j) + (work.options.lower ? unit : 0);
    const Index end = slab.end_row(j) - (work.options.lower ? 0 : unit);
    return Run{home + slab.offset_of(j) + first * p.row_stride, p.row_stride, end - first,
               scratch + (j * slab.rows + first) * p.element};
  };
  for (Index j = 0; j < slab.columns; ++j) {
    column(j).copy_in(p.element);
  }
  work.a = scratch;
  work.slab.step = slab.rows * p.element;
  p.kernels->run[p.kernel](work);
  for (Index j = 0; p.is_update() && j < slab.columns; ++j) {
    column(j).copy_out(p.element);
  }
}

// Either every column of the tile has its diagonal element in it, or none has.
void run_part(const Problem& p, const Addresses& at, Rectangle tile, bool has_diagonal,
              char* scratch) {
  const Range columns = columns_met(p.slab, tile.rows, tile.columns);
  if (columns.count <= 0) {
    return;
  }
  const Range rows = rows_met(p.slab, tile.rows, columns);
  const Index shift = columns.first - rows.first;
  Work work;
  work.slab = {rows.count,
               columns.count,
               p.slab.lowest + shift,
               p.slab.highest + shift,
               p.slab.step_after(columns.first),
               p.slab.growth};
  work.x_stride = p.x_stride;
  work.y_stride = p.y_stride;
  work.alpha[0] = p.alpha[0];
  work.alpha[1] = p.alpha[1];
  work.options = p.options;
  place(work, at);
  work.a += p.slab.offset_of(columns.first) + rows.first * p.row_stride;
  work.options.scales = false;  // done once, before the tiles
  work.options.diagonal = has_diagonal ? p.options.diagonal : Diagonal::kNone;

  const bool writes_across = p.kernel == kDotColumns || (p.kernel == kMirror && !has_diagonal);
  const bool y_runs_down = streams_y(p.kernel) && p.kernel != kDotColumns;
  const Run x_down = gathered(at.x, p.x_stride, rows, streams_x(p.kernel), p.element, scratch);
  const Run y_down = gathered(at.y, p.y_stride, rows, y_runs_down, p.element, scratch);
  const Run y_across = gathered(at.y, p.y_stride, columns, writes_across, p.element, scratch);
  work.x_down = x_down.contiguous;
  work.y_down = y_down.contiguous;
  work.x_across += columns.first * p.x_stride;
  work.y_across =
      p.kernel == kMirror && has_diagonal ? work.y_down + shift * p.element : y_across.contiguous;
  if (p.row_stride == p.element) {
    p.kernels->run[p.kernel](work);
  } else {
    run_on_copy_of_matrix(p, work, scratch);
  }
  if (!p.is_update()) {
    y_down.copy_out(p.element);
    y_across.copy_out(p.element);
  }
}

}  // namespace

void run_tile(const Problem& p, const Addresses& at, Rectangle tile, char* scratch) {
  if (p.options.diagonal == Diagonal::kNone) {
    run_part(p, at, tile, false, scratch);
    return;
  }
  const Range rows = tile.rows;
  const Range beside = p.options.lower ? clipped(tile.columns, 0, rows.first)
                                       : clipped(tile.columns, end_of(rows), p.slab.columns);
  run_part(p, at, {rows, beside}, false, scratch);
  run_part(p, at, {rows, clipped(tile.columns, rows.first, end_of(rows))}, true, scratch);
}

}  // namespace gatun::level2
