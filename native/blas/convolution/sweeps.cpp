// The steps of a task: one chunk of pixels, through each block of some panels.
//
// The chunk's pixels are sorted into regions whose windows meet the input with the same taps. So no
// kernel sees padding, and a tile may take its pixels from several rows and images.
#include "blas/convolution/box.h"
#include "blas/convolution/plan.h"

namespace gatun::convolution {
namespace {

// Outputs along one axis, a period apart, that use the same taps.
struct Run {
  Index first;
  Index count;
  Reach reach;  // of the first
};

struct Runs {
  Index count;
  Run* runs;
};

// A task's workspace. The lists are made in its first step.
struct Memory {
  Runs* rows;
  Runs* columns;
  Run* runs;
  Pixel* pixels;
  char* zeros;
  char* weights;
  char* input;
  char* output;
  Index bytes;

  Memory(const WindowPlan& plan, char* start) : bytes(0) {
    const auto take = [&](Index size) {
      const Index at = bytes;
      bytes += round_up(size, GATUN_ALIGNMENT);
      return start == nullptr ? nullptr : start + at;
    };
    rows = reinterpret_cast<Runs*>(take(sizeof(Runs)));
    columns = reinterpret_cast<Runs*>(take(sizeof(Runs)));
    runs =
        reinterpret_cast<Run*>(take((plan.chunk.rows + plan.chunk.columns) * Index{sizeof(Run)}));
    pixels = reinterpret_cast<Pixel*>(take(plan.chunk.size() * Index{sizeof(Pixel)}));
    zeros = take(plan.width_bytes());
    weights = take(plan.weights_form == Weights::kPlain ? plan.block_bytes() : 0);
    input = take(plan.stages_input ? static_cast<Index>(plan.staged_bytes()) : 0);
    output = take(plan.stages_output ? plan.chunk.size() * plan.width_bytes() : 0);
  }
};

Runs find_runs(const Axis& axis, Range outputs, Run* runs) {
  Index count = 0;
  const Index period = axis.period();
  for (Index phase = 0; phase < smaller(period, outputs.count); ++phase) {
    for (Index i = phase; i < outputs.count; i += period) {
      const Reach reach = axis.reach(outputs.first + i);
      if (i > phase && runs[count - 1].reach.first_tap == reach.first_tap &&
          runs[count - 1].reach.taps == reach.taps) {
        ++runs[count - 1].count;
      } else {
        runs[count++] = {i, 1, reach};
      }
    }
  }
  return {count, runs};
}

// The taps of a run that lie in a block: how many are passed over, and how many follow.
Range taps_within(const Axis& axis, const Reach& reach, Range block) {
  const Index step = axis.tap_step();
  const Index before = larger(block.first - reach.first_tap, 0);
  const Index until = larger(block.first + block.count - reach.first_tap, 0);
  const Index skipped = step == 1 ? before : divide_up(before, step);
  return {skipped,
          larger(smaller(step == 1 ? until : divide_up(until, step), reach.taps) - skipped, 0)};
}

// Joins loops that carry on from one another, and moves them inwards. The order of terms is kept.
void simplify(Loop (&loops)[3]) {
  int last = 2;
  for (int i = 1; i >= 0; --i) {
    const Loop outer = loops[i];
    Loop& inner = loops[last];
    loops[i].count = 1;
    if (inner.count == 1) {
      inner = outer;
    } else if (outer.count == 1 || (outer.input_step == inner.count * inner.input_step &&
                                    outer.weight_step == inner.count * inner.weight_step)) {
      inner.count *= outer.count;
    } else {
      loops[--last] = outer;
    }
  }
}

class Task {
 public:
  Task(const WindowPlan& plan, const Step& step, Index chunk_number)
      : plan_(plan),
        memory_(plan, step.workspace),
        chunk_(plan.chunk_at(chunk_number)),
        blocks_(plan.blocks()),
        input_(address_of(plan.input_place, step)),
        weights_(step.operands.b),
        output_(plan.output_place == Place::kC ? step.operands.c : step.more->d),
        read_(plan.stages_input ? plan.staged_layout() : plan.input) {}

  void prepare() const {
    *memory_.rows = find_runs(plan_.rows, chunk_.rows, memory_.runs);
    *memory_.columns = find_runs(plan_.columns, chunk_.columns, memory_.runs + plan_.chunk.rows);
    const Layout written = plan_.stages_output ? staged_output() : plan_.output;
    Pixel* next = memory_.pixels;
    for (Index i = 0; i < memory_.rows->count; ++i) {
      for (Index j = 0; j < memory_.columns->count; ++j) {
        next = list_pixels(memory_.rows->runs[i], memory_.columns->runs[j], written, next);
      }
    }
    // Idle lanes must not hold subnormal numbers, which are slow.
    const bool has_idle_lanes = plan_.lane_extent() % plan_.kernels->lanes != 0;
    fill_with_zeros(memory_.zeros,
                    (has_idle_lanes ? memory_.output : memory_.weights) - memory_.zeros);
  }

