#include "blas/sparse/walk.h"

#include "blas/job.h"
#include "blas/tile_walk.h"

namespace gatun::sparse {
namespace {

// The rows in one call of the panel kernel.
constexpr Index kTileRows = 32;
constexpr Index kLine = 64;

// Pessimistic cycles, which end a step.
constexpr Index kPackedEntryCycles = 4;
constexpr Index kMissCycles = 64;
constexpr Index kRowCycles = 16;

// Offsets in the workspace.
struct Layout {
  Index panel;
  Index sums;
  Index starts;
  Index indices;
  Index values;
  Index end;

  explicit Layout(const Product& product) {
    const bool has_slabs = product.near_depth > 0 && product.problem.k > product.near_depth;
    const Index entries = has_slabs ? round_up(product.band_entries() + 1, kLine) : 0;
    const Index rows = has_slabs ? product.band_rows : 0;
    const Index most_slabs = has_slabs ? divide_up(product.problem.k, product.near_depth) : 0;
    constexpr Index kInt = sizeof(int);
    panel = sizeof(Progress);
    sums = panel + product.far_depth * product.kernels->panel_bytes;
    starts = sums + rows * product.kernels->panel_bytes;
    indices = starts + smaller(entries, round_up(most_slabs * rows + 1, kLine)) * kInt;
    values = indices + entries * kInt;
    end = values + entries * product.element_bytes();
  }
};

// Prefetches a block with contiguous rows or columns, a few lines at a time.
class Fetcher {
 public:
  Fetcher() = default;

  Fetcher(Input block, Index rows, Index columns, Index element_bytes, Index turns)
      : run_(block.data) {
    const bool by_rows = block.strides.column == element_bytes;
    if (by_rows || block.strides.row == element_bytes) {
      runs_ = by_rows ? rows : columns;
      stride_ = by_rows ? block.strides.row : block.strides.column;
      last_ = (by_rows ? columns : rows) * element_bytes - 1;
      lines_per_turn_ = divide_up(runs_ * (divide_up(last_, kLine) + 1), turns);
    }
  }

  GATUN_INLINE void take_turn() {
    for (Index lines = lines_per_turn_; lines > 0 && runs_ > 0; --lines) {
      __builtin_prefetch(run_ + smaller(offset_, last_), 0, 2);
      if (offset_ < last_) {
        offset_ += kLine;
      } else {
        offset_ = 0;
        run_ += stride_;
        --runs_;
      }
    }
  }

 private:
  const char* run_ = nullptr;
  Index runs_ = 0;
  Index stride_ = 0;
  Index last_ = 0;
  Index offset_ = 0;
  Index lines_per_turn_ = 0;
};

class Walk {
 public:
  Walk(const Product& product, const Addresses& addresses, Progress& progress)
      : product_(product),
        a_(addresses.a),
        b_{addresses.b, product.problem.b},
        c_{addresses.c, product.problem.c},
        at_(progress),
        band_(progress.band) {}

  bool step() {
    for (Index cycles = 0; cycles < kCyclesPerStep;) {
      if (at_.columns_done < at_.task.columns.count) {
        cycles += band_.slabs() > 0 ? multiply_slab() : multiply_piece();
        continue;
      }
      const Index row = band_.rows.first + band_.rows.count;
      const Index left = at_.task.rows.first + at_.task.rows.count - row;
      if (left == 0) {
        return false;
      }
      cycles += open_band({row, left});
    }
    return true;
  }

 private:
  [[nodiscard]] char* workspace(Index offset) const {
    return reinterpret_cast<char*>(&at_) + offset;
  }

  [[nodiscard]] SlabRoom slab_room(const Layout& layout) const {
    return {reinterpret_cast<int*>(workspace(layout.starts)),
            reinterpret_cast<int*>(workspace(layout.indices)), workspace(layout.values)};
  }

  // The last two panels share their columns, since a thin one takes nearly as long as a whole one.
  [[nodiscard]] Range next_columns(Index most) const {
    const Index left = at_.task.columns.count - at_.columns_done;
    return {
        at_.task.columns.first + at_.columns_done,
        left <= most ? left : smaller(most, round_up(divide_up(left, 2), product_.dense->lanes))};
  }

  [[nodiscard]] Index cycles_in_c(const SparseBlock& block) const {
    const Index touch = block.finishes ? cycles_to_touch(c_.strides, product_.element_bytes()) : 0;
    return block.rows * (kRowCycles + block.columns * touch);
  }

  [[nodiscard]] GATUN_INLINE SparseBlock in_place(Range rows, Range columns) const {
    return {.rows = rows.count,
            .columns = columns.count,
            .a = {a_.starts + rows.first, a_.indices, a_.values},
            .b = b_.from(0, columns.first),
            .b_first = 0,
            .sums = at_.long_row_sums,
            .resumes = false,
            .finishes = true,
            .alpha = product_.problem.alpha,
            .beta = product_.problem.beta,
            .c = c_.from(rows.first, columns.first)};
  }

  Index open_band(Range left) {
    band_ = choose_band(product_, a_, left, at_.task.columns.count);
    at_.columns_done = 0;
    if (band_.slabs() <= 1) {
      return smaller(band_.rows.count, product_.band_rows) * kRowCycles;
    }
    const Layout layout(product_);
    sort_into_slabs(product_, a_, band_, slab_room(layout),
                    reinterpret_cast<int*>(workspace(layout.sums)));
    return kCyclesPerStep;
  }

