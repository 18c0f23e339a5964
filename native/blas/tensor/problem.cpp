#include "blas/tensor/problem.h"

namespace gatun::tensor {
namespace {

static_assert(Map{GATUN_TENSOR_COPY} == Map::kCopy && Map{GATUN_TENSOR_ADD} == Map::kAdd &&
              Map{GATUN_TENSOR_TANH_BACK} == Map::kTanhBack);

// A shorter run is not worth a vector, nor a smaller tile the way to it.
constexpr Index kLeastRun = 8;
constexpr Index kLeastTile = 256;
constexpr Index kTileBytes = 16 * kKiB;
// An operation that touches this much would push its own output out of any cache.
constexpr double kLeastStreamedBytes = 32.0 * kKiB * kKiB;

void choose_passes(Problem& problem, int operation) {
  problem.pass_count = 0;
  const auto add = [&](Map map, Fold fold, Finish finish = Finish::kNothing) {
    problem.passes[problem.pass_count++] = {map, fold, finish};
  };
  switch (operation) {
    case GATUN_TENSOR_SUM:
      return add(Map::kNone, Fold::kSum);
    case GATUN_TENSOR_MEAN:
      return add(Map::kNone, Fold::kSum, Finish::kMean);
    case GATUN_TENSOR_MAX:
      return add(Map::kNone, Fold::kMax);
    case GATUN_TENSOR_ARGMAX:
      return add(Map::kNone, Fold::kArgmax);
    case GATUN_TENSOR_SOFTMAX:
      add(Map::kNone, Fold::kMax);
      add(Map::kExpOfDifference, Fold::kSum, Finish::kReciprocal);
      return add(Map::kMultiply, Fold::kNone);
    case GATUN_TENSOR_LAYER_NORM:
      add(Map::kNone, Fold::kSum, Finish::kMean);
      // The mean of the differences is what rounding took from the first mean.
      add(Map::kSubtract, Fold::kSum, Finish::kMean);
      add(Map::kSubtract, Fold::kSumOfSquares, Finish::kReciprocalDeviation);
      return add(Map::kAffine, Fold::kNone);
    default:
      return add(Map{operation}, Fold::kNone);
  }
}

void size_operands(Problem& problem, int operation) {
  const Index element = problem.element;
  const bool is_norm = operation == GATUN_TENSOR_LAYER_NORM;
  const bool is_binary = operation >= GATUN_TENSOR_ADD && operation <= GATUN_TENSOR_TANH_BACK;
  const Index other_element = element == 4 ? 8 : 4;
  problem.operand_bytes[kX] = operation == GATUN_TENSOR_CONVERT ? other_element : element;
  problem.operand_bytes[kY] = is_binary || is_norm ? element : 0;
  problem.operand_bytes[kZ] = is_norm ? element : 0;
  problem.operand_bytes[kOut] = operation == GATUN_TENSOR_ARGMAX ? 8 : element;
}

// Takes the chosen axes that have more than one index, last first. Where the order does not matter,
// they are turned so that the leading operand is walked upwards. Returns their number.
Index take_axes(Problem& problem, const Request& request, Index chosen, bool may_turn, Axis* axes) {
  const int leader = problem.folds() ? kX : kOut;
  Index rank = 0;
  for (Index number = request.rank - 1; number >= 0; --number) {
    const Index* words = request.axes + number * GATUN_TENSOR_AXIS_WORDS;
    if ((chosen >> number & 1) == 0 || words[0] == 1) {
      continue;
    }
    Axis& axis = axes[rank++];
    axis.extent = words[0];
    const bool turns = may_turn && words[1 + leader] < 0;
    for (int operand = 0; operand < kOperands; ++operand) {
      const Index stride = words[1 + operand] * problem.operand_bytes[operand];
      axis.strides[operand] = turns ? -stride : stride;
      problem.origins[operand] += turns ? (axis.extent - 1) * stride : 0;
    }
  }
  return rank;
}

void cut_tiles(Side& inner, Index most_inner, Side& outer, Index most_outer, Index most_elements) {
  const Index run = inner.axis(0).extent;
  inner.cut(run < kLeastRun || run * outer.size() < kLeastTile ? kLeastTile : 0, most_inner);
  const Index length = inner.piece_length();
  outer.cut(kLeastTile / length, larger(smaller(most_elements / length, most_outer), 1));
}

// The axis along which an operand's elements are nearest, or 0 if it repeats along that one.
Index nearest_axis(const Side& side, int operand) {
  Index nearest = 0;
  for (Index i = 1; i < side.rank() && side.axis(0).strides[operand] != 0; ++i) {
    if (distance(side.axis(i).strides[operand]) < distance(side.axis(nearest).strides[operand])) {
      nearest = i;
    }
  }
  return nearest;
}

// Whether short runs join into long ones at no cost: each operand runs on, or repeats its run,
// which is then staged only once. Adding a bias is the usual case.
bool joins_freely(const Side& side) {
  bool joins =
      side.rank() > 1 && side.axis(0).extent < kLeastTile && side.axis(1).extent >= kLeastTile;
  for (int operand = 0; operand < kOperands && joins; ++operand) {
    const Index next = side.axis(1).strides[operand];
    joins = next == 0 || next == side.axis(0).strides[operand] * side.axis(0).extent;
  }
  return joins;
}

// Runs follow the output. If an input lies the other way, the other side follows that.
void shape_map(Problem& problem, const Request& request) {
  Side all;
  all.arrange(problem.axes, take_axes(problem, request, -1, true, problem.axes), kOut);
  const int crossing = nearest_axis(all, kX) != 0 ? kX : kY;
  const Index nearest = nearest_axis(all, crossing);
  Index split = 1;
  Index length = all.axis(0).extent;
  while (split < nearest && length < 4 * kLeastRun) {
    length *= all.axis(split++).extent;
  }
  const bool transposes = nearest != 0 && length >= kLeastRun;
  const bool is_flat = length < kLeastRun || (!transposes && joins_freely(all));
  split = is_flat ? all.rank() : split;
  problem.is_along = true;
  problem.row.arrange(problem.axes, split, kOut);
  problem.rows.arrange(problem.axes + split, all.rank() - split, transposes ? crossing : kOut);

  bool is_direct = true;
  Index bytes = 0;
  for (int operand = 0; operand < kOperands; ++operand) {
    const Index stride = all.axis(0).strides[operand];
    is_direct &= stride == 0 || stride == problem.operand_bytes[operand];
    bytes += problem.operand_bytes[operand];
  }
  problem.streams = real(all.size()) * real(bytes) >= kLeastStreamedBytes;
  const Index elements = kTileBytes / problem.element;
  if (transposes) {
    // Both ways, a tile must have runs that memory serves well.
    const Index most = 16 * elements;
    const Index height = smaller(problem.rows.size(), 512 / problem.element);
    problem.row.cut(kLeastTile, smaller(most / height, elements));
    problem.rows.cut(4 * kLeastRun, most / problem.row.piece_length());
  } else if (is_flat) {
    problem.row.cut(kLeastTile, elements);
    problem.rows.cut(0, 1);
  } else {
    const Index most = is_direct && length >= 64 ? 4 * elements : elements;
    cut_tiles(problem.row, most, problem.rows, most, most);
  }
}

// Vectors lie the way that the input is contiguous, unless they would be mostly empty.
void shape_fold(Problem& problem, const Request& request, Index lanes) {
  Side& row = problem.row;
  Side& rows = problem.rows;
  const bool is_ordered = request.operation == GATUN_TENSOR_ARGMAX;
  row.arrange(problem.axes, take_axes(problem, request, request.along, !is_ordered, problem.axes),
              kX);
  Axis* const others = problem.axes + row.rank();
  rows.arrange(others, take_axes(problem, request, ~request.along, true, others), kX);
  problem.streams = false;

  const bool has_short_rows = row.size() < larger(2 * lanes, 16);
  if (distance(row.axis(0).strides[kX]) <= distance(rows.axis(0).strides[kX])) {
    problem.is_along = !has_short_rows || rows.size() < row.size();
  } else {
    problem.is_along = !problem.reduces() && !has_short_rows && rows.size() <= lanes / 4;
  }
  const Index elements = kTileBytes / problem.element;
  if (problem.is_along) {
    const Index most = kMostFolded * lanes;
    // A row that is longer than a piece goes alone, so that it is read in order.
    const bool goes_alone = row.axis(0).extent > most && rows.axis(0).extent > lanes / 4;
    cut_tiles(row, most, rows, goes_alone ? 1 : kMostFolded,
              problem.reduces() && row.size() > kLeastTile ? 4 * elements : elements);
  } else if (row.size() <= 32) {
    const Index width = smaller(elements / row.size() & -lanes, 1024);
    cut_tiles(rows, width, row, kMostFolded, elements);
  } else {
    const Index most = elements / 4;
    const Index width = smaller(rows.axis(0).extent, most);
    cut_tiles(rows, most, row, kMostFolded, larger(elements, 16 * width));
  }
}

void lay_out_workspace(Problem& problem) {
  Index used = 0;
  const auto take = [&](Index bytes) {
    const Index start = used;
    used += round_up(bytes, GATUN_ALIGNMENT);
    return start;
  };
  take(kOperands * sizeof(Held));
  const Side& inner = problem.inner();
  const Side& outer = problem.outer();
  for (int operand = 0; operand < kOperands; ++operand) {
    Room& room = problem.rooms[operand];
    const Index bytes = problem.operand_bytes[operand];
    room.inner_table = inner.is_even(operand) ? 0 : take(inner.piece_length() * 8);
    room.outer_table = outer.is_even(operand) ? 0 : take(outer.piece_length() * 8);
    const Index stride = inner.axis(0).strides[operand];
    const bool may_repeat = operand != kOut && (operand != kX || !problem.folds());
    const bool is_run = stride == bytes || (stride == 0 && may_repeat) || inner.size() == 1;
    const bool is_direct = is_run && room.inner_table == 0 && room.outer_table == 0;
    room.stage = room.pitch = 0;
    if (!is_direct && (operand != kOut || !problem.reduces())) {
      room.pitch = inner.piece_length() * bytes;
      if (room.pitch > GATUN_ALIGNMENT) {
        // An odd number of lines, so that a transposition does not crowd the cache's sets.
        room.pitch = round_up(room.pitch, GATUN_ALIGNMENT) | GATUN_ALIGNMENT;
      }
      room.stage = take(room.pitch * outer.piece_length());
    }
  }
  problem.total_bytes =
      problem.folds() ? round_up(problem.rows.piece_length() * 8, GATUN_ALIGNMENT) : 0;
  problem.totals = take(kTotalsArrays * problem.total_bytes);
  problem.workspace_bytes = used;
}

// An operand that comes from memory is fetched a tile ahead, or less if the tile is one stream.
void choose_prefetches(Problem& problem, const Caches& caches) {
  constexpr Index kStreamAhead = 8 * kKiB;
  const Side& outer = problem.outer();
  const Index length = problem.inner().piece_length();
  const bool is_far =
      problem.row.size() * problem.rows.size() * problem.element > caches.level2_bytes;
  for (int operand = 0; operand < kOperands; ++operand) {
    const Index stride = outer.axis(0).strides[operand];
    const bool is_stream = outer.piece_length() == 1 || stride == length * problem.element;
    const bool is_read_once = problem.pass_count == 1 && problem.is_along;
    const Index ahead = (is_stream && is_read_once) || outer.size() == 1
                            ? kStreamAhead
                            : outer.piece_length() * stride;
    problem.rooms[operand].ahead = is_far && operand != kOut ? ahead : 0;
  }
}

// Pessimistic.
Index tile_cycles(const Problem& problem, Index lanes) {
  const Side& inner = problem.inner();
  const Side& outer = problem.outer();
  Index touching = 0;
  for (int operand = 0; operand < kOperands; ++operand) {
    const Index bytes = problem.operand_bytes[operand];
    if (bytes != 0 && (operand != kOut || !problem.reduces())) {
      touching +=
          smaller(inner.touching_cycles(operand, bytes), outer.touching_cycles(operand, bytes));
    }
  }
  const Map map = problem.passes[0].map;
  const bool is_function = (map >= Map::kGelu && map <= Map::kSqrt) || map == Map::kDivide;
  const Index vector_cycles = (map == Map::kGelu || map == Map::kGeluBack ? 16
                               : is_function                              ? 8
                                                                          : 2) *
                              problem.element;
  const Index length = inner.piece_length();
  const Index delivery =
      problem.reduces() && problem.row.pieces() == 1
          ? problem.rows.piece_length() * problem.rows.touching_cycles(kOut, problem.element)
          : 0;
  return 200 + delivery +
         outer.piece_length() * (length * touching + divide_up(length, lanes) * vector_cycles);
}

}  // namespace

bool Problem::describe(const Context& context, const Request& request) {
  for (Index number = 0; number < request.rank; ++number) {
    if (request.axes[number * GATUN_TENSOR_AXIS_WORDS] == 0) {
      return false;
    }
  }
  const bool is_f32 = request.type == GATUN_F32;
  set = context.set;
  kernels = is_f32 ? &set->tensor->f32 : &set->tensor->f64;
  element = element_bytes_of(request.type);
  epsilon = request.epsilon;
  for (Index& origin : origins) {
    origin = 0;
  }
  choose_passes(*this, request.operation);
  size_operands(*this, request.operation);
  const Index lanes = is_f32 ? set->f32.lanes : set->f64.lanes;
  if (folds()) {
    shape_fold(*this, request, lanes);
  } else {
    shape_map(*this, request);
  }
  lay_out_workspace(*this);
  choose_prefetches(*this, context.cpu.caches);
  tile_cycles = tensor::tile_cycles(*this, lanes);
  return true;
}

}  // namespace gatun::tensor
