#include "blas/tensor/walk.h"

#include "kernels/generic/element.h"

namespace gatun::tensor {
namespace {

// A number in the kernels' type, as an input that repeats.
class Constant {
 public:
  Constant(double value, Index element_bytes) {
    if (element_bytes == 4) {
      store(bytes_, static_cast<float>(value));
    } else {
      store(bytes_, value);
    }
  }

  [[nodiscard]] Runs runs() const { return {bytes_, 0, true}; }

 private:
  char bytes_[sizeof(double)];
};

Runs one_run(const char* data) { return {data, 0, false}; }

void map_one_run(const TensorKernels& kernels, Map function, const Runs& x, const Runs& y,
                 char* out, Index count) {
  MapBlock block;
  block.rows = 1;
  block.count = count;
  block.inputs[0] = x;
  block.inputs[1] = y;
  block.out = out;
  block.out_stride = 0;
  block.streams = false;
  kernels.map(function, block);
}

}  // namespace

Walk::Walk(const Problem& problem, char* workspace, const char* x, const char* y, char* out,
           const char* z)
    : problem_(problem),
      workspace_(workspace),
      operands_{const_cast<char*>(x), const_cast<char*>(y), out, const_cast<char*>(z)} {}

void Walk::prepare() {
  for (int operand = 0; operand < kOperands; ++operand) {
    const Room& room = problem_.rooms[operand];
    store(workspace_ + operand * sizeof(Held), Held{});
    if (room.inner_table != 0) {
      problem_.inner().tabulate(operand, reinterpret_cast<Index*>(workspace_ + room.inner_table));
    }
    if (room.outer_table != 0) {
      problem_.outer().tabulate(operand, reinterpret_cast<Index*>(workspace_ + room.outer_table));
    }
  }
}

void Walk::run(Index task_first, Index first, Index end, bool finishes) {
  const Index pieces = problem_.row.pieces();
  Index rows_piece = 0;
  Index pass = 0;
  Index piece = 0;
  if (first > 0) {
    rows_piece = first / problem_.tiles_in_row();
    pass = first / pieces % problem_.pass_count;
    piece = first % pieces;
  }
  for (Index tile = first; tile < end; ++tile) {
    if (tile == first || (piece == 0 && pass == 0)) {
      rows_ = problem_.rows.piece(rows_piece);
    }
    row_ = problem_.row.piece(piece);
    const Pass& work = problem_.passes[pass];
    if (work.map != Map::kNone) {
      map(pass);
    }
    if (work.fold != Fold::kNone) {
      fold(work, piece, piece == 0 || tile == task_first);
    }
    if (++piece < pieces) {
      continue;
    }
    if (work.fold != Fold::kNone && finishes) {
      finish(work, pieces > 1);
    }
    piece = 0;
    if (++pass == problem_.pass_count) {
      pass = 0;
      ++rows_piece;
    }
  }
  if (problem_.streams) {
    problem_.kernels->fence();
  }
}

void Walk::save_partial(char* partial) {
  settle_totals(problem_.passes[0].fold);
  const TensorKernels& doubles = problem_.set->tensor->f64;
  map_one_run(doubles, Map::kCopy, one_run(array(kTotals)), {}, partial, rows_.length);
  map_one_run(doubles, Map::kCopy, one_run(array(kSeconds)), {}, partial + problem_.total_bytes,
              rows_.length);
}

void Walk::merge_partials(Index rows_piece, const char* partials, Index count) {
  rows_ = problem_.rows.piece(rows_piece);
  row_ = problem_.row.piece(0);
  for (Index part = 0; part < count; ++part, partials += 2 * problem_.total_bytes) {
    problem_.set->tensor->f64.merge(problem_.passes[0].fold,
                                    {rows_.length, partials, partials + problem_.total_bytes, 0,
                                     array(kTotals), array(kSeconds), part == 0});
  }
  finish(problem_.passes[0], true);
}

char* Walk::array(TotalsArray which) const {
  return workspace_ + problem_.totals + which * problem_.total_bytes;
}

Index Walk::offset_of(int operand) const {
  return problem_.origins[operand] + row_.offsets[operand] + rows_.offsets[operand];
}

Spacing Walk::spacing(int operand, bool of_inner) const {
  const Room& room = problem_.rooms[operand];
  const Index table = of_inner ? room.inner_table : room.outer_table;
  return {(of_inner ? inner() : outer()).length,
          (of_inner ? problem_.inner() : problem_.outer()).axis(0).strides[operand],
          table == 0 ? nullptr : reinterpret_cast<const Index*>(workspace_ + table)};
}

Move Walk::move_of(int operand, char* runs, Index pitch) const {
  return {problem_.operand_bytes[operand],
          operands_[operand] + offset_of(operand),
          spacing(operand, true),
          spacing(operand, false),
          runs,
          pitch};
}

// Where the kernels find the operand's tile.
Runs Walk::runs_of(int operand) const {
  const Room& room = problem_.rooms[operand];
  if (room.stage != 0) {
    return {workspace_ + room.stage, room.pitch, false};
  }
  const bool repeats = problem_.inner().axis(0).strides[operand] == 0;
  return {operands_[operand] + offset_of(operand), problem_.outer().axis(0).strides[operand],
          repeats, repeats ? 0 : room.ahead};
}

// Notes that the operand's stage is for this tile, and returns whether it has the tile already:
// from the pass before, or because the operand repeats.
bool Walk::hold(int operand) {
  Held& held = reinterpret_cast<Held*>(workspace_)[operand];
  const Held wanted = {offset_of(operand), outer().length, inner().length};
  if (held.offset == wanted.offset && held.rows >= wanted.rows && held.count >= wanted.count) {
    return true;
  }
  held = wanted;
  return false;
}

Runs Walk::read(int operand) {
  const Room& room = problem_.rooms[operand];
  if (room.stage != 0 && !hold(operand)) {
    gather(*problem_.set, move_of(operand, workspace_ + room.stage, room.pitch));
  }
  return runs_of(operand);
}

void Walk::map(Index pass) {
  const Map function = problem_.passes[pass].map;
  const bool stages_out = problem_.rooms[kOut].stage != 0;
  const Runs out = runs_of(kOut);
  MapBlock block;
  block.rows = outer().length;
  block.count = inner().length;
  block.out = const_cast<char*>(out.data);
  block.out_stride = out.stride;
  // In place, the lines are in the cache already.
  block.streams = problem_.streams && !stages_out && operands_[kOut] != operands_[kX] &&
                  operands_[kOut] != operands_[kY];
  block.inputs[0] = read(pass < 2 ? kX : kOut);
  if (pass > 0) {
    block.inputs[1] = {array(kStatistics), problem_.is_along ? problem_.element : 0,
                       problem_.is_along};
  } else if (problem_.operand_bytes[kY] != 0) {
    block.inputs[1] = read(kY);
  }
  if (function == Map::kAffine) {
    block.inputs[2] = read(kY);
    block.inputs[3] = read(kZ);
  }
  problem_.kernels->map(function, block);
  if (stages_out) {
    hold(kOut);
    if (pass + 1 == problem_.pass_count || problem_.row.pieces() > 1) {
      scatter(*problem_.set, move_of(kOut, block.out, block.out_stride));
    }
  }
}

void Walk::fold(const Pass& pass, Index piece, bool is_first) {
  const TensorKernels& kernels = *problem_.kernels;
  const Runs x = pass.map == Map::kNone ? read(kX) : runs_of(kOut);
  // If the row stays in the cache, the next pass has more time to fetch the next.
  const Index ahead = problem_.reduces() || !problem_.is_along ? x.ahead : 0;
  (problem_.is_along ? kernels.along : kernels.across)[static_cast<int>(pass.fold)](
      {outer().length, inner().length, x.data, x.stride, ahead, array(kValues), array(kPlaces),
       is_first ? nullptr : array(kTotals)});
  if (problem_.row.pieces() > 1) {
    kernels.merge(pass.fold, {rows_.length, array(kValues), array(kPlaces),
                              real(piece * problem_.row.piece_length()), array(kTotals),
                              array(kSeconds), is_first});
  }
}

// Gives the sums their rounding errors back. Those are NaN once a sum is not finite.
void Walk::settle_totals(Fold fold) {
  if (fold == Fold::kMax || fold == Fold::kArgmax) {
    return;
  }
  auto* const totals = reinterpret_cast<double*>(array(kTotals));
  const auto* const errors = reinterpret_cast<const double*>(array(kSeconds));
  for (Index i = 0; i < rows_.length; ++i) {
    totals[i] += __builtin_isfinite(errors[i]) != 0 ? errors[i] : 0;
  }
}

// Leaves a result in the statistics.
void Walk::apply(Map function, const Runs& x, const Runs& y) const {
  map_one_run(*problem_.kernels, function, x, y, array(kStatistics), rows_.length);
}

void Walk::finish(const Pass& pass, bool from_totals) {
  const Index element = problem_.element;
  const Runs statistics = one_run(array(kStatistics));
  const Map from_doubles = element == 4 ? Map::kConvert : Map::kCopy;
  if (pass.fold == Fold::kArgmax) {
    const bool are_doubles = from_totals || element == 8;
    map_one_run(problem_.set->tensor->f64, are_doubles ? Map::kCopy : Map::kConvert,
                one_run(array(from_totals ? kSeconds : kPlaces)), {}, array(kStatistics),
                rows_.length);
  } else if (from_totals) {
    settle_totals(pass.fold);
    apply(from_doubles, one_run(array(kTotals)), {});
  } else {
    apply(Map::kCopy, one_run(array(kValues)), {});
  }
  if (pass.finish == Finish::kMean || pass.finish == Finish::kReciprocalDeviation) {
    apply(Map::kDivide, statistics, Constant(real(problem_.row.size()), element).runs());
  }
  if (pass.finish == Finish::kReciprocalDeviation) {
    apply(Map::kAdd, statistics, Constant(problem_.epsilon, element).runs());
    apply(Map::kSqrt, statistics, {});
  }
  if (pass.finish == Finish::kReciprocal || pass.finish == Finish::kReciprocalDeviation) {
    apply(Map::kDivide, Constant(1, element).runs(), statistics);
  }
  if (problem_.reduces()) {
    scatter(*problem_.set, {problem_.operand_bytes[kOut],
                            operands_[kOut] + offset_of(kOut),
                            spacing(kOut, !problem_.is_along),
                            {1, 0, nullptr},
                            array(kStatistics),
                            0});
  }
}

}  // namespace gatun::tensor