  // Packs a slab of a panel of B, and passes the band's entries over it.
  Index multiply_slab() {
    const Layout layout(product_);
    const Index element = product_.element_bytes();
    const Range columns = next_columns(product_.panel_columns);
    const Range depth = band_.slab(at_.slabs_done);
    const Output panel = {workspace(layout.panel),
                          {round_up(columns.count, product_.dense->lanes) * element, element}};
    copy_block(*product_.dense, columns.count, depth.count,
               b_.from(depth.first, columns.first).transposed(), panel.transposed());

    SparseBlock block = in_place(band_.rows, columns);
    block.b = {panel.data, panel.strides};
    block.b_first = depth.first;
    if (band_.slabs() > 1) {
      const SlabRoom room = slab_room(layout);
      block.a = {room.starts + at_.slabs_done * block.rows, room.indices, room.values};
      block.sums = workspace(layout.sums);
    }
    block.resumes = at_.slabs_done > 0;
    block.finishes = ++at_.slabs_done == band_.slabs();
    if (block.finishes) {
      at_.slabs_done = 0;
      at_.columns_done += columns.count;
    }
    const Index cycles = (block.a.starts[block.rows] - block.a.starts[0]) * kPackedEntryCycles +
                         depth.count * columns.count * cycles_to_touch(b_.strides, element) +
                         cycles_in_c(block);
    const Range next_depth = band_.slab(at_.slabs_done);
    const Range next = next_columns(product_.panel_columns);
    multiply_tiles(block, Fetcher(b_.from(next_depth.first, next.first), next_depth.count,
                                  next.count, element, divide_up(block.rows, kTileRows)));
    return cycles;
  }

  // Reads B where it lies, for some whole rows or for part of a long one.
  Index multiply_piece() {
    const bool by_vectors = product_.problem.n > 1 && product_.b_has_contiguous_rows();
    const Range columns = next_columns(by_vectors ? product_.panel_columns : kScatteredColumns);
    const Index row = band_.rows.first + at_.rows_done;
    const Index whole =
        rows_within(a_.starts + row, smaller(band_.rows.count - at_.rows_done, product_.band_rows),
                    kPieceEntries);
    SparseBlock block = in_place({row, larger(whole, 1)}, columns);
    int part[2];
    if (whole == 0) {
      part[0] = static_cast<int>(a_.starts[row] + at_.entries_done);
      part[1] = static_cast<int>(smaller(part[0] + kPieceEntries, a_.starts[row + 1]));
      block.a.starts = part;
      block.resumes = at_.entries_done > 0;
      block.finishes = part[1] == a_.starts[row + 1];
      at_.entries_done = block.finishes ? 0 : at_.entries_done + kPieceEntries;
    }
    at_.rows_done += block.finishes ? block.rows : 0;
    if (at_.rows_done == band_.rows.count) {
      at_.rows_done = 0;
      at_.columns_done += columns.count;
    }
    const Index cycles =
        (block.a.starts[block.rows] - block.a.starts[0]) * kMissCycles + cycles_in_c(block);
    if (!by_vectors) {
      (product_.problem.n == 1 ? product_.kernels->column : product_.kernels->scattered)(block);
    } else if (c_.strides.column == product_.element_bytes()) {
      product_.kernels->panel(block);
    } else {
      multiply_tiles(block, {});
    }
    return cycles;
  }

  // Runs the panel kernel on a few rows at a time, and uses up the block.
  void multiply_tiles(SparseBlock& block, Fetcher next_b) const {
    const Index element = product_.element_bytes();
    const Index rows = block.rows;
    const Output c = block.c.copied();
    for (Index row = 0; row < rows; row += kTileRows) {
      block.rows = smaller(kTileRows, rows - row);
      block.c.data = c.at(row, 0);
      next_b.take_turn();
      if (block.finishes && c.strides.column != element) {
        finish_through_buffer(block);
      } else {
        product_.kernels->panel(block);
      }
      block.a.starts += kTileRows;
      block.sums += kTileRows * product_.kernels->panel_bytes;
    }
  }

  // For a C whose rows are not contiguous.
  void finish_through_buffer(SparseBlock& block) const {
    alignas(GATUN_ALIGNMENT) char buffer[kTileRows * kMaxPanelBytes];
    const Output c = block.c.copied();
    const Strides strides = {kMaxPanelBytes, product_.element_bytes()};
    if (block.beta != 0) {
      copy_by_columns(block, {c.data, c.strides}, {buffer, strides});
    }
    block.c = {buffer, strides};
    product_.kernels->panel(block);
    block.c = c;
    copy_by_columns(block, {buffer, strides}, c);
  }

  // Finishes a few columns before it begins the next. If C's stride is a power of two, all its
  // columns share one set of the cache, which would drop each line between two uses.
  void copy_by_columns(const SparseBlock& block, Input source, Output target) const {
    const Index lanes = product_.dense->lanes;
    product_.dense->copy({block.columns, block.rows, source.transposed(), target.transposed(),
                          lanes, lanes * target.strides.column});
  }

  const Product& product_;
  const CompressedRows& a_;
  Input b_;
  Output c_;
  Progress& at_;
  Band& band_;
};

}  // namespace

Index workspace_bytes(const Product& product) { return Layout(product).end; }

bool walk(const Product& product, const Addresses& addresses, Progress& progress) {
  return Walk(product, addresses, progress).step();
}

}  // namespace gatun::sparse