  // `has_input` says that the stage still holds this panel's input.
  void run_block(Index panel_number, Index block_number, bool has_input) const {
    const Panel panel = plan_.panel(panel_number);
    const Piece block = plan_.block_at(block_number);
    const bool is_last = block_number == blocks_ - 1;
    const Layout& to = plan_.output;
    char* const output = output_ + panel.group * to.group + panel.filter * to.channel +
                         chunk_.layers.first * to.image + chunk_.rows.first * to.row +
                         chunk_.columns.first * to.column;
    Sweep sweep;
    sweep.vectors = divide_up(panel.lanes, plan_.kernels->lanes);
    sweep.output = plan_.stages_output ? memory_.output : output;
    sweep.is_first = block_number == 0;
    sweep.rectifies = is_last && plan_.rectifies;
    sweep.divisor = is_last ? plan_.divisor : 1;
    sweep.marks = plan_.marks;
    aim_at_weights(sweep, panel_number, block_number);
    if (plan_.weights_form == Weights::kPlain) {
      pack_block(plan_, panel, block, weights_, memory_.weights);
    }
    const char* input = input_of(panel, block, has_input);
    aim_at_later_lines(sweep, input, block);
    sweep_regions(sweep, input, block, sweep.is_first || is_last);
    if (is_last && plan_.stages_output) {
      deliver(panel, output);
    }
  }

 private:
  static const char* address_of(Place place, const Step& step) {
    if (place == Place::kD) {
      return step.more->d;
    }
    return place == Place::kA ? step.operands.a : step.operands.b;
  }

  [[nodiscard]] Layout staged_output() const {
    const Index element = plan_.kernels->element_bytes;
    const Index row = chunk_.columns.count * plan_.width_bytes();
    return {chunk_.rows.count * row, element, element, row, plan_.width_bytes()};
  }

  // Neighbours in the list should share lines of the input.
  Pixel* list_pixels(const Run& down, const Run& across, const Layout& written, Pixel* list) const {
    const Index images = chunk_.layers.count;
    const Index area = down.count * across.count;
    const Pixel row_step = {plan_.rows.advance() * read_.row, plan_.rows.period() * written.row};
    const Pixel column_step = {plan_.columns.advance() * read_.column,
                               plan_.columns.period() * written.column};
    const Pixel corner = {down.reach.input * read_.row + across.reach.input * read_.column,
                          down.first * written.row + across.first * written.column};
    const bool images_are_near = magnitude(read_.image) < magnitude(column_step.input);
    for (Index image = 0; image < images; ++image) {
      Pixel* next = list + (images_are_near ? image : image * area);
      for (Index i = 0; i < down.count; ++i) {
        for (Index j = 0; j < across.count; ++j) {
          *next = {
              corner.input + image * read_.image + i * row_step.input + j * column_step.input,
              corner.output + image * written.image + i * row_step.output + j * column_step.output};
          next += images_are_near ? images : 1;
        }
      }
    }
    return list + images * area;
  }

  void aim_at_weights(Sweep& sweep, Index panel_number, Index block_number) const {
    sweep.bias = memory_.zeros;
    sweep.weights = memory_.weights;
    if (plan_.weights_form == Weights::kPacked) {
      const Index width = plan_.width_bytes();
      sweep.bias = weights_ + panel_number * (width + blocks_ * plan_.block_bytes());
      sweep.weights = sweep.bias + width + block_number * plan_.block_bytes();
    }
  }

  // Either the tiles of a block share the fetching of the next, or each fetches later pixels.
  void aim_at_later_lines(Sweep& sweep, const char* input, const Piece& block) const {
    constexpr Index kLine = 64;
    const Index element = plan_.kernels->element_bytes;
    const bool is_pointwise = plan_.block.rows * plan_.block.columns == 1;
    sweep.later = {memory_.zeros, 0, false};
    if (plan_.fetches_weights) {
      const Index step = smaller(divide_up(plan_.width_bytes() * kTilePixels, pixels()), kLine);
      sweep.later = {sweep.weights + plan_.block_bytes(), step, false};
    } else if (plan_.channels_are_outermost && read_.image == element) {
      const Index step = is_pointwise ? read_.channel : plan_.columns.input_step() * read_.column;
      sweep.later = {input + kLine, step, true};
    } else if (is_pointwise && read_.column == block.layers.count * read_.channel) {
      sweep.later = {input + read_.column, kTilePixels * read_.channel * plan_.columns.advance(),
                     true};
    } else if (is_pointwise && read_.column == element) {
      sweep.later = {input + 2 * kLine, read_.channel, true};
    }
  }

  [[nodiscard]] Index pixels() const {
    return chunk_.layers.count * chunk_.rows.count * chunk_.columns.count;
  }

  // Returns where row 0 and column 0 of the block's first channel would be.
  [[nodiscard]] const char* input_of(const Panel& panel, const Piece& block, bool is_staged) const {
    const Layout& from = plan_.input;
    const char* input = input_ + panel.group * from.group + chunk_.layers.first * from.image +
                        block.layers.first * from.channel;
    if (!plan_.stages_input) {
      return input;
    }
    const Range rows = plan_.rows.inputs_of(chunk_.rows, block.rows);
    const Range columns = plan_.columns.inputs_of(chunk_.columns, block.columns);
    if (!is_staged) {
      Box box;
      box.add(panel.lanes, from.group, read_.group);
      box.add(columns.count, from.column, read_.column);
      box.add(rows.count, from.row, read_.row);
      box.add(block.layers.count, from.channel, read_.channel);
      box.add(chunk_.layers.count, from.image, read_.image);
      box.copy(*plan_.kernels, input + rows.first * from.row + columns.first * from.column,
               memory_.input);
    }
    return memory_.input - rows.first * read_.row - columns.first * read_.column;
  }

  void sweep_regions(Sweep& sweep, const char* input, const Piece& block, bool needs_all) const {
    const Axis& rows = plan_.rows;
    const Axis& columns = plan_.columns;
    const bool has_weights = plan_.weights_form != Weights::kNone;
    const Layout taps = has_weights ? plan_.block_layout() : Layout{0, 0, 1, columns.taps, 1};
    const Index origin =
        has_weights ? block.rows.first * taps.row + block.columns.first * taps.column : 0;
    const Index row_step = rows.input_step() * read_.row;
    const Index column_step = columns.input_step() * read_.column;
    const int first_loop = plan_.channels_are_outermost ? 1 : 0;
    sweep.pixels = memory_.pixels;
    for (Index i = 0; i < memory_.rows->count; ++i) {
      const Run& down = memory_.rows->runs[i];
      const Range high = taps_within(rows, down.reach, block.rows);
      for (Index j = 0; j < memory_.columns->count; ++j) {
        const Run& across = memory_.columns->runs[j];
        const Range wide = taps_within(columns, across.reach, block.columns);
        const Index terms = high.count * wide.count * block.layers.count;
        sweep.count = chunk_.layers.count * down.count * across.count;
        if (terms > 0 || needs_all) {
          sweep.loops[first_loop] = {high.count, row_step, rows.tap_step() * taps.row};
          sweep.loops[first_loop + 1] = {wide.count, column_step, columns.tap_step() * taps.column};
          sweep.loops[(first_loop + 2) % 3] = {block.layers.count, read_.channel, taps.channel};
          simplify(sweep.loops);
          sweep.input = input + high.first * row_step + wide.first * column_step;
          sweep.first_weight =
              (down.reach.first_tap + high.first * rows.tap_step()) * taps.row +
              (across.reach.first_tap + wide.first * columns.tap_step()) * taps.column - origin;
          plan_.sweep(sweep);
          const Index fetches = divide_up(sweep.count, kTilePixels) * terms;
          sweep.later.next += sweep.later.follows_pixels ? 0 : fetches * sweep.later.step;
        }
        sweep.pixels += sweep.count;
      }
    }
  }

  void deliver(const Panel& panel, char* output) const {
    const Layout from = staged_output();
    const Layout& to = plan_.output;
    if (plan_.activation != nullptr && panel.lanes + plan_.kernels->lanes > plan_.width) {
      plan_.activation(memory_.output, memory_.output, pixels() * plan_.width);
    } else if (plan_.activation != nullptr) {
      for (char* run = memory_.output; run < memory_.output + pixels() * from.column;
           run += from.column) {
        plan_.activation(run, run, panel.lanes);
      }
    }
    Box box;
    box.add(panel.lanes, from.channel, plan_.lanes_are_groups ? to.group : to.channel);
    box.add(chunk_.columns.count, from.column, to.column);
    box.add(chunk_.rows.count, from.row, to.row);
    box.add(chunk_.layers.count, from.image, to.image);
    box.copy(*plan_.kernels, memory_.output, output);
  }

  const WindowPlan& plan_;
  Memory memory_;
  Piece chunk_;
  Index blocks_;
  const char* input_;
  const char* weights_;
  char* output_;
  Layout read_;  // the input's strides as the kernels see them
};

}  // namespace

Index sweeps_workspace_bytes(const WindowPlan& plan) { return Memory(plan, nullptr).bytes; }

// The cursor counts the blocks done.
Index run_sweeps(const Plan& any_plan, const Step& step) {
  const auto& plan = static_cast<const WindowPlan&>(any_plan);
  const Index panels = plan.panels();
  const Index blocks = plan.blocks();
  const Index tasks_in_chunk = divide_up(panels, plan.panels_in_task);
  const Index first_panel = step.task % tasks_in_chunk * plan.panels_in_task;
  const Index total = smaller(plan.panels_in_task, panels - first_panel) * blocks;
  const Task task(plan, step, step.task / tasks_in_chunk);
  if (step.cursor == 0) {
    task.prepare();
  }
  const Index end = smaller(step.cursor + plan.blocks_in_step, total);
  for (Index at = step.cursor; at < end; ++at) {
    const Index panel = first_panel + at / blocks;
    const bool has_input = plan.stages_input && blocks == 1 && at > 0 &&
                           plan.panel(panel).group == plan.panel(panel - 1).group;
    task.run_block(panel, at % blocks, has_input);
  }
  return end < total ? end : 0;
}

}  // namespace gatun::convolution
